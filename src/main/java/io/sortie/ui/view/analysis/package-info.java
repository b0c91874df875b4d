/** The graphs of errors, spectra, the radar and frequency responses. */
@Internal
@NullMarked
package io.sortie.ui.view.analysis;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
