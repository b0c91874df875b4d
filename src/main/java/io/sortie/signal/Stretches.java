package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A series cut at its gaps, from which evenly sampled windows are drawn. */
final class Stretches {
    private final Channel channel;
    private final List<Series> all;
    private final double step;

    Stretches(Series series) {
        channel = series.channel();
        all = series.unbroken();
        step = all.stream().mapToDouble(each -> each.span().duration()).sum() / (series.size() - all.size());
    }

    Channel channel() {
        return channel;
    }

    /** The mean time between samples; NaN with no two in a row. */
    double step() {
        return step;
    }

    /** In seconds, counting a step for each sample. */
    double longest() {
        return all.stream()
                .mapToDouble(each -> each.span().duration() + step)
                .max()
                .orElse(0);
    }

    /** Hands on each half-overlapping window of that many points, {@code spacing} seconds apart. */
    void forEachWindow(int points, double spacing, Consumer<double[]> action) {
        for (Series stretch : all) {
            long count = Math.round((stretch.span().duration() + step) / spacing);
            if (count < points) {
                continue;
            }
            double[] even = resampled(stretch, Math.toIntExact(count), spacing);
            for (int start = 0; start + points <= even.length; start += points - points / 2) {
                action.accept(Arrays.copyOfRange(even, start, start + points));
            }
        }
    }

    private double[] resampled(Series stretch, int count, double spacing) {
        double[] times = stretch.times();
        double[] values = stretch.unwrapped();
        for (int i = times.length - 1; i >= 0; i--) {
            times[i] -= times[0];
        }

        double[] even = new double[count];
        int before = 0;
        for (int i = 0; i < count; i++) {
            double time = Math.min(i * spacing, times[times.length - 1]);
            while (before + 2 < times.length && times[before + 1] <= time) {
                before++;
            }
            double width = times[before + 1] - times[before];
            even[i] = Interpolation.cubic(
                    values[before],
                    slope(times, values, before) * width,
                    values[before + 1],
                    slope(times, values, before + 1) * width,
                    (time - times[before]) / width);
        }
        return even;
    }

    /** Across both neighbours, which stays tame where samples come in bursts. */
    private static double slope(double[] times, double[] values, int index) {
        int from = Math.max(index - 1, 0);
        int to = Math.min(index + 1, times.length - 1);
        return (values[to] - values[from]) / (times[to] - times[from]);
    }
}
