package io.sortie.compare;

import io.sortie.data.Internal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The statistics of some errors, in SI. All are NaN when there are no errors.
 *
 * @param std about the bias, divided by n
 * @param p95 of the absolute error, interpolated between ranks
 * @param biasMargin half the width of the bias's 95 % confidence interval, allowing for autocorrelation; NaN when
 *     the errors are too few or too alike to give one
 * @param within the percentage inside the tolerance; NaN with no tolerance
 * @param withinGoal the percentage inside the goal; NaN with no goal
 */
public record ErrorStatistics(
        int n,
        double bias,
        double std,
        double rms,
        double min,
        double max,
        double p95,
        double biasMargin,
        Tolerance tolerance,
        double within,
        double withinGoal) {
    /** Of SI errors in time order. */
    public static ErrorStatistics of(double[] errors, Tolerance tolerance) {
        int n = errors.length;
        if (n == 0) {
            double none = Double.NaN;
            return new ErrorStatistics(0, none, none, none, none, none, none, none, tolerance, none, none);
        }
        DoubleSummaryStatistics summary = Arrays.stream(errors).summaryStatistics();
        double bias = summary.getAverage();
        double std = Math.sqrt(Arrays.stream(errors)
                        .map(error -> (error - bias) * (error - bias))
                        .sum()
                / n);
        return new ErrorStatistics(
                n,
                bias,
                std,
                Math.hypot(bias, std),
                summary.getMin(),
                summary.getMax(),
                absolutePercentile(errors, 0.95),
                MeanInterval.halfWidth(errors),
                tolerance,
                percentInside(errors, tolerance.limit()),
                percentInside(errors, tolerance.goal()));
    }

    public double peakToPeak() {
        return max - min;
    }

    public Verdict verdict() {
        if (n == 0) {
            return Verdict.NO_DATA;
        }
        if (!tolerance.hasLimit()) {
            return Verdict.NOT_JUDGED;
        }
        return within >= tolerance.requiredPercent() ? Verdict.PASS : Verdict.FAIL;
    }

    /** With each share inside a band cut down to this percentage, where it is the lesser. NaN changes nothing. */
    @Internal
    public ErrorStatistics atMost(double inside, double insideGoal) {
        return new ErrorStatistics(
                n,
                bias,
                std,
                rms,
                min,
                max,
                p95,
                biasMargin,
                tolerance,
                inside < within ? inside : within,
                insideGoal < withinGoal ? insideGoal : withinGoal);
    }

    /** The same errors taken as truth minus estimate. */
    public ErrorStatistics flipped() {
        return new ErrorStatistics(n, -bias, std, rms, -max, -min, p95, biasMargin, tolerance, within, withinGoal);
    }

    private static double absolutePercentile(double[] errors, double fraction) {
        double[] sizes = errors.clone();
        Arrays.setAll(sizes, i -> Math.abs(sizes[i]));
        Arrays.sort(sizes);
        double rank = fraction * (sizes.length - 1);
        int below = (int) rank;
        return sizes[below] + (rank - below) * (sizes[Math.min(below + 1, sizes.length - 1)] - sizes[below]);
    }

    private static double percentInside(double[] errors, double band) {
        if (Double.isNaN(band)) {
            return Double.NaN;
        }
        return 100.0
                * Arrays.stream(errors)
                        .filter(error -> !Tolerance.outside(error, band))
                        .count()
                / errors.length;
    }
}
