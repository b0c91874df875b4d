/**
 * Doppler radar beams and what they see of the ground: layouts, terrain, footprints and the simulation of a flight.
 */
@NullMarked
package io.sortie.radar;

import org.jspecify.annotations.NullMarked;
