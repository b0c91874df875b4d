package io.sortie.format.matlab;

import io.sortie.data.Recording;
import io.sortie.format.matlab.MatValue.Matrix;
import io.sortie.format.text.Timestamps;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A vector, or one row or column of a matrix.
 *
 * @param path the structs that it is in, and then its own name
 * @param unit empty when none is stated
 */
record Column(List<String> path, String unit, Matrix matrix, int first, int stride, int length) {
    /** 1 January 1970 as MATLAB's datenum counts days. */
    private static final double DATENUM_EPOCH_DAYS = 719_529;

    /** A step of more than this, 17 s, is not taken for one between date numbers. */
    private static final double LONGEST_DATENUM_STEP_DAYS = 2e-4;

    /** A steadily rising column with smaller steps is a latitude sooner than a clock. */
    private static final double SHORTEST_STEP_SECONDS = 5e-4;

    static Column of(List<String> path, String unit, Matrix vector) {
        return new Column(path, unit, vector, 0, 1, vector.size());
    }

    String name() {
        return path.get(path.size() - 1);
    }

    Column as(String name, String newUnit) {
        return new Column(List.of(name), newUnit, matrix, first, stride, length);
    }

    double get(int row) {
        return matrix.get(first + row * stride);
    }

    String text(int row) {
        return matrix.text(first + row * stride);
    }

    boolean risesStrictly() {
        return Double.isFinite(get(0) + get(length - 1))
                && IntStream.range(1, length).allMatch(row -> get(row) > get(row - 1));
    }

    /** Whether it rises throughout, mostly by one step, and is no mere count of the rows. */
    boolean runsLikeAClock() {
        if (length < 3 || !risesStrictly()) {
            return false;
        }
        double step = medianStep();
        long steady = IntStream.range(1, length)
                .filter(row -> Math.abs(get(row) - get(row - 1) - step) <= step / 4)
                .count();
        boolean counter = step == 1 && (get(0) == 0 || get(0) == 1) && get(length - 1) - get(0) == length - 1;
        return steady >= 0.8 * (length - 1)
                && !counter
                && (step >= SHORTEST_STEP_SECONDS || get(0) == 0 || holdsDateNumbers());
    }

    /** Whether it steps at this rate, in seconds or a thousandth or millionth of one. */
    boolean keepsPace(double hertz) {
        return length > 1 && Math.abs(Math.IEEEremainder(Math.log10(medianStep() * hertz), 3)) < 0.05;
    }

    boolean holdsDateNumbers() {
        return length > 1
                && unit.isEmpty()
                && Recording.isCalendarTime(unixSeconds(0))
                && medianStep() < LONGEST_DATENUM_STEP_DAYS
                && get(length - 1) > get(0);
    }

    /** Of a date number, which resolves only 10 microseconds. */
    double unixSeconds(int row) {
        return Math.rint((get(row) - DATENUM_EPOCH_DAYS) * Timestamps.DAY_SECONDS * 1e4) / 1e4;
    }

    /** Of the first thousand. */
    double medianStep() {
        double[] steps = IntStream.range(1, Math.min(length, 1000))
                .mapToDouble(row -> get(row) - get(row - 1))
                .sorted()
                .toArray();
        return steps[steps.length / 2];
    }
}
