package io.sortie.compare;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The 95 % confidence interval of a mean whose samples are correlated in time, as flight errors always are. The
 * variance of the mean is the sum of the autocovariances, cut off by Geyer's initial monotone sequence. A short record understates its
 * own correlation, and says little about it, so the effective count and the degrees of freedom are both cut down. The two
 * constants that do so were chosen on simulated AR(1) error, to cover 95 % from five correlation times up.
 */
final class MeanInterval {
    /** Longer records are first averaged in blocks, which keeps the variance of the mean and bounds the work. */
    private static final int MOST_BLOCKS = 2048;

    private static final int FEWEST_SAMPLES = 20;
    private static final double FEWEST_INDEPENDENT = 3;
    /** By how many a record overstates its independent samples. */
    private static final double OVERSTATED = 2;
    /** At this many independent samples, half of them count as degrees of freedom. */
    private static final double HALF_FREE = 30;

    private MeanInterval() {}

    static double halfWidth(double[] samples) {
        double[] blocks = centredBlocks(samples);
        int n = blocks.length;
        double variance = autocovariance(blocks, 0);
        if (n < FEWEST_SAMPLES) {
            return Double.NaN;
        }
        if (variance == 0) {
            return 0;
        }
        double sum = -variance;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < n; lag += 2) {
            previous = Math.min(previous, autocovariance(blocks, lag) + autocovariance(blocks, lag + 1));
            if (previous <= 0) {
                break;
            }
            sum += 2 * previous;
        }
        // Never claim more than independent samples would give.
        double independent = n * variance / Math.max(sum, variance);
        if (independent < FEWEST_INDEPENDENT) {
            return Double.NaN;
        }
        double effective = independent - OVERSTATED;
        double freedom = Math.max(1, effective * effective / (effective + HALF_FREE));
        return studentQuantile(freedom) * Math.sqrt(variance / effective);
    }

    private static double[] centredBlocks(double[] samples) {
        int count = Math.min(samples.length, MOST_BLOCKS);
        double mean = Arrays.stream(samples).average().orElse(0);
        return IntStream.range(0, count)
                .mapToDouble(block -> {
                    int from = (int) ((long) block * samples.length / count);
                    int to = (int) ((block + 1L) * samples.length / count);
                    return Arrays.stream(samples, from, to).sum() / (to - from) - mean;
                })
                .toArray();
    }

    private static double autocovariance(double[] centred, int lag) {
        double sum = 0;
        for (int i = lag; i < centred.length; i++) {
            sum += centred[i] * centred[i - lag];
        }
        return sum / centred.length;
    }

    /** Student's 97.5 % point by its series in 1/ν, good to 1 % from two degrees of freedom, and 11 % low at one. */
    private static double studentQuantile(double freedom) {
        double v = 1 / freedom;
        return 1.959964 + v * (2.372271 + v * (2.822499 + v * (2.555850 + v * 1.589534)));
    }
}
