package io.sortie.format.garmin;

import static io.sortie.format.text.Timestamps.DAY_SECONDS;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.TableHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds a log's rows until it ends, because only the whole of it shows which stamps to trust. Live rows pass at once. */
final class GarminLog implements TableHandler {

    /** How far a live row is put after one whose stamp it repeats. */
    private static final double NUDGE = 0.25;

    private static final double JITTER = 3;

    private final SampleSink sink;
    private final boolean live;
    private final List<Tick> ticks = new ArrayList<>();
    private final List<double[]> held = new ArrayList<>();
    private @Nullable GarminRows rows;
    private double lastLive = Double.NaN;

    GarminLog(SampleSink sink, boolean live) {
        this.sink = sink;
        this.live = live;
    }

    @Override
    public void header(Header header) {
        finish();
        rows = isEmpty(header) ? null : new GarminRows(header, sink);
    }

    @Override
    public void row(Cells row) {
        GarminRows reader = rows;
        if (reader == null || reader.isRemark(row)) {
            sink.note(Note.skipped("line that is not a row of the log", row.place()));
            return;
        }
        double[] values = reader.values(row);
        Tick tick = reader.tick(row, values);
        if (!live) {
            ticks.add(tick);
            held.add(values);
        } else if (Double.isNaN(tick.stamp())) {
            sink.note(Note.skipped("live row with no date or time", row.place()));
        } else {
            reader.dropIfNoFix(values, tick.line());
            reader.write(liveTime(tick), values, tick.line());
        }
    }

    @Override
    public void finish() {
        if (rows == null) {
            return;
        }
        // A status column that is blank throughout says nothing.
        if (held.stream().anyMatch(rows::hasFix)) {
            for (int row = 0; row < held.size(); row++) {
                rows.dropIfNoFix(held.get(row), ticks.get(row).line());
            }
        }
        rows.lookAhead(held);
        double[] times = RowTimes.of(ticks, sink);
        for (int row = 0; row < times.length; row++) {
            rows.write(times[row], held.get(row), ticks.get(row).line());
        }
        rows.finish();
        ticks.clear();
        held.clear();
    }

    /** A log with no rows looks like a table of text, whose rows are the log's header lines. */
    private static boolean isEmpty(Header header) {
        return !header.sample().isEmpty()
                && header.sample().stream()
                        .allMatch(row ->
                                IntStream.range(0, row.size()).allMatch(column -> Double.isNaN(row.number(column))));
    }

    private double liveTime(Tick tick) {
        // The G5 stamps midnight with the day before.
        double stamp =
                Math.abs(tick.stamp() + DAY_SECONDS - lastLive) <= JITTER ? tick.stamp() + DAY_SECONDS : tick.stamp();
        lastLive = stamp <= lastLive && stamp >= lastLive - JITTER ? lastLive + NUDGE : stamp;
        return lastLive;
    }
}
