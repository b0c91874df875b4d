package io.sortie.sim;

/** Saturation. */
final class Limits {
    private Limits() {}

    static double between(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    static double within(double value, double limit) {
        return between(value, -limit, limit);
    }
}
