/** What the window shows and can do, with no window. Its properties belong to the JavaFX thread. */
@Internal
@NullMarked
package io.sortie.ui.model;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
