package io.sortie.signal;

import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A one-sided power spectral density by Welch's method: half-overlapping Hann windows, each with its straight line
 * removed. No window spans a gap. Uneven samples are interpolated by cubics to their mean rate, and angles are unwrapped.
 */
public final class Spectrum {
    static final int FEWEST_POINTS = 8;
    private static final int MOST_DEFAULT_POINTS = 8192;

    /** A default window is at most this share of the longest unbroken stretch, so that seven are averaged. */
    private static final int WINDOWS_END_TO_END = 4;

    /** The noise bandwidth of a Hann window, in bins. */
    private static final double HANN_BANDWIDTH = 1.5;

    /** One spectrum's amplitude over another's, in dB, at each frequency in Hz. NaN where either has no power. */
    public static final class Ratio {
        private final double[] frequencies;
        private final double[] decibels;

        private Ratio(Spectrum top, Spectrum bottom) {
            int size = Math.min(top.density.length, bottom.density.length);
            frequencies = Arrays.copyOf(top.frequencies(), size);
            decibels = IntStream.range(0, size)
                    .mapToDouble(i -> 10 * Math.log10(top.density[i] / bottom.density[i]))
                    .map(ratio -> Double.isFinite(ratio) ? ratio : Double.NaN)
                    .toArray();
        }

        public double[] frequencies() {
            return frequencies.clone();
        }

        public double[] decibels() {
            return decibels.clone();
        }
    }

    private final double seconds;
    private final double[] density;
    private int windows;

    private Spectrum(Stretches stretches, double seconds) {
        this.seconds = seconds;
        int points = (int) Math.min(Math.round(seconds / stretches.step()), Integer.MAX_VALUE);
        if (!(points >= FEWEST_POINTS) || seconds > stretches.longest() + stretches.step() / 2) {
            throw new BadInputException(stretches.channel() + ": a spectrum needs a window of at least " + FEWEST_POINTS
                    + " samples that fits between the gaps; choose a longer span or another window");
        }
        density = new double[points / 2];
        DoubleFFT_1D transform = new DoubleFFT_1D(points);
        stretches.forEachWindow(points, seconds / points, window -> add(window, transform));
        // A Hann window's squares sum to 3/8 of its length.
        double scale = 2 * seconds / points / (0.375 * points) / windows;
        Arrays.setAll(density, i -> density[i] * scale);
    }

    /**
     * With a window chosen from the series' length.
     *
     * @throws BadInputException when no window of 8 samples fits between the gaps
     */
    public static Spectrum of(Series series) {
        Stretches stretches = new Stretches(series);
        return new Spectrum(stretches, usualWindow(stretches.longest(), stretches.step()));
    }

    /**
     * With windows of about that many seconds: longer ones resolve more and average less.
     *
     * @throws BadInputException when such a window has fewer than 8 samples, or fits between no two gaps
     */
    public static Spectrum of(Series series, double windowSeconds) {
        Stretches stretches = new Stretches(series);
        return new Spectrum(stretches, Math.rint(windowSeconds / stretches.step()) * stretches.step());
    }

    /**
     * Up to half the slower one's rate. The two need not share a rate or a span of time. Both are taken in SI.
     *
     * @throws BadInputException when either has too few samples between its gaps
     */
    public static Ratio amplitudeRatio(Series series, Series reference) {
        return amplitudeRatio(series, reference, Double.NaN);
    }

    /**
     * The same with windows of about that many seconds.
     *
     * @throws BadInputException when such a window has fewer than 8 samples, or does not fit both
     */
    public static Ratio amplitudeRatio(Series series, Series reference, double windowSeconds) {
        Stretches top = new Stretches(series);
        Stretches bottom = new Stretches(reference);
        double step = Math.max(top.step(), bottom.step());
        double seconds = Double.isNaN(windowSeconds)
                ? usualWindow(Math.min(top.longest(), bottom.longest()), step)
                : Math.rint(windowSeconds / step) * step;
        return new Ratio(new Spectrum(top, seconds), new Spectrum(bottom, seconds));
    }

    /** In Hz, from one over the window's length up to half the sample rate. */
    public double[] frequencies() {
        return IntStream.rangeClosed(1, density.length)
                .mapToDouble(bin -> bin / seconds)
                .toArray();
    }

    /** In the channel's SI unit squared per Hz. Its integral is the variance. */
    public double[] densities() {
        return density.clone();
    }

    /** In SI, the amplitude of a sine at each frequency that would give this density. Between bins it reads up to 15 % low. */
    public double[] amplitudes() {
        return Arrays.stream(density)
                .map(each -> Math.sqrt(2 * each * HANN_BANDWIDTH / seconds))
                .toArray();
    }

    public double windowSeconds() {
        return seconds;
    }

    /** How many were averaged. */
    public int windows() {
        return windows;
    }

    static double usualWindow(double longest, double step) {
        int points = Integer.highestOneBit((int) Math.round(longest / step / WINDOWS_END_TO_END));
        return step * Math.max(FEWEST_POINTS, Math.min(points, MOST_DEFAULT_POINTS));
    }

    /** A window with its line removed and its taper applied, as the real and the imaginary part of each bin in turn. */
    static double[] transformed(double[] window, DoubleFFT_1D transform) {
        int points = window.length;
        StraightLine line =
                StraightLine.through(IntStream.range(0, points).asDoubleStream().toArray(), window);
        double[] bins = new double[2 * points];
        for (int i = 0; i < points; i++) {
            bins[i] = (window[i] - line.at(i)) * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / points));
        }
        transform.realForwardFull(bins);
        return bins;
    }

    private void add(double[] window, DoubleFFT_1D transform) {
        int points = window.length;
        double[] bins = transformed(window, transform);
        for (int bin = 1; bin <= density.length; bin++) {
            // The bin at half the sample rate has no mirror image to fold in.
            double share = 2 * bin == points ? 0.5 : 1;
            density[bin - 1] += share * (bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1]);
        }
        windows++;
    }
}
