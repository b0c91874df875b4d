/** The imperfect devices that record a simulated flight, and their files. */
@Internal
@NullMarked
package io.sortie.sim.sensor;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
