package io.sortie.reduce;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The delay and the factor with which the truth best matches an estimate: estimate(t) = gain × truth(t − lag) + offset.
 * Either is NaN where the truth is too flat, or the estimate too unlike it, to tell.
 *
 * @param seconds positive when the estimate is late
 */
public record Lag(double seconds, double gain) {
    public static final Lag UNKNOWN = new Lag(Double.NaN, Double.NaN);

    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 2000;
    private static final int SAMPLES_IN_THE_SEARCH = 300;
    private static final double LONGEST_SECONDS = 60;
    private static final int LAGS_A_SIDE = 80;
    private static final int CANDIDATES = 3;
    private static final int HALVINGS = 8;

    /** The truth must account for this share of the estimate's variance. */
    private static final double LEAST_R2 = 0.5;

    private static final double LEAST_R2_FOR_GAIN_ALONE = 0.95;

    /** A lag is told if one that differs by this, or by half of itself, fits clearly worse. */
    private static final double RESOLUTION_SECONDS = 0.25;

    /** A steady swing fits as well a period later. Fits within this factor are equals, and the shortest lag is taken. */
    private static final double EQUALLY_WELL = 1.5;

    /** Or half a period later with its sign flipped, which must be this many times nearer to count. */
    private static final double FLIP_PENALTY = 4;

    /** What interpolation and rounding leave unexplained, as a share. */
    private static final double ROUNDING = 1e-4;

    /** A variance this small beside the mean square is only rounding. */
    private static final double FLAT = 1e-12;

    /** The lag that best explains the errors, which are estimate minus truth at the times that count. */
    public static Lag of(Series truth, Series errors) {
        return errors.size() < FEWEST_SAMPLES ? UNKNOWN : search(truth, errors);
    }

    private static Lag search(Series truth, Series errors) {
        Samples all = new Samples(truth, errors, MOST_SAMPLES);
        Samples some = new Samples(truth, errors, SAMPLES_IN_THE_SEARCH);
        double longest = Math.min(LONGEST_SECONDS, errors.span().duration() / 4);
        // Ever more coarsely from zero outwards.
        List<Match> grid = IntStream.rangeClosed(-LAGS_A_SIDE, LAGS_A_SIDE)
                .mapToObj(k -> some.match(longest * k * Math.abs(k) / (LAGS_A_SIDE * LAGS_A_SIDE)))
                .toList();
        List<Integer> dips = IntStream.range(1, grid.size() - 1)
                .filter(i -> grid.get(i).misfit <= Math.min(grid.get(i - 1).misfit, grid.get(i + 1).misfit))
                .filter(i -> grid.get(i).misfit < 1)
                .boxed()
                .toList();
        List<Match> refined = Stream.concat(
                        first(dips, Comparator.comparingDouble(i -> grid.get(i).misfit)),
                        first(dips, Comparator.comparingInt(i -> Math.abs(i - LAGS_A_SIDE))))
                .distinct()
                .map(i -> some.refined(grid.get(i).lag, grid.get(i + 1).lag - grid.get(i - 1).lag))
                .toList();
        double least = refined.stream().mapToDouble(Match::misfit).min().orElse(0);
        return refined.stream()
                .filter(match -> match.misfit <= EQUALLY_WELL * least + ROUNDING)
                .min(Comparator.comparingDouble(match -> Math.abs(match.lag) * (match.gain < 0 ? FLIP_PENALTY : 1)))
                .filter(match -> 1 - match.misfit >= LEAST_R2 && some.singlesOut(match))
                .map(match -> all.refined(match.lag, Math.max(RESOLUTION_SECONDS, Math.abs(match.lag) / 2) / 2))
                .map(match -> new Lag(match.lag, match.gain))
                .orElseGet(() -> gainAlone(all.match(0)));
    }

    /** On a ramp a lag is an offset, but the gain still shows. */
    private static Lag gainAlone(Match unshifted) {
        return new Lag(Double.NaN, 1 - unshifted.misfit >= LEAST_R2_FOR_GAIN_ALONE ? unshifted.gain : Double.NaN);
    }

    private static Stream<Integer> first(List<Integer> dips, Comparator<Integer> order) {
        return dips.stream().sorted(order).limit(CANDIDATES);
    }

    /** @param misfit the share of the estimate's variance that is left; 1 where there is nothing to fit */
    private record Match(double lag, double gain, double misfit) {}

    /** Some of the estimate's samples, with angles running on past a full turn. */
    private static final class Samples {
        private final Series truth;
        private final double[] times;
        private final double[] read;
        private final double[] truths;
        private final double[] estimates;

        Samples(Series truth, Series errors, int most) {
            this.truth = truth;
            int count = Math.min(errors.size(), most);
            // The golden ratio scatters them, so that no swing keeps step.
            int[] chosen = IntStream.range(0, count)
                    .map(i -> (int) ((i + (count < errors.size() ? i * 0.618034 % 1 : 0)) * errors.size() / count))
                    .toArray();
            times = IntStream.of(chosen).mapToDouble(errors::time).toArray();
            read = Arrays.stream(times).map(truth::valueAt).toArray();
            truths = new double[count];
            estimates = new double[count];
            for (int i = 0; i < count; i++) {
                truths[i] = i == 0 ? 0 : truths[i - 1] + change(read[i], read[i - 1]);
                estimates[i] = truths[i] + errors.value(chosen[i]);
            }
        }

        /** By plain sums, as it is asked for some hundreds of times. */
        Match match(double lag) {
            double[] sums = new double[5];
            int count = 0;
            for (int i = 0; i < times.length; i++) {
                double x = delayed(i, lag);
                double y = estimates[i] - estimates[0];
                if (!Double.isNaN(x)) {
                    count++;
                    sums[0] += x;
                    sums[1] += y;
                    sums[2] += x * x;
                    sums[3] += y * y;
                    sums[4] += x * y;
                }
            }
            double ofTruth = sums[2] - sums[0] * sums[0] / count;
            double ofEstimate = sums[3] - sums[1] * sums[1] / count;
            double together = sums[4] - sums[0] * sums[1] / count;
            return 2 * count >= times.length && ofTruth > FLAT * sums[2] && ofEstimate > FLAT * sums[3]
                    ? new Match(lag, together / ofTruth, 1 - together * together / (ofTruth * ofEstimate))
                    : new Match(lag, Double.NaN, 1);
        }

        Match refined(double lag, double width) {
            Match best = match(lag);
            double nudge = width / 2;
            for (int halving = 0; halving < HALVINGS; halving++, nudge /= 2) {
                best = Stream.of(best, match(best.lag - nudge), match(best.lag + nudge))
                        .min(Comparator.comparingDouble(Match::misfit))
                        .orElseThrow();
            }
            return best;
        }

        /** Whether, on the same samples, lags a little to either side are worse by more than two standard errors' worth. */
        boolean singlesOut(Match found) {
            double apart = Math.max(RESOLUTION_SECONDS, Math.abs(found.lag) / 2);
            DoublePredicate shared = time -> Double.isFinite(truth.valueAt(time - found.lag - apart)
                    + truth.valueAt(time - found.lag)
                    + truth.valueAt(time - found.lag + apart));
            Regression fit = regression(found.lag, shared);
            Match best = match(found.lag, fit);
            if (!(best.misfit < 1)) {
                return false;
            }
            // How many samples it would take, were they independent, to give the gain its standard error.
            double independent = Math.pow(best.gain / fit.sigma(0), 2) * best.misfit / (1 - best.misfit);
            double worse = best.misfit * (1 + 4 / (independent > 0 ? Math.min(fit.size(), independent) : fit.size()));
            return DoubleStream.of(found.lag - apart, found.lag + apart)
                    .allMatch(lag -> match(lag, regression(lag, shared)).misfit > worse + 1e-9);
        }

        private Match match(double lag, Regression fit) {
            boolean told = 2 * fit.size() >= times.length && fit.isDetermined(0) && Double.isFinite(fit.r2());
            return told ? new Match(lag, fit.coefficient(0), 1 - fit.r2()) : new Match(lag, Double.NaN, 1);
        }

        private Regression regression(double lag, DoublePredicate counts) {
            double[] delayed = new double[times.length];
            double[] seen = new double[times.length];
            int count = 0;
            for (int i = 0; i < times.length; i++) {
                delayed[count] = delayed(i, lag);
                seen[count] = estimates[i];
                count += !Double.isNaN(delayed[count]) && counts.test(times[i]) ? 1 : 0;
            }
            return new Regression(List.of(Arrays.copyOf(delayed, count)), Arrays.copyOf(seen, count));
        }

        private double delayed(int sample, double lag) {
            return truths[sample] + change(truth.valueAt(times[sample] - lag), read[sample]);
        }

        private double change(double to, double from) {
            Channel channel = truth.channel();
            return channel.wrap() == Channel.Wrap.NONE ? to - from : channel.difference(to, from);
        }
    }
}
