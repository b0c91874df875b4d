package io.sortie.signal;

import io.sortie.data.Series;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A series on an even grid, as a short centred mean minus a long one. Neither shifts the signal in time. */
final class BandPassGrid {
    private static final double LEAST_COVER = 0.7;

    /** Variation this small beside the signal's size is rounding. */
    private static final double ROUNDING = 1e-9;

    /** The signal's integral, and the time outside gaps, from the first sample to each grid point. */
    private final double[] area;

    private final double[] covered;
    private final double cell;

    private BandPassGrid(Series series, double cell) {
        this.cell = cell;
        area = new double[(int) (series.span().duration() / cell) + 1];
        covered = new double[area.length];
        double level = 0;
        double areaSoFar = 0;
        double coveredSoFar = 0;
        int next = 1;
        for (int i = 0; i + 1 < series.size(); i++) {
            double start = series.time(i) - series.time(0);
            double step = series.time(i + 1) - series.time(i);
            double rise = series.channel().difference(series.value(i + 1), series.value(i));
            double counts = series.gapAfter(i) ? 0 : 1;
            for (; next < area.length && (next * cell <= start + step || i + 2 == series.size()); next++) {
                double into = next * cell - start;
                area[next] = areaSoFar + counts * into * (level + rise * into / step / 2);
                covered[next] = coveredSoFar + counts * into;
            }
            areaSoFar += counts * step * (level + rise / 2);
            coveredSoFar += counts * step;
            level += rise;
        }
    }

    /** The grid starts at the first sample; widths are in cells. NaN near the ends, in gaps, and all through a flat signal. */
    static double[] of(Series series, double cell, int shortWidth, int longWidth) {
        BandPassGrid grid = new BandPassGrid(series, cell);
        double[] passed = new double[grid.area.length];
        Arrays.setAll(passed, i -> grid.mean(i, shortWidth / 2) - grid.mean(i, longWidth / 2));
        double size = IntStream.range(0, series.size())
                .mapToDouble(i -> Math.abs(series.value(i)))
                .max()
                .orElse(0);
        if (Arrays.stream(passed).noneMatch(value -> Math.abs(value) > ROUNDING * size)) {
            Arrays.fill(passed, Double.NaN);
        }
        return passed;
    }

    private double mean(int centre, int reach) {
        if (centre < reach || centre + reach >= area.length) {
            return Double.NaN;
        }
        double time = covered[centre + reach] - covered[centre - reach];
        return time < LEAST_COVER * 2 * reach * cell
                ? Double.NaN
                : (area[centre + reach] - area[centre - reach]) / time;
    }
}
