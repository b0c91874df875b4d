/** The panels round the charts. Each is handed the few models that it uses. */
@Internal
@NullMarked
package io.sortie.ui.panel;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
