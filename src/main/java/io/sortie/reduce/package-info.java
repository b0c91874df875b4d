/** The arithmetic that turns a stretch of flight into a few numbers and their uncertainty: fits, modes, lag, noise. */
@Internal
@NullMarked
package io.sortie.reduce;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
