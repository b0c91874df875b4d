package io.sortie.estimate.air;

import io.sortie.signal.DiscreteFilter;
import io.sortie.signal.TransferFunction;

/** One flow angle, causally: L(vane) + H(∫ rate dt), less the offset that a biased rate leaves. */
final class AngleBlend {
    /** In time constants: the wait for the start to die away, then the weight of "no offset" in the mean. */
    private static final double SETTLING = 2;

    private static final double PRIOR = 1.5; // time constants

    /** The offset is a mean over a minute and this many time constants, so it does not follow gusts. */
    private static final double MEMORY = 20;

    private final double tau;
    private final boolean removesBias;
    private final DiscreteFilter vanePath;
    private final DiscreteFilter ratePath;
    private double age;
    private double watched;
    private double offset;
    private double angle;

    AngleBlend(double tau, boolean removesBias) {
        this.tau = tau;
        this.removesBias = removesBias;
        vanePath = TransferFunction.doublePoleLowPass(tau).tustinAtAnyRate(0);
        // H/s takes the rate itself, so there is no integral to grow without bound.
        TransferFunction integrator = TransferFunction.of(new double[] {1}, new double[] {1, 0});
        ratePath = TransferFunction.doublePoleHighPass(tau).times(integrator).tustinAtAnyRate(0);
    }

    double angle() {
        return angle;
    }

    /** The rate's bias as found so far. */
    double bias() {
        return offset / (2 * tau);
    }

    void restart(double first) {
        vanePath.settle(first);
        ratePath.settle(bias());
        age = 0;
        angle = first;
    }

    void step(double vane, double rate, double seconds) {
        double plain = vanePath.next(vane, seconds) + ratePath.next(rate, seconds);
        age += seconds;
        if (removesBias && age > SETTLING * tau) {
            watched = Math.min(watched + seconds, 60 + MEMORY * tau);
            offset += (plain - vane - offset) * Math.min(1, seconds / (watched + PRIOR * tau));
        }
        angle = plain - offset;
    }
}
