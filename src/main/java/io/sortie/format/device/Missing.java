package io.sortie.format.device;

/** Devices and recordings give NaN for a value that they lack. */
public final class Missing {
    private Missing() {}

    /** The value, unless it is NaN. */
    public static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
