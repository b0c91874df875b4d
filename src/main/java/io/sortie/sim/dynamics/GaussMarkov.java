package io.sortie.sim.dynamics;

/** A smooth random signal with mean 0 and RMS 1: a Gauss-Markov process through a first-order lag. */
public final class GaussMarkov {
    private final Noise noise;
    private final double memory;
    private final Lag smooth;
    private final double gain;
    private double rough;

    /** Both are time constants in seconds; {@code smoothing} is the shorter. */
    public GaussMarkov(Noise noise, double memory, double smoothing) {
        this.noise = noise;
        this.memory = memory;
        this.smooth = new Lag(smoothing);
        this.gain = Math.sqrt(1 + smoothing / memory);
        this.rough = noise.normal(1);
    }

    public double next(double step) {
        double kept = Math.exp(-step / memory);
        rough = kept * rough + noise.normal(Math.sqrt(1 - kept * kept));
        return gain * smooth.next(rough, step);
    }
}
