/**
 * Doppler radar beams and what they see of the ground: layouts, terrain, footprints and the simulation of a flight.
 *
 * <p>Internal, but for {@link RadarSimulator}'s constructor, its {@code run()} and the result: the rest is public only
 * for other packages of Sortie.
 */
@NullMarked
package io.sortie.radar;

import org.jspecify.annotations.NullMarked;
