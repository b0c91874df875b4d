package io.sortie.chart;

import java.util.stream.IntStream;

/** Round numbers for axes. */
final class Ticks {
    private static final int MOST_TICKS = 200;

    private Ticks() {}

    /** The smallest of 1, 2 and 5 times a power of ten that is no less than this. */
    static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double digit = least / power;
        return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    }

    static int decimals(double step) {
        return (int) Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
    }

    static double[] multiples(double step, double low, double high) {
        double first = Math.ceil(low / step - 1e-9);
        double count = Math.floor(high / step + 1e-9) - first + 1;
        return IntStream.range(0, (int) Math.min(MOST_TICKS, count))
                .mapToDouble(i -> (first + i) * step)
                .toArray();
    }
}
