package io.sortie.signal;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far apart two clocks are, found from a signal that both recorded.
 *
 * <p>Both series are band-passed onto one grid, which drops bias, drift and vibration, and correlated at every lag at
 * which they overlap by a quarter of the shorter. Any lag of one sensor behind the other becomes part of the offset.
 *
 * @param seconds what to add to the other series' clock
 * @param sigma one standard deviation of that, from the scatter between parts of the overlap
 * @param correlation of the two signals at that offset
 * @param runnerUp the correlation at the best other offset
 */
public record ClockOffset(double seconds, double sigma, double correlation, double runnerUp) {
    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_CELLS = 1 << 19;
    private static final int CELLS_SMOOTHED = 4;
    private static final double SMOOTHING_SECONDS = 0.2;
    private static final double TREND_SECONDS = 20;
    private static final double LEAST_CORRELATION = 0.7;
    private static final double LARGEST_SIGMA = 0.5; // s
    private static final int PARTS = 16;

    /** A rival is ruled out when it leaves this many times as much unexplained, plus the grid's own roughness. */
    private static final double RIVAL_FACTOR = 2;

    private static final double GRID_ROUGHNESS = 0.002;

    /**
     * The offset between two recordings of one signal, whose times are in seconds.
     *
     * @throws BadInputException when the signals are too short, flat, unlike or repetitive to tell
     */
    public static ClockOffset find(Series reference, Series other) {
        String name = reference.channel().name();
        if (Math.min(reference.size(), other.size()) < FEWEST_SAMPLES) {
            throw new BadInputException(name + " has too few samples to align on");
        }
        double shorter = Math.min(reference.span().duration(), other.span().duration());
        double slowerStep = Math.max(reference.medianStep(), other.medianStep());
        double smoothing = Math.max(2 * slowerStep, Math.min(SMOOTHING_SECONDS, shorter / 100));
        double cell = Math.max(
                smoothing / CELLS_SMOOTHED,
                (reference.span().duration() + other.span().duration()) / MOST_CELLS);
        int trend = Math.max(4 * CELLS_SMOOTHED, (int) (Math.min(TREND_SECONDS, shorter / 5) / cell));
        double[] a = BandPassGrid.of(reference, cell, CELLS_SMOOTHED, trend);
        double[] b = BandPassGrid.of(other, cell, CELLS_SMOOTHED, trend);

        LaggedCorrelation lags = new LaggedCorrelation(a, b);
        List<LaggedCorrelation.Peak> peaks = lags.bestPeaks();
        if (peaks.isEmpty()) {
            throw new BadInputException(name + " is too flat to align on");
        }
        LaggedCorrelation.Peak best = peaks.get(0);
        double rival = peaks.size() > 1 ? peaks.get(1).correlation() : 0;
        ClockOffset found = new ClockOffset(
                reference.time(0) - other.time(0) + best.lag() * cell,
                sigmaInCells(a, b, best.lag()) * cell,
                best.correlation(),
                rival);
        if (best.correlation() < LEAST_CORRELATION || !(found.sigma <= Math.max(LARGEST_SIGMA, slowerStep))) {
            throw new BadInputException(
                    name + " is too flat or too unlike in the two recordings to align on (best correlation "
                            + Decimals.fixed(best.correlation(), 2) + ")");
        }
        if (1 - rival < RIVAL_FACTOR * (1 - best.correlation()) + GRID_ROUGHNESS) {
            String apart = Decimals.fixed(Math.abs(peaks.get(1).lag() - best.lag()) * cell, 1);
            throw new BadInputException(name + " is too flat or repetitive to align on: offsets " + apart
                    + " s apart fit about equally well");
        }
        return found;
    }

    /** Such as "+12.345 s ± 0.002 s (correlation 0.998, next best 0.41)". */
    @Override
    public String toString() {
        return (seconds >= 0 ? "+" : "") + Decimals.fixed(seconds, 3) + " s ± "
                + Decimals.fixed(Math.max(sigma, 0.001), 3) + " s (correlation " + Decimals.fixed(correlation, 3)
                + ", next best " + Decimals.fixed(runnerUp, 3) + ")";
    }

    /** Each part of the overlap pulls the lag by its residual times its slope; their scatter is the uncertainty. */
    private static double sigmaInCells(double[] a, double[] b, double lag) {
        int whole = (int) Math.floor(lag);
        double fraction = lag - whole;
        int from = Math.max(0, -whole);
        int to = Math.min(b.length, a.length - whole - 1);
        IntToDoubleFunction shifted = i -> a[i + whole] + fraction * (a[i + whole + 1] - a[i + whole]);
        int[] shared = IntStream.range(from, to)
                .filter(i -> !Double.isNaN(b[i] + shifted.applyAsDouble(i)))
                .toArray();
        double gain = Arrays.stream(shared)
                        .mapToDouble(i -> b[i] * shifted.applyAsDouble(i))
                        .sum()
                / Arrays.stream(shared)
                        .mapToDouble(i -> Math.pow(shifted.applyAsDouble(i), 2))
                        .sum();
        double[] gradients = new double[PARTS];
        double information = 0;
        for (int k = 0; k < shared.length; k++) {
            int i = shared[k];
            double slope = gain * (a[i + whole + 1] - a[i + whole]);
            gradients[(int) ((long) k * PARTS / shared.length)] += (b[i] - gain * shifted.applyAsDouble(i)) * slope;
            information += slope * slope;
        }
        return Math.sqrt(Arrays.stream(gradients)
                                .map(gradient -> gradient * gradient)
                                .sum()
                        * PARTS
                        / (PARTS - 1))
                / information;
    }
}
