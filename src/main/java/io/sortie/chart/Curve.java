package io.sortie.chart;

import io.sortie.data.Series;

/**
 * One named line of a plot.
 *
 * @param style {@link #TRUTH}, or which of the theme's colours and dashes it takes, counted from 0
 */
public record Curve(String name, Series series, int style) {
    public static final int TRUTH = -1;

    public static Curve truth(String name, Series series) {
        return new Curve(name, series, TRUTH);
    }
}
