package io.sortie.signal;

/** Cubic interpolation from the values and slopes at two ends. */
public final class Hermite {
    private Hermite() {}

    /** At {@code part} of the way, from 0 to 1. Slopes are per whole interval. */
    public static double between(double from, double fromSlope, double to, double toSlope, double part) {
        double rise = to - from;
        return from + part * rise + part * (1 - part) * ((1 - part) * (fromSlope - rise) - part * (toSlope - rise));
    }
}
