package io.sortie.format;

/** Times the rows of an input that has no clock of its own. */
@FunctionalInterface
public interface RowClock {
    /** The time of the next row in seconds, later than the last. */
    double next();

    /** From zero, at a steady rate in hertz. */
    static RowClock steady(double rate) {
        long[] rows = {0};
        return () -> rows[0]++ / rate;
    }
}
