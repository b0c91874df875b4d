package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Units;

/** Derivatives, integrals and moving means of unevenly sampled series. None reaches across a gap, or jumps where an angle wraps. */
@Internal
public final class Calculus {
    private static final Channel PLAIN = Channel.of("", Units.NONE);

    private Calculus() {}

    /** The slope of the parabola through each sample and its neighbours, or if causal of the line from the one before. */
    public static Series derivative(Series series, boolean causal) {
        SeriesBuilder slopes = new SeriesBuilder(PLAIN);
        for (Series run : series.unbroken()) {
            double[] values = run.unwrapped();
            for (int i = 0; i < values.length; i++) {
                double before = i == 0 ? Double.NaN : run.time(i) - run.time(i - 1);
                double after = causal || i + 1 == values.length ? Double.NaN : run.time(i + 1) - run.time(i);
                double back = Double.isNaN(before) ? Double.NaN : (values[i] - values[i - 1]) / before;
                double ahead = Double.isNaN(after) ? back : (values[i + 1] - values[i]) / after;
                slopes.add(
                        run.time(i),
                        Double.isNaN(before + after) ? ahead : (back * after + ahead * before) / (before + after));
            }
        }
        return slopes.build();
    }

    /**
     * The mean over so many seconds about each sample, or if causal up to it. Near a gap or an end the window is shorter, and
     * one that is centred stays so.
     */
    public static Series movingMean(Series series, double seconds, boolean causal) {
        SeriesBuilder means = new SeriesBuilder(series.channel());
        for (Series run : series.unbroken()) {
            Area area = new Area(run);
            for (int i = 0; i < run.size(); i++) {
                double time = run.time(i);
                double since = time - run.time(0);
                double ahead = causal
                        ? 0
                        : Math.min(seconds / 2, Math.min(since, run.span().end() - time));
                double back = causal ? Math.min(seconds, since) : ahead;
                means.add(time, back + ahead > 0 ? area.mean(since - back, since + ahead) : run.value(i));
            }
        }
        return means.build();
    }

    /** By trapezoids, from nought at the first sample and again after each gap. It can go on as a series grows. */
    public static final class Integral {
        private final SeriesBuilder areas = new SeriesBuilder(PLAIN);
        private Series built = Series.empty(PLAIN);
        private double reached = Double.NEGATIVE_INFINITY;
        private double lastTime = Double.NaN;
        private double lastValue;
        private double area;

        /** The time up to which it has been given its samples. */
        public synchronized double reached() {
            return reached;
        }

        /** Integrates on to a time. The series has the samples from before what was {@link #reached}. */
        public synchronized void extend(Series series, double until) {
            Channel channel = series.channel();
            for (int i = series.indexAtOrBefore(reached) + 1; i < series.size() && series.time(i) <= until; i++) {
                boolean joined = i > 0 && !Double.isNaN(lastTime) && !series.gapAfter(i - 1);
                double value = joined && channel.wrap() != Channel.Wrap.NONE
                        ? lastValue + channel.difference(series.value(i), lastValue)
                        : series.value(i);
                area = joined ? area + (series.time(i) - lastTime) * (value + lastValue) / 2 : 0;
                lastTime = series.time(i);
                lastValue = value;
                areas.add(lastTime, area);
            }
            reached = until;
            built = areas.build();
        }

        public synchronized double valueAt(double time) {
            return built.valueAt(time);
        }
    }

    /** Under the straight lines between a run's samples, in seconds from its first. */
    private static final class Area {
        private final Series run;
        private final double[] values;
        private final double[] before;

        Area(Series run) {
            this.run = run;
            values = run.unwrapped();
            before = new double[values.length];
            for (int i = 1; i < values.length; i++) {
                before[i] =
                        before[i - 1] + (run.time(i) - run.time(i - 1)) * ((values[i] + values[i - 1]) / 2 - values[0]);
            }
        }

        double mean(double from, double to) {
            return run.channel().wrapped(values[0] + (until(to) - until(from)) / (to - from));
        }

        private double until(double seconds) {
            int i = Math.max(0, Math.min(values.length - 2, run.indexAtOrBefore(run.time(0) + seconds)));
            double into = seconds - (run.time(i) - run.time(0));
            double slope = (values[i + 1] - values[i]) / (run.time(i + 1) - run.time(i));
            return before[i] + into * (values[i] - values[0] + slope * into / 2);
        }
    }
}
