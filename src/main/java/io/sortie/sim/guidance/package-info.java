/** The legs of a simulated flight, and the pilot who flies them. */
@Internal
@NullMarked
package io.sortie.sim.guidance;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
