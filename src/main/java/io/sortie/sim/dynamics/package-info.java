/** The simulated aircraft and its air, and what the other rooms build on: noise, lags and a scenario's tables. */
@Internal
@NullMarked
package io.sortie.sim.dynamics;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
