/**
 * The FMCW signal chain: scatterers, beat signal, range-Doppler map, and one range and Doppler a beam.
 *
 * <p>Internal: public only for the rest of Sortie, and free to change in any release.
 */
@NullMarked
package io.sortie.radar.fmcw;

import org.jspecify.annotations.NullMarked;
