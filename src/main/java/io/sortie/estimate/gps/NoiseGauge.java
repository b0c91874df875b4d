package io.sortie.estimate.gps;

/**
 * Measures a stream's noise from its own third differences, which smooth motion hardly reaches. So one filter suits a
 * survey receiver at 50 Hz and a log rounded to whole degrees at 1 Hz.
 */
final class NoiseGauge {
    private static final int ORDER = 3;

    /** In seconds. */
    private static final double MEMORY = 20;

    /** The variance of the fourth difference of white noise over that of the third. */
    private static final double DIFFERENCED_ONCE_MORE = 70.0 / 20;

    /** In m/s at 1 Hz. What is rougher than this at so slow a rate is the aircraft's agility, not the receiver's noise. */
    private static final double MOST_VELOCITY_NOISE = 0.35;

    private final double[] times = new double[ORDER + 1];
    private final double[] values = new double[ORDER + 1];
    private int run;
    private long count = 1;
    private double variance;

    NoiseGauge(double firstGuess) {
        variance = firstGuess * firstGuess;
    }

    /** The variance of a reading times {@code scale}; for a mean, that of the integral at either of its ends. */
    double variance(GpsSample sample, double scale) {
        System.arraycopy(times, 1, times, 0, ORDER);
        System.arraycopy(values, 1, values, 0, ORDER);
        times[ORDER] = sample.middle();
        values[ORDER] = sample.value();
        run = sample.follows() ? run + 1 : 0;
        if (run >= ORDER) {
            double step = (times[ORDER] - times[0]) / ORDER;
            double seen = squaredDifference() * scale * scale;
            seen *= sample.isMean() ? step * step / DIFFERENCED_ONCE_MORE : 1;
            variance += (seen - variance) * Math.max(1.0 / ++count, step / (step + MEMORY));
            if (!sample.isMean()) {
                variance = Math.min(variance, Math.pow(MOST_VELOCITY_NOISE / Math.min(step, 1), 2));
            }
        }
        return variance;
    }

    /** The divided difference, scaled to the variance of one sample. */
    private double squaredDifference() {
        double sum = 0;
        double gain = 0;
        for (int i = 0; i <= ORDER; i++) {
            double weight = 1;
            for (int j = 0; j <= ORDER; j++) {
                weight /= i == j ? 1 : times[i] - times[j];
            }
            sum += weight * (values[i] - values[0]);
            gain += weight * weight;
        }
        return sum * sum / gain;
    }
}
