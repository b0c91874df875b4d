package io.sortie.geometry;

/** Arithmetic on angles in radians. */
public final class Angles {
    private static final double TURN = 2 * Math.PI; // rad

    private Angles() {}

    /** The same direction between -π and π. */
    public static double signed(double angle) {
        return Math.abs(angle) <= Math.PI ? angle : Math.IEEEremainder(angle, TURN);
    }

    /** The same direction from 0 up to 2π. */
    public static double compass(double angle) {
        double reduced = signed(angle);
        return reduced >= 0 ? reduced : (reduced + TURN) % TURN;
    }

    /** {@code a - b} the short way round. */
    public static double difference(double a, double b) {
        return signed(a - b);
    }
}
