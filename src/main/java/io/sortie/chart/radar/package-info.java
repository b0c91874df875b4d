/** Figures of a Doppler radar: its layout, its footprints on the ground, and range-Doppler maps. */
@NullMarked
package io.sortie.chart.radar;

import org.jspecify.annotations.NullMarked;
