/** Figures of stacked plots on one time axis, drawn to any {@code Graphics2D} for the window and the report alike. */
@NullMarked
package io.sortie.chart;

import org.jspecify.annotations.NullMarked;
