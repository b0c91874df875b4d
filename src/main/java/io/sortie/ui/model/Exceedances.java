package io.sortie.ui.model;

import io.sortie.chart.Plot;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds where plotted errors leave their tolerance. */
final class Exceedances {
    private Exceedances() {}

    /** The nearest start of a run of exceedances strictly after a time, or strictly before it. */
    static OptionalDouble nearest(List<Plot> plots, double time, int direction) {
        DoubleStream starts = plots.stream()
                .filter(Plot::errorStrip)
                .flatMapToDouble(plot -> plot.curves().stream()
                        .flatMapToDouble(curve -> nearest(curve.series(), plot.tolerance(), time, direction).stream()));
        return direction > 0 ? starts.min() : starts.max();
    }

    private static OptionalDouble nearest(Series errors, Tolerance tolerance, double time, int direction) {
        int first = direction > 0 ? errors.indexAtOrBefore(time) + 1 : errors.indexAtOrAfter(time) - 1;
        for (int i = first; i >= 0 && i < errors.size(); i += direction) {
            if (tolerance.isExceededBy(errors.value(i))
                    && (i == 0 || !tolerance.isExceededBy(errors.value(i - 1)) || errors.gapAfter(i - 1))) {
                return OptionalDouble.of(errors.time(i));
            }
        }
        return OptionalDouble.empty();
    }
}
