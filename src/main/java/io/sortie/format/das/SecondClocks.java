package io.sortie.format.das;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds tables that stand side by side, each with its own clock, and that would be read as one. */
final class SecondClocks {
    private static final int FEWEST_ROWS = 5;

    /** Two clocks of one table keep pace to a quarter, which is this much of a decade. */
    private static final double PACE_DECADES = 0.1;

    private SecondClocks() {}

    /** @param used the columns that the time is read from */
    static void warn(List<Heading> headings, List<Cells> sample, int clock, BitSet used, SampleSink sink) {
        IntStream.range(0, headings.size())
                .filter(other -> !used.get(other) && disagrees(headings, sample, clock, other))
                .findFirst()
                .ifPresent(
                        other -> sink.note(
                                Note.warning(
                                        "column " + (other + 1) + ", '" + headings.get(other)
                                                + "', is a second clock, and disagrees with '" + headings.get(clock)
                                                + "', which times every column; if some go with it, give them and it a sheet, file or struct of their own")));
    }

    private static boolean disagrees(List<Heading> headings, List<Cells> sample, int clock, int other) {
        Heading first = headings.get(clock);
        Heading second = headings.get(other);
        if (!second.key().contains("time") && !second.name().matches("t|t_.+|.+_t") && !second.equals(first)) {
            return false;
        }
        List<Cells> rows = sample.stream()
                .filter(row -> !row.isMissing(clock) && !row.isMissing(other))
                .toList();
        if (second.equals(first)) {
            return FirstRows.most(rows, row -> !row.text(clock).equals(row.text(other)));
        }
        double decades = Math.log10(advance(rows, other) / advance(rows, clock));
        Optional<Double> stated = ClockColumn.unitOf(first)
                .flatMap(own -> ClockColumn.unitOf(second).map(Unit::scale).map(scale -> own.scale() / scale));
        // With no units, one may count any tenth of the other's, or minutes or hours.
        return stated.map(ratio -> Math.abs(decades - Math.log10(ratio)) > PACE_DECADES)
                .orElseGet(() -> Math.abs(decades - Math.rint(decades)) > PACE_DECADES
                        && DoubleStream.of(60, 3600, 86_400)
                                .allMatch(ratio -> Math.abs(Math.abs(decades) - Math.log10(ratio)) > PACE_DECADES));
    }

    /** From the first row to the last; NaN unless it rises in every one. */
    private static double advance(List<Cells> rows, int column) {
        double[] stamps = rows.stream().mapToDouble(row -> row.number(column)).toArray();
        return stamps.length >= FEWEST_ROWS
                        && IntStream.range(1, stamps.length).allMatch(at -> stamps[at] > stamps[at - 1])
                ? stamps[stamps.length - 1] - stamps[0]
                : Double.NaN;
    }
}
