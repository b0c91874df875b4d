package io.sortie.format.das;

import io.sortie.format.text.Cells;
import java.util.List;
import java.util.function.Predicate;

/** Questions about the first rows of a table, from which its reading is decided. */
final class FirstRows {
    private FirstRows() {}

    /** Whether there are rows, and none has anything in the column. */
    static boolean isEmpty(List<Cells> sample, int column) {
        return !sample.isEmpty() && sample.stream().allMatch(row -> row.isMissing(column));
    }

    static double[] values(List<Cells> sample, int column) {
        return sample.stream()
                .mapToDouble(row -> row.number(column))
                .filter(Double::isFinite)
                .toArray();
    }

    static boolean most(List<Cells> sample, Predicate<Cells> test) {
        return 2 * sample.stream().filter(test).count() > sample.size();
    }
}
