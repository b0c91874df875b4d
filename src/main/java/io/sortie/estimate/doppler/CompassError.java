package io.sortie.estimate.doppler;

/**
 * What the terrain shows of the compass at one time.
 *
 * @param angle added to the compass's heading, it gives the true one; in radians
 * @param variance of that angle
 */
record CompassError(double time, double angle, double variance) {
    /** The one-sigma change of the error in a second. */
    static final double WANDER = Math.toRadians(0.02);

    /** It is worth reporting once its one-sigma is below this. */
    private static final double KNOWN = Math.toRadians(0.3);

    boolean isKnown() {
        return sigma() < KNOWN;
    }

    double sigma() {
        return Math.sqrt(variance);
    }

    /** A step of the Rauch-Tung-Striebel smoother, back from the next instant, on this state alone. */
    CompassError smoothedBy(CompassError later) {
        double predicted = variance + WANDER * WANDER * (later.time - time);
        double gain = variance / predicted;
        return new CompassError(
                time,
                angle + gain * (later.angle - angle),
                variance + gain * gain * Math.min(0, later.variance - predicted));
    }
}
