/** Simulated flights: a scenario is flown by a pilot and an airframe, and recorded by imperfect devices. */
@NullMarked
package io.sortie.sim;

import org.jspecify.annotations.NullMarked;
