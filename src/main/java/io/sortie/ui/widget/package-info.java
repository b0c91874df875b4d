/** Small controls and helpers that know nothing of the open sortie. */
@Internal
@NullMarked
package io.sortie.ui.widget;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
