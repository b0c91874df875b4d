package io.sortie.reduce;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The least-squares fit of e^(σt) (a cos ωt + b sin ωt) + c + d t to some samples, in seconds and radians. */
public final class Oscillation {
    private static final int MOST_STEPS = 40;
    private static final int MOST_HALVINGS = 5;

    /** A step that gains less than this share of the misfit is the last. */
    private static final double SETTLED = 1e-7;

    /** After so many, 4 % is left. */
    private static final double SPENT_HALVINGS = 4.5;

    private static final double FEWEST_CYCLES_KEPT = 1.5;

    /** The terms of the linear fit, and then those for a change of σ and of ω. */
    private static final int COSINE = 0;

    private static final int SINE = 1;
    private static final int DRIFT = 2;
    private static final int GROWTH = 3;
    private static final int FREQUENCY = 4;

    private final double[] times;
    private final double[] values;
    private final double growth;
    private final double frequency;

    /** When the envelope is greatest, so that it never overflows. */
    private final double peak;

    private final List<double[]> terms;
    private final Regression linear;
    private final double misfit;

    private Oscillation(double[] times, double[] values, double growth, double frequency) {
        this.times = times;
        this.values = values;
        this.growth = growth;
        this.frequency = Math.abs(frequency);
        peak = growth < 0 ? times[0] : times[times.length - 1];
        terms = List.of(new double[times.length], new double[times.length], new double[times.length]);
        for (int i = 0; i < times.length; i++) {
            double since = times[i] - peak;
            double envelope = Math.exp(growth * since);
            terms.get(COSINE)[i] = envelope * Math.cos(this.frequency * since);
            terms.get(SINE)[i] = envelope * Math.sin(this.frequency * since);
            terms.get(DRIFT)[i] = since;
        }
        linear = new Regression(terms, values);
        misfit = linear.misfit();
    }

    /** From the strongest line of the spectrum, taken first as a lightly and then as a heavily damped mode. */
    static Oscillation of(double[] times, double[] values) {
        double strongest = strongestFrequency(times, values);
        return List.of(-0.02, -0.5).stream()
                .map(ratio -> new Oscillation(times, values, ratio * strongest, strongest).refined())
                .min(Comparator.comparingDouble(fit -> fit.misfit))
                .orElseThrow();
    }

    /** The best fit to other samples that lies near this one. */
    Oscillation refittedTo(double[] otherTimes, double[] otherValues) {
        return new Oscillation(otherTimes, otherValues, growth, frequency).refined();
    }

    /** Fitted only for as long as there is anything left of it, since what follows is some other motion. */
    Oscillation untilSpent() {
        double end = start() + Math.max(SPENT_HALVINGS * timeToHalf(), FEWEST_CYCLES_KEPT * period());
        int count = Math.max(Mode.FEWEST_SAMPLES, (int)
                Arrays.stream(times).filter(time -> time <= end).count());
        return growth < 0 && count < times.length
                ? refittedTo(Arrays.copyOf(times, count), Arrays.copyOf(values, count))
                : this;
    }

    /** The time of the last sample that is fitted. */
    public double end() {
        return times[times.length - 1];
    }

    /** The time of the first. */
    public double start() {
        return times[0];
    }

    public double valueAt(double time) {
        double since = time - peak;
        return Math.exp(growth * since)
                        * (linear.coefficient(COSINE) * Math.cos(frequency * since)
                                + linear.coefficient(SINE) * Math.sin(frequency * since))
                + linear.constant()
                + linear.coefficient(DRIFT) * since;
    }

    /** The share of the variance about a straight line that it explains, so that a drift does not pass for a mode. */
    double r2() {
        return 1 - misfit / new Regression(List.of(terms.get(DRIFT)), values).misfit();
    }

    /** The mean square of the residuals. */
    double scatter() {
        return misfit / times.length;
    }

    double period() {
        return 2 * Math.PI / frequency;
    }

    double timeToHalf() {
        return Math.log(2) / -growth;
    }

    double cycles() {
        return (times[times.length - 1] - times[0]) / period();
    }

    /** Whether it is seen to die away, give or take a halving. */
    boolean isSpent() {
        return (end() - start()) / timeToHalf() >= SPENT_HALVINGS - 0.5;
    }

    double samplesInACycle() {
        return (times.length - 1) / cycles();
    }

    /** Its size, in standard errors. */
    double significance() {
        double a = linear.coefficient(COSINE);
        double b = linear.coefficient(SINE);
        // Weighted so that the sum is the oscillation's own energy.
        double[] wave = new double[times.length];
        Arrays.setAll(wave, i -> a * terms.get(COSINE)[i] + b * terms.get(SINE)[i]);
        Regression size = new Regression(List.of(wave, terms.get(DRIFT), slope(a, b, 0), slope(a, b, 1)), values);
        return 1 / size.sigma(0);
    }

    Mode mode() {
        Regression local = linearised();
        double natural = Math.hypot(growth, frequency);
        double cubed = natural * natural * natural;
        return new Mode(
                with(local, period(), 0, -period() / frequency),
                with(local, natural, growth / natural, frequency / natural),
                with(local, -growth / natural, -frequency * frequency / cubed, growth * frequency / cubed),
                with(local, timeToHalf(), -timeToHalf() / growth, 0),
                r2(),
                this);
    }

    private static Estimated with(Regression local, double value, double byGrowth, double byFrequency) {
        return new Estimated(value, local.sigmaOf(0, 0, 0, 0, byGrowth, byFrequency));
    }

    /** By Gauss and Newton's steps, each shortened until it gains. */
    private Oscillation refined() {
        Oscillation fit = this;
        for (int step = 0; step < MOST_STEPS; step++) {
            Oscillation next = fit.stepped();
            if (!(next.misfit < (1 - SETTLED) * fit.misfit)) {
                return next;
            }
            fit = next;
        }
        return fit;
    }

    private Oscillation stepped() {
        Regression local = linearised();
        double byGrowth = local.coefficient(GROWTH);
        double byFrequency = local.coefficient(FREQUENCY);
        double share = Math.min(1, Math.hypot(growth, frequency) / 2 / Math.hypot(byGrowth, byFrequency));
        for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
            Oscillation next =
                    new Oscillation(times, values, growth + share * byGrowth, frequency + share * byFrequency);
            if (next.misfit < misfit) {
                return next;
            }
        }
        return this;
    }

    private Regression linearised() {
        double a = linear.coefficient(COSINE);
        double b = linear.coefficient(SINE);
        return new Regression(
                List.of(terms.get(COSINE), terms.get(SINE), terms.get(DRIFT), slope(a, b, 0), slope(a, b, 1)), values);
    }

    /** The curve's derivative by σ (0) or by ω (1). */
    private double[] slope(double a, double b, int by) {
        double[] slope = new double[times.length];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = terms.get(DRIFT)[i]
                    * ((by == 0 ? a : b) * terms.get(COSINE)[i] + (by == 0 ? b : -a) * terms.get(SINE)[i]);
        }
        return slope;
    }

    /** In rad/s, of at least one cycle. */
    private static double strongestFrequency(double[] times, double[] values) {
        Regression line = new Regression(List.of(times), values);
        double[] padded = new double[8 * Integer.highestOneBit(values.length)];
        Arrays.setAll(padded, i -> i < values.length ? line.residual(i) : 0);
        new DoubleFFT_1D(padded.length).realForward(padded);
        int best = IntStream.range(padded.length / values.length, padded.length / 2)
                .boxed()
                .max(Comparator.comparingDouble(bin -> Math.hypot(padded[2 * bin], padded[2 * bin + 1])))
                .orElseThrow();
        return 2 * Math.PI * best / padded.length * (times.length - 1) / (times[times.length - 1] - times[0]);
    }
}
