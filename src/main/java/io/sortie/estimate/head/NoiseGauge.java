package io.sortie.estimate.head;

import io.sortie.geometry.Vector3;

/**
 * How much of a pair of sensors' noise lasts. White noise scatters alike from sample to sample and from epoch to epoch.
 * Where the samples scatter more, most of that is vibration, and where they scatter less it is the tail of real motion.
 * Neither leaves an error in the integral.
 *
 * @param last the latest epoch's mean difference between the two sensors, like {@code before}
 * @param bySample the recent variance of such a mean, going by the samples; {@code byEpoch} goes by the epochs
 */
record NoiseGauge(Vector3 last, Vector3 before, double bySample, double byEpoch, int epochs) {
    static final NoiseGauge NEW = new NoiseGauge(Vector3.ZERO, Vector3.ZERO, 0, 0, 0);

    /** The variance of a second difference of white noise, summed over three axes, over that of the noise. */
    private static final double SECOND_DIFFERENCE_FACTOR = 18;

    /** After another epoch, with the variance that its samples give each axis of its mean. */
    NoiseGauge after(Vector3 mean, double variance) {
        Vector3 bend = mean.minus(last.times(2)).plus(before);
        double seen = epochs < 2 ? variance : bend.dot(bend) / SECOND_DIFFERENCE_FACTOR;
        double weight = Math.max(1.0 / (epochs + 1), Tuning.STEP / Tuning.NOISE_MEMORY);
        return new NoiseGauge(
                mean, last, bySample + weight * (variance - bySample), byEpoch + weight * (seen - byEpoch), epochs + 1);
    }

    /** From 0 to 1, of the variance that the samples give. */
    double share() {
        if (byEpoch < bySample) {
            return Math.min(1, Tuning.NOISE_MARGIN * byEpoch / bySample);
        }
        double share = Tuning.NOISE_MARGIN * bySample / (byEpoch + Double.MIN_NORMAL);
        return Math.max(Tuning.LEAST_NOISE_SHARE, Math.min(1, share));
    }
}
