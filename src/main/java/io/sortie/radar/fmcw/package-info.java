/**
 * The FMCW signal chain: scatterers, beat signal, range-Doppler map, and one range and Doppler a beam.
 *
 * <p>Internal: public only for the rest of Sortie.
 */
@NullMarked
package io.sortie.radar.fmcw;

import org.jspecify.annotations.NullMarked;
