package io.sortie.signal;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.ejml.data.Complex_F64;

/** A proper, continuous-time transfer function in s. Immutable. Coefficients run from the highest power down. */
public final class TransferFunction {
    private final double[] numerator;
    private final double[] denominator;

    private TransferFunction(double[] numerator, double[] denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    /**
     * The ratio of two polynomials in s, which is in rad/s.
     *
     * @throws BadInputException when it is not proper, a coefficient is not finite, or the denominator is zero
     */
    public static TransferFunction of(double[] numerator, double[] denominator) {
        double[] top = Polynomials.trimmed(numerator);
        double[] bottom = Polynomials.trimmed(denominator);
        boolean finite =
                DoubleStream.concat(Arrays.stream(top), Arrays.stream(bottom)).allMatch(Double::isFinite);
        if (top.length == 0 || bottom.length == 0 || bottom[0] == 0 || !finite) {
            throw new BadInputException(
                    "a transfer function needs finite coefficients, and a denominator that is not zero");
        }
        if (top.length > bottom.length) {
            throw new BadInputException(
                    "the transfer function is not proper: its numerator has the higher degree; add a pole to the denominator");
        }
        // A factor of s in both would hide the steady state.
        while (top.length > 1 && top[top.length - 1] == 0 && bottom[bottom.length - 1] == 0) {
            top = Arrays.copyOf(top, top.length - 1);
            bottom = Arrays.copyOf(bottom, bottom.length - 1);
        }
        return new TransferFunction(top, bottom);
    }

    /** 1/(τs + 1), with τ in seconds. */
    public static TransferFunction singlePoleLowPass(double tau) {
        return of(new double[] {1}, new double[] {tau, 1});
    }

    /** L = 1/(τs + 1)², with τ in seconds. */
    public static TransferFunction doublePoleLowPass(double tau) {
        return singlePoleLowPass(tau).times(singlePoleLowPass(tau));
    }

    /** H = 1 - L = (τ²s² + 2τs)/(τs + 1)², the other half of the complementary pair. */
    public static TransferFunction doublePoleHighPass(double tau) {
        return doublePoleLowPass(tau).complement();
    }

    /** One minus this: the two outputs add up to the input. */
    public TransferFunction complement() {
        return of(Polynomials.sum(denominator, -1, numerator), denominator);
    }

    /** The two in series. */
    public TransferFunction times(TransferFunction other) {
        return of(Polynomials.product(numerator, other.numerator), Polynomials.product(denominator, other.denominator));
    }

    public double[] numerator() {
        return numerator.clone();
    }

    public double[] denominator() {
        return denominator.clone();
    }

    /** Whether every pole is in the open left half-plane. Tustin's substitution keeps that at any rate. */
    public boolean isStable() {
        return Polynomials.isHurwitz(denominator);
    }

    /** The gain for a constant; infinite with an integrator. */
    public double steadyGain() {
        return Polynomials.coefficient(numerator, 0) / Polynomials.coefficient(denominator, 0);
    }

    /** The gain and phase at s = 2πj × {@code hertz}. */
    public Response response(double hertz) {
        double omega = 2 * Math.PI * hertz;
        Complex_F64 value =
                Polynomials.onImaginaryAxis(numerator, omega).divide(Polynomials.onImaginaryAxis(denominator, omega));
        return new Response(value.getMagnitude(), Math.atan2(value.imaginary, value.real));
    }

    /**
     * By s = (2/T)(z - 1)/(z + 1), with T in seconds.
     *
     * @throws BadInputException when the period is not finite and above zero
     */
    public DiscreteFilter tustin(double samplePeriod) {
        return tustin(samplePeriod, 0);
    }

    /**
     * Pre-warped, so that gain and phase are exact at one frequency below half the sample rate.
     *
     * @param samplePeriod in seconds
     * @param prewarpHertz 0 for none
     * @throws BadInputException when the period is not finite and above zero, or the frequency is out of range
     */
    public DiscreteFilter tustin(double samplePeriod, double prewarpHertz) {
        if (!(samplePeriod > 0) || Double.isInfinite(samplePeriod)) {
            throw new BadInputException("the sample rate must be above zero");
        }
        if (!(prewarpHertz >= 0 && prewarpHertz * samplePeriod < 0.5)) {
            throw new BadInputException("prewarp must be below half the sample rate, "
                    + Decimals.significant(0.5 / samplePeriod, 6) + " Hz");
        }
        return new DiscreteFilter(this, samplePeriod, prewarpHertz);
    }

    /** A Tustin filter for a stream with no fixed rate: give it each step, by {@link DiscreteFilter#next(double, double)}. */
    public DiscreteFilter tustinAtAnyRate(double prewarpHertz) {
        return new DiscreteFilter(this, Double.NaN, prewarpHertz);
    }

    /** Such as "(1) / (4 s^2 + 4 s + 1)". */
    @Override
    public String toString() {
        return "(" + text(numerator) + ") / (" + text(denominator) + ")";
    }

    private static String text(double[] polynomial) {
        StringJoiner terms = new StringJoiner(" + ").setEmptyValue("0");
        for (int power = polynomial.length - 1; power >= 0; power--) {
            double coefficient = Polynomials.coefficient(polynomial, power);
            if (coefficient != 0) {
                String s = power == 0 ? "" : power == 1 ? "s" : "s^" + power;
                terms.add(coefficient == 1 && power > 0 ? s : (Decimals.plain(coefficient) + " " + s).strip());
            }
        }
        return terms.toString().replace("+ -", "- ");
    }
}
