/**
 * Figures of a Doppler radar: its layout, its footprints on the ground, and range-Doppler maps.
 *
 * <p>Internal: public only for the rest of Sortie, and free to change in any release.
 */
@NullMarked
package io.sortie.chart.radar;

import org.jspecify.annotations.NullMarked;
