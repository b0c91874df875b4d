package io.sortie.format.das;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the runs of a device that restarted, or whose counter wrapped, from being shuffled into each other: each run is
 * moved to follow the last, after a gap. Lesser disorder is left for the recording to sort.
 */
final class Restarts implements TimedRows {
    /** Fewer rising rows are no run, so a table in falling or random order is only sorted. */
    private static final int SHORTEST_RUN_ROWS = 8;

    private static final int GAP_STEPS = 10;

    private final SampleSink sink;
    private final TimedRows next;
    private double offset;
    private double start = Double.NaN;
    private double last = Double.NaN;
    private double beforeLast = Double.NaN;
    private long rows;
    private long falls;
    private double @Nullable [] held;
    private double heldTime;
    private long heldLine;

    Restarts(SampleSink sink, TimedRows next) {
        this.sink = sink;
        this.next = next;
    }

    @Override
    public void add(double time, double[] values, long line) {
        if (held != null) {
            // One wrong time is followed by a right one; a restart carries on from where it fell to.
            release(held, time >= heldTime && time < beforeLast);
        }
        if (time < last && isRestart(time)) {
            held = values.clone();
            heldTime = time;
            heldLine = line;
        } else {
            pass(time, values, line);
        }
    }

    @Override
    public void finish() {
        if (held != null) {
            release(held, false);
        }
        next.finish();
    }

    private boolean isRestart(double time) {
        return rows >= SHORTEST_RUN_ROWS
                && falls * SHORTEST_RUN_ROWS < rows
                && time < (start + beforeLast) / 2
                && !Recording.isCalendarTime(last);
    }

    private void release(double[] values, boolean restarted) {
        held = null;
        if (restarted) {
            double gap = Math.max(1, GAP_STEPS * (beforeLast - start) / (rows - 2));
            offset = Math.ceil(offset + last + gap - heldTime);
            sink.note(Note.repaired(
                    "clock that starts again; the rows after it are moved later, to follow those before",
                    "line " + heldLine + " by " + Decimals.plain(offset) + " s"));
            rows = 0;
            falls = 0;
            last = heldTime;
            pass(heldTime, values, heldLine);
        } else {
            next.add(heldTime + offset, values, heldLine);
        }
    }

    private void pass(double time, double[] values, long line) {
        start = rows++ == 0 ? time : start;
        falls += time < last ? 1 : 0;
        beforeLast = last;
        last = time;
        next.add(time + offset, values, line);
    }
}
