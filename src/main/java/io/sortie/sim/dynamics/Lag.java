package io.sortie.sim.dynamics;

/** 1/(τs + 1), exact for an input that is straight between samples. It starts in steady state. */
public final class Lag {
    private final double tau;
    private double input = Double.NaN;
    private double output;

    public Lag(double tau) {
        this.tau = tau;
    }

    public double next(double value, double step) {
        if (Double.isNaN(input) || tau == 0) {
            output = value;
        } else if (step > 0) {
            double trail = (value - input) * tau / step;
            output = value - trail + (output - input + trail) * Math.exp(-step / tau);
        }
        input = value;
        return output;
    }
}
