package io.sortie.reduce;

import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The overlapping Allan deviation of a sensor at rest, in its channel's SI unit, and the noise that it shows.
 *
 * @param samples the longest stretch without a gap, from which it comes
 */
public record Allan(Series samples, List<Point> points) {
    private static final int FEWEST_SAMPLES = 100;

    /** The record holds at least so many of the longest averaging time. */
    private static final int FEWEST_CLUSTERS = 5;

    private static final double[] STEPS_IN_A_DECADE = {1, 1.5, 2, 3, 5, 7};

    /** The floor of flicker noise over its bias instability: √(2 ln 2 / π). */
    private static final double FLICKER = 0.664;

    private static final double HUMP_SAMPLES = 30;

    /** At this many times the hump's τ, a first-order filter takes 4 % off. */
    private static final double PAST_THE_HUMP = 10;

    /** A slope this near a noise's own, on logarithmic axes, shows that noise. */
    private static final double SLOPE_TOLERANCE = 0.15;

    /** The deviation at an averaging time of {@code tau} seconds. */
    public record Point(double tau, Estimated deviation) {}

    /**
     * A coefficient of noise. Every other kind of noise adds to the curve, so the least reading is the truest.
     *
     * @param tau where it was read, in seconds
     * @param seen whether the curve has this noise's slope there; if not, the value is only an upper bound
     */
    public record Noise(double value, double tau, boolean seen) {}

    /**
     * The curve of the longest stretch without a gap.
     *
     * @throws BadInputException if there are too few samples in a row
     */
    public static Allan of(Series series) {
        Series run = series.longestUnbroken();
        if (run.size() < FEWEST_SAMPLES) {
            throw new BadInputException(
                    series.channel() + " has only " + run.size() + " samples in a row; an Allan deviation needs "
                            + FEWEST_SAMPLES + ", and is best from hours at rest");
        }
        double[] values = run.unwrapped();
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i] - values[0];
        }
        double step = run.span().duration() / (run.size() - 1);
        List<Point> points = new ArrayList<>();
        for (int size : clusterSizes(step, values.length / FEWEST_CLUSTERS)) {
            double squares = 0;
            for (int i = 0; i + 2 * size < sums.length; i++) {
                double change = (sums[i + 2 * size] - 2 * sums[i + size] + sums[i]) / size;
                squares += change * change;
            }
            double deviation = Math.sqrt(squares / (2 * (sums.length - 2 * size)));
            double doubt = 1 / Math.sqrt(2 * ((double) values.length / size - 1));
            points.add(new Point(size * step, new Estimated(deviation, doubt * deviation)));
        }
        return new Allan(run, List.copyOf(points));
    }

    /** N of N / √τ: for a gyro, its angle random walk. */
    public Noise white() {
        return least(-0.5, point -> Math.sqrt(point.tau));
    }

    /** B, from the floor of the curve. */
    public Noise biasInstability() {
        return least(0, point -> 1 / FLICKER);
    }

    /** K of K √(τ/3): how the bias wanders. */
    public Noise randomWalk() {
        return least(0.5, point -> Math.sqrt(3 / point.tau));
    }

    /** Each point competes with the top of its error bar, or the scatter at long times would always win. */
    private Noise least(double slope, ToDoubleFunction<Point> factor) {
        int best = IntStream.range(firstUnfiltered(), points.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> factor.applyAsDouble(points.get(i))
                        * (points.get(i).deviation.value()
                                + 2 * points.get(i).deviation.sigma())))
                .orElseThrow();
        Point before = points.get(Math.max(0, best - 2));
        Point after = points.get(Math.min(points.size() - 1, best + 2));
        double local = Math.log(after.deviation.value() / before.deviation.value()) / Math.log(after.tau / before.tau);
        Point point = points.get(best);
        return new Noise(
                factor.applyAsDouble(point) * point.deviation.value(),
                point.tau,
                Math.abs(local - slope) <= SLOPE_TOLERANCE);
    }

    /** A sensor's own filter, or a vibration, makes the curve rise to a hump before it falls. Noise is read well past that. */
    private int firstUnfiltered() {
        Point hump = points.stream()
                .filter(point -> point.tau <= HUMP_SAMPLES * points.get(0).tau)
                .max(Comparator.comparingDouble(point -> point.deviation.value()))
                .orElseThrow();
        long early = points.stream()
                .filter(point -> point.tau < PAST_THE_HUMP * hump.tau)
                .count();
        return (int) Math.min(early, points.size() - 1L);
    }

    /** In samples, as near to round times as the rate allows. */
    private static int[] clusterSizes(double step, int most) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(step)), (int) Math.ceil(Math.log10(step * most)))
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(STEPS_IN_A_DECADE).map(digit -> digit * Math.pow(10, power)))
                .mapToLong(tau -> Math.max(1, Math.round(tau / step)))
                .filter(size -> size <= most)
                .mapToInt(size -> (int) size)
                .distinct()
                .toArray();
    }
}
