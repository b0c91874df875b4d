package io.sortie.estimate.tilt;

/** The published weights hold for 50 Hz. As time constants they mean the same at any rate. */
final class Weights {
    private static final double PUBLISHED_STEP = 0.02; // s

    private Weights() {}

    /** The time constant of a filter that keeps that share of its old value at each published step. */
    static double timeConstant(double kept) {
        return kept == 0 ? 0 : -PUBLISHED_STEP / Math.log(kept);
    }

    /** The share of the new value after a step of that many seconds. */
    static double share(double timeConstant, double step) {
        return -Math.expm1(-step / timeConstant);
    }
}
