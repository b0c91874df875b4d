package io.sortie.signal;

import io.sortie.data.BadInputException;
import java.util.Arrays;

/**
 * A running Tustin filter, from {@link TransferFunction#tustin}. It starts in steady state on its first sample.
 *
 * <p>Tustin's substitution is the trapezoidal rule, so the filter integrates the continuous states by that rule. At a
 * fixed rate this equals the difference equation; it also follows a step that varies, and stays accurate when the time
 * constants are millions of steps long.
 */
public final class DiscreteFilter {
    private final TransferFunction function;
    private final double samplePeriod;
    private final double prewarpHertz;
    private final double[] top;
    private final double[] bottom;
    private final int order;

    /** The input through 1/denominator, and its derivatives: {@code state[k]} is the kth. */
    private final double[] state;

    private boolean started;

    DiscreteFilter(TransferFunction function, double samplePeriod, double prewarpHertz) {
        this.function = function;
        this.samplePeriod = samplePeriod;
        this.prewarpHertz = prewarpHertz;
        top = function.numerator();
        bottom = function.denominator();
        order = bottom.length - 1;
        state = new double[order + 1];
    }

    /**
     * The b of y[n] = b₀u[n] + b₁u[n-1] + ... - a₁y[n-1] - ..., at the sample period.
     *
     * @throws BadInputException when a pole lies at twice the sample rate
     */
    public double[] b() {
        return coefficients(top);
    }

    /**
     * The a of that equation, from a₀ = 1.
     *
     * @throws BadInputException when a pole lies at twice the sample rate
     */
    public double[] a() {
        return coefficients(bottom);
    }

    /** The gain and phase at a frequency, when run at the sample period. */
    public Response response(double hertz) {
        return function.response(Math.tan(Math.PI * hertz * samplePeriod) / halfStep(samplePeriod) / (2 * Math.PI));
    }

    /** Puts the filter where a constant input would have left it, and gives that output. Integrators start from zero. */
    public double settle(double input) {
        Arrays.fill(state, 0);
        int lowest = 0;
        while (Polynomials.coefficient(bottom, lowest) == 0) {
            lowest++;
        }
        state[lowest] = input / Polynomials.coefficient(bottom, lowest);
        started = true;
        return output();
    }

    /**
     * The output for an input one sample period after the last.
     *
     * @throws IllegalStateException when it was made by {@link TransferFunction#tustinAtAnyRate}
     */
    public double next(double input) {
        if (Double.isNaN(samplePeriod)) {
            throw new IllegalStateException("this filter has no sample period; give each step");
        }
        return next(input, samplePeriod);
    }

    /** The output for an input {@code step} seconds after the last. A step too long to pre-warp is not warped. */
    public double next(double input, double step) {
        if (!started) {
            return settle(input);
        }
        double half = halfStep(step);
        for (int k = 0; k < order; k++) {
            state[k] += half * state[k + 1];
        }
        // Each new state is what is known of it so far, plus a multiple of the new highest derivative.
        double known = 0;
        double multiple = 1;
        double knownSum = 0;
        double multipleSum = bottom[0];
        for (int k = order - 1; k >= 0; k--) {
            known = state[k] + half * known;
            multiple *= half;
            knownSum += bottom[order - k] * known;
            multipleSum += bottom[order - k] * multiple;
        }
        state[order] = (input - knownSum) / multipleSum;
        for (int k = order - 1; k >= 0; k--) {
            state[k] += half * state[k + 1];
        }
        return output();
    }

    /** Whether the pre-warping frequency is below half the rate of steps of that many seconds. */
    public boolean canPrewarp(double step) {
        return prewarpHertz * step < 0.5;
    }

    private double halfStep(double step) {
        double omega = 2 * Math.PI * prewarpHertz;
        return omega > 0 && canPrewarp(step) ? Math.tan(omega * step / 2) / omega : step / 2;
    }

    private double output() {
        double output = 0;
        for (int k = 0; k < top.length; k++) {
            output += Polynomials.coefficient(top, k) * state[k];
        }
        return output;
    }

    private double[] coefficients(double[] polynomial) {
        double first = substituted(bottom)[0];
        if (first == 0) {
            throw new BadInputException(
                    "a pole lies at twice the sample rate, where Tustin's rule fails; change the rate");
        }
        return Arrays.stream(substituted(polynomial)).map(each -> each / first).toArray();
    }

    /** The polynomial in z, cleared of fractions by (z + 1) to the filter's order. */
    private double[] substituted(double[] polynomial) {
        double rate = 1 / halfStep(samplePeriod);
        double[] sum = new double[order + 1];
        for (int power = 0; power <= order; power++) {
            double[] term = {1};
            for (int k = 0; k < order; k++) {
                term = Polynomials.product(term, k < power ? new double[] {rate, -rate} : new double[] {1, 1});
            }
            sum = Polynomials.sum(sum, Polynomials.coefficient(polynomial, power), term);
        }
        return sum;
    }
}
