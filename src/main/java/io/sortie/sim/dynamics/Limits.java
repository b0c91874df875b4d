package io.sortie.sim.dynamics;

/** Saturation. */
public final class Limits {
    private Limits() {}

    public static double between(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    public static double within(double value, double limit) {
        return between(value, -limit, limit);
    }
}
