/** The FMCW signal chain: scatterers, beat signal, range-Doppler map, and one range and Doppler a beam. */
@NullMarked
package io.sortie.radar.fmcw;

import org.jspecify.annotations.NullMarked;
