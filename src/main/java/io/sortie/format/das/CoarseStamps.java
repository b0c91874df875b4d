package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Spreads the rows that share a stamp over the clock's tick, for a table whose clock is coarser than its rows. */
final class CoarseStamps implements TimedRows {
    /** A clock that stands still for longer has stopped, and times nothing. */
    private static final int MOST_ROWS = 10_000;

    private final SampleSink sink;
    private final TimedRows next;
    private final List<double[]> group = new ArrayList<>();
    private double stamp = Double.NaN;
    private double tick = Double.POSITIVE_INFINITY;
    private int usualRows;
    private long firstLine;

    CoarseStamps(SampleSink sink, TimedRows next) {
        this.sink = sink;
        this.next = next;
    }

    /** Whether many of the first rows give a column a new value with no new time. */
    static boolean areNeeded(List<Cells> sample, int timeColumn) {
        long clashes = IntStream.range(1, sample.size())
                .filter(at -> clash(sample.get(at - 1), sample.get(at), timeColumn))
                .count();
        return clashes > 1 && 5 * clashes > sample.size();
    }

    private static boolean clash(Cells before, Cells row, int timeColumn) {
        return before.text(timeColumn).equals(row.text(timeColumn))
                && IntStream.range(0, row.size())
                        .anyMatch(column -> Math.abs(row.number(column) - before.number(column)) > 0);
    }

    @Override
    public void add(double time, double[] values, long line) {
        if (time != stamp) {
            tick = time > stamp ? Math.min(tick, time - stamp) : tick;
            flush(group.size());
            stamp = time;
            firstLine = line;
        } else if (group.size() == MOST_ROWS) {
            sink.note(
                    Note.skipped("row at which the clock has stood still for " + MOST_ROWS + " rows", "line " + line));
            return;
        }
        group.add(values.clone());
    }

    @Override
    public void finish() {
        if (group.size() > 1 && Double.isInfinite(tick)) {
            throw new BadInputException(
                    "its time column never advances; time the rows with 'rate' under [time] in a profile");
        }
        flush(Math.max(usualRows, group.size()));
        next.finish();
    }

    private void flush(int slots) {
        for (int row = 0; row < group.size(); row++) {
            next.add(
                    row == 0 ? stamp : stamp + (Double.isInfinite(tick) ? 0 : tick * row / slots),
                    group.get(row),
                    firstLine + row);
        }
        if (group.size() > 1) {
            sink.note(new Note(
                    Note.Kind.REPAIRED,
                    "row that shares its time with the one before, spread over the clock's tick",
                    group.size() - 1,
                    List.of("line " + (firstLine + 1))));
        }
        usualRows = group.size();
        group.clear();
    }
}
