/**
 * Simulated flights: a scenario is flown by a pilot and an airframe, and recorded by imperfect devices.
 * Its rooms import one way: {@code guidance} and {@code sensor} from {@code dynamics}, and not from each other.
 */
@NullMarked
package io.sortie.sim;

import org.jspecify.annotations.NullMarked;
