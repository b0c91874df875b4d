package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps rows that give a channel different values at one time, as they do when the clock is coarser than the rows, by
 * spreading them over the clock's tick. Rows that only fill each other's empty cells stay at their time.
 */
final class SharedStamps implements TimedRows {
    /** A clock that stands still for longer has stopped, and times nothing. */
    private static final int MOST_ROWS = 10_000;

    private final SampleSink sink;
    private final TimedRows next;
    private final List<double[]> rows = new ArrayList<>();
    private int size;
    private boolean clash;
    private double stamp = Double.NaN;
    private double tick = Double.POSITIVE_INFINITY;
    private int previousSize;
    private long secondLine;

    SharedStamps(SampleSink sink, TimedRows next) {
        this.sink = sink;
        this.next = next;
    }

    @Override
    public void add(double time, double[] values, long line) {
        if (time != stamp) {
            tick = Math.abs(time - stamp) < tick ? Math.abs(time - stamp) : tick;
            flush(size);
            stamp = time;
        } else if (size == MOST_ROWS) {
            sink.note(
                    Note.skipped("row at which the clock has stood still for " + MOST_ROWS + " rows", "line " + line));
            return;
        } else {
            clash = clash || differ(rows.get(0), values) || differ(rows.get(size - 1), values);
        }
        if (size == rows.size()) {
            rows.add(new double[values.length]);
        }
        secondLine = size <= 1 ? line : secondLine;
        System.arraycopy(values, 0, rows.get(size++), 0, values.length);
    }

    @Override
    public void finish() {
        if (clash && Double.isInfinite(tick)) {
            throw new BadInputException(
                    "its time column never advances; time the rows with 'rate' under [time] in a profile");
        }
        // The last tick is seldom full.
        flush(Math.max(previousSize, size));
        next.finish();
    }

    private void flush(int slots) {
        for (int row = 0; row < size; row++) {
            next.add(clash ? stamp + tick * row / slots : stamp, rows.get(row), secondLine);
        }
        if (clash) {
            String repair = "row that shares its time with the one before, spread over the clock's tick";
            sink.note(Note.repaired(repair, "line " + secondLine).times(size - 1));
        }
        previousSize = size;
        size = 0;
        clash = false;
    }

    private static boolean differ(double[] some, double[] others) {
        return IntStream.range(0, some.length).anyMatch(at -> Math.abs(some[at] - others[at]) > 0);
    }
}
