package io.sortie.signal;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The phase and coherence of a series against a reference, with the windows of a {@link Spectrum}. Each window covers the
 * same seconds of both and no gap of either. Each series is transformed at its own rate, so the faster is not aliased.
 */
@Internal
public final class CrossSpectrum {
    /** One window gives a coherence of 1 whatever the data, and two nearly so. */
    private static final int FEWEST_WINDOWS = 3;

    /** The least coherence at which a frequency response is usually accepted in flight test. */
    private static final double USUAL_COHERENCE = 0.6;

    /** How often unrelated noise may reach {@link #leastCoherence} at one frequency. */
    private static final double FALSE_SHARE = 0.001;

    /** Half-overlapping Hann windows average as well as this share of as many separate ones. */
    private static final double INDEPENDENT_SHARE = 0.947;

    /** A bin with less than this share of the power of the values themselves holds only their rounding. */
    private static final double ROUNDING_SHARE = 1e-26;

    private final double seconds;
    private final Side first;
    private final Side reference;
    private final double[] real;
    private final double[] imaginary;
    private int windows;

    /** One of the two series, and the sum of its power in each bin. */
    private static final class Side {
        final Series series;
        final int points;
        final double spacing;
        final DoubleFFT_1D transform;
        final double[] power;
        double rounding;

        Side(Series series, double step, double seconds) {
            this.series = series;
            points = (int) Math.round(seconds / step);
            spacing = seconds / points;
            transform = new DoubleFFT_1D(points);
            power = new double[points / 2];
        }

        /** The sample of a stretch that is nearest to a time. */
        int nearest(double time) {
            int before = Math.max(0, series.indexAtOrBefore(time));
            return before + 1 < series.size() && series.time(before + 1) - time < time - series.time(before)
                    ? before + 1
                    : before;
        }

        /** The even window that starts at a sample; empty if a gap or the end comes first. */
        double[] window(int start) {
            int end = Math.min(series.size(), series.indexAtOrAfter(series.time(start) + points * spacing) + 1);
            for (int i = start; i < end - 1; i++) {
                end = series.gapAfter(i) ? i + 1 : end;
            }
            List<double[]> found = new ArrayList<>();
            if (end - start > 1) {
                new Stretches(series.slice(start, end)).forEachWindow(points, spacing, found::add);
            }
            return found.isEmpty() ? new double[0] : found.get(0);
        }

        double[] add(double[] window) {
            double[] bins = Spectrum.transformed(window, transform);
            for (int bin = 1; bin <= power.length; bin++) {
                power[bin - 1] += bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
            }
            rounding += ROUNDING_SHARE
                    * points
                    * Arrays.stream(window).map(value -> value * value).sum();
            return bins;
        }
    }

    private CrossSpectrum(Side first, Side reference, double seconds) {
        this.first = first;
        this.reference = reference;
        this.seconds = seconds;
        real = new double[Math.min(first.power.length, reference.power.length)];
        imaginary = new double[real.length];
    }

    /**
     * Up to half the slower one's rate.
     *
     * @param windowSeconds about how long a window is; NaN chooses it from the longest stretch that both cover
     * @throws BadInputException when fewer than 3 windows of 8 samples fit where both have data
     */
    public static CrossSpectrum of(Series series, Series reference, double windowSeconds) {
        double ownStep = new Stretches(series).step();
        double referenceStep = new Stretches(reference).step();
        double step = Math.max(ownStep, referenceStep);
        List<Span> shared = shared(unbroken(series), unbroken(reference));
        double longest = shared.stream().mapToDouble(Span::duration).max().orElse(0) + step;
        double seconds = Double.isNaN(windowSeconds)
                ? Spectrum.usualWindow(longest, step)
                : Math.rint(windowSeconds / step) * step;
        if (!(Math.rint(seconds / step) >= Spectrum.FEWEST_POINTS && seconds <= longest + step / 2)) {
            throw tooFew();
        }
        CrossSpectrum cross = new CrossSpectrum(
                new Side(series, ownStep, seconds), new Side(reference, referenceStep, seconds), seconds);
        shared.forEach(stretch -> cross.addWindows(stretch, ownStep > referenceStep ? cross.first : cross.reference));
        if (cross.windows < FEWEST_WINDOWS) {
            throw tooFew();
        }
        return cross;
    }

    /** In Hz, from one over the window's length. */
    public double[] frequencies() {
        return IntStream.rangeClosed(1, real.length)
                .mapToDouble(bin -> bin / seconds)
                .toArray();
    }

    /** In radians from -π to π, and negative where the series is late. It means little under {@link #leastCoherence}. */
    public double[] phases() {
        return IntStream.range(0, real.length)
                .mapToDouble(i -> varies(i) ? Math.atan2(imaginary[i], real[i]) : Double.NaN)
                .toArray();
    }

    /** |Pxy|² / (Pxx Pyy): the share of one's power that the other explains linearly. NaN where either has no power. */
    public double[] coherences() {
        return IntStream.range(0, real.length)
                .mapToDouble(i -> varies(i)
                        ? Math.min(
                                1,
                                (real[i] * real[i] + imaginary[i] * imaginary[i]) / first.power[i] / reference.power[i])
                        : Double.NaN)
                .toArray();
    }

    /** The coherence from which a phase can be believed: 0.6, or more where so few windows could reach that by chance. */
    public double leastCoherence() {
        return Math.max(USUAL_COHERENCE, 1 - Math.pow(FALSE_SHARE, 1 / (INDEPENDENT_SHARE * windows - 1)));
    }

    public double windowSeconds() {
        return seconds;
    }

    /** How many were averaged. */
    public int windows() {
        return windows;
    }

    private boolean varies(int bin) {
        return first.power[bin] > first.rounding && reference.power[bin] > reference.rounding;
    }

    /** Each starts at a sample of the slower series, and at the nearest one of the other. */
    private void addWindows(Span stretch, Side slower) {
        double hop = (slower.points - slower.points / 2) * slower.spacing;
        double begin = slower.series.time(slower.series.indexAtOrAfter(stretch.start()));
        for (int n = 0; begin + n * hop + seconds <= stretch.end() + 1.5 * slower.spacing; n++) {
            double start = slower.series.time(slower.nearest(begin + n * hop));
            int own = first.nearest(start);
            int other = reference.nearest(start);
            double[] ownWindow = first.window(own);
            double[] otherWindow = reference.window(other);
            if (ownWindow.length > 0 && otherWindow.length > 0) {
                add(
                        first.add(ownWindow),
                        reference.add(otherWindow),
                        first.series.time(own) - reference.series.time(other));
            }
        }
    }

    /** The series' window starts {@code later} seconds after the reference's, which is taken out of the phase. */
    private void add(double[] own, double[] other, double later) {
        for (int bin = 1; bin <= real.length; bin++) {
            double along = own[2 * bin] * other[2 * bin] + own[2 * bin + 1] * other[2 * bin + 1];
            double ahead = own[2 * bin + 1] * other[2 * bin] - own[2 * bin] * other[2 * bin + 1];
            double turn = -2 * Math.PI * bin / seconds * later;
            real[bin - 1] += along * Math.cos(turn) - ahead * Math.sin(turn);
            imaginary[bin - 1] += along * Math.sin(turn) + ahead * Math.cos(turn);
        }
        windows++;
    }

    private static List<Span> unbroken(Series series) {
        List<Span> all = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < series.size(); i++) {
            if (i == series.size() - 1 || series.gapAfter(i)) {
                all.add(new Span(series.time(start), series.time(i)));
                start = i + 1;
            }
        }
        return all;
    }

    private static List<Span> shared(List<Span> one, List<Span> other) {
        List<Span> both = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < one.size() && j < other.size()) {
            one.get(i).intersection(other.get(j)).ifPresent(both::add);
            if (one.get(i).end() < other.get(j).end()) {
                i++;
            } else {
                j++;
            }
        }
        return both;
    }

    private static BadInputException tooFew() {
        return new BadInputException("phase and coherence need " + FEWEST_WINDOWS + " windows of at least "
                + Spectrum.FEWEST_POINTS + " samples in which both channels have data;"
                + " choose a longer span or another window");
    }
}
