/**
 * Figures of stacked plots on one time axis, drawn to any {@code Graphics2D} for the window and the report alike.
 *
 * <p>Internal: public only for the rest of Sortie, and free to change in any release.
 */
@NullMarked
package io.sortie.chart;

import org.jspecify.annotations.NullMarked;
