package io.sortie.data;

import java.util.stream.DoubleStream;

/** The middle value, which a minority of odd ones does not pull. */
@Internal
public final class Median {
    private Median() {}

    /** Of an even count, the upper of the middle two, so it is always one of the values. NaN if there are none. */
    public static double of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
