package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.clock.FileClock;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times the rows under one header, and passes their values to the clock stage. */
final class TimedRows {
    private final SampleSink sink;
    private final TablePlan plan;
    private final ChannelWriter writer;
    private final FileClock stage;
    private final FileClock.Table out;
    private final ToDoubleFunction<Cells> stamps;
    private final double[] values;
    private final @Nullable RowClock rowClock;
    private final @Nullable Sessions sessions;
    private final @Nullable UnitFromFixes unsettled;
    private boolean timed;
    private boolean stamped;
    private boolean finished;

    /** Rows that have no clock go on from those {@code before}. */
    TimedRows(TablePlan plan, Header header, @Nullable TimedRows before, ReadOptions options, SampleSink sink) {
        this.sink = sink;
        this.plan = plan;
        rowClock = before != null && before.rowClock != null ? before.rowClock : rowClock(options);
        if (plan.clock.isEmpty() && (rowClock == null || liesOnItsSide(header))) {
            throw noClock(header);
        }
        if (plan.clock.isPresent() && options.rate().isPresent()) {
            sink.note(Note.info("the rate is not used, because column '"
                    + plan.headings.get(plan.clock.get().column()) + "' is a clock"));
        }
        writer = new ChannelWriter(plan, sink, options.isLive());
        values = new double[writer.channels().size()];
        stage = FileClock.ofTable(sink, options);
        out = stage.table(writer.channels());
        // A link cannot wait for a date, and its own clock stage places it.
        sessions = plan.utc.isPresent() && !options.isLive() ? new Sessions(sink, out) : null;
        Optional<UnitGuess> guess = plan.clock.flatMap(TableClock::unitGuess);
        if (guess.filter(open -> open.grounds().isEmpty()).isPresent()
                && plan.clock.orElseThrow().isElapsed(plan.sample)
                && sessions == null
                && writer.channels().containsAll(List.of(Channels.LATITUDE, Channels.LONGITUDE))) {
            long mostRows = options.isLive() ? plan.sample.size() : Long.MAX_VALUE;
            unsettled = new UnitFromFixes(guess.orElseThrow(), writer.channels(), mostRows, sink, out);
            stamps = plan.clock.orElseThrow()::number;
        } else {
            unsettled = null;
            guess.ifPresent(stands -> sink.note(stands.note()));
            stamps = plan.clock.isPresent() ? plan.clock.get()::time : counted();
        }
        plan.columns.notes().forEach(sink::note);
    }

    void add(Cells row) {
        double stamp = stamps.applyAsDouble(row);
        if (!Double.isFinite(stamp)) {
            stamped |= !row.isMissing(plan.clock.map(TableClock::column).orElse(plan.counter));
            sink.note(Note.skipped("row with no readable time", row.place()));
            return;
        }
        timed = true;
        writer.read(row, values);
        if (sessions != null) {
            sessions.add(stamp, plan.utc.orElseThrow().seconds(row), values, row.line());
        } else {
            (unsettled == null ? out : unsettled).add(stamp, values, row.line());
        }
    }

    void finish() {
        if (finished) {
            return;
        }
        finished = true;
        if (sessions != null) {
            sessions.finish();
        }
        if (unsettled != null) {
            unsettled.finish();
        }
        stage.finish();
        writer.finish();
        if (!timed
                && !stamped
                && rowClock == null
                && !plan.sample.isEmpty()
                && plan.make.profile().time().column() == null) {
            throw new BadInputException("its time column is empty; give its rows a rate with --rate HZ");
        }
    }

    /** On a link, the times of arrival outrank a rate that only the table states. */
    private @Nullable RowClock rowClock(ReadOptions options) {
        boolean own = options.rate().isEmpty() && plan.make.profile().time().rate() == null;
        if (plan.rate.isEmpty() || (own && options.isLive())) {
            return options.rowClock().orElse(null);
        }
        if (own && plan.clock.isEmpty()) {
            sink.note(Note.info("the rows are timed at the " + Decimals.plain(plan.rate.getAsDouble())
                    + " Hz that the table states"));
        }
        return RowClock.steady(plan.rate.getAsDouble());
    }

    /** A counter shows where samples were lost, which counting the rows does not. */
    private ToDoubleFunction<Cells> counted() {
        RowClock steady = Optional.ofNullable(rowClock).orElseThrow();
        if (plan.counter < 0) {
            return row -> row.timedBy(steady);
        }
        Wraps wraps = Wraps.ofCount();
        double[] counts = FirstRows.values(plan.sample, plan.counter);
        double first = counts.length == 0 ? 0 : counts[0];
        double rate = plan.rate.orElseThrow();
        return row -> (wraps.applyAsDouble(row.number(plan.counter)) - first) / rate;
    }

    /** Whether a clock's name begins a row of rising numbers. */
    private static boolean liesOnItsSide(Header header) {
        return header.names().isEmpty()
                && header.sample().stream()
                        .anyMatch(row -> row.size() > 3
                                && ClockColumn.isNamedAsClock(Heading.parse(row.text(0)))
                                && IntStream.range(2, 4).allMatch(at -> row.number(at) > row.number(at - 1)));
    }

    private BadInputException noClock(Header header) {
        if (liesOnItsSide(header)) {
            return new BadInputException("its channels lie in rows, with a column for each time;"
                    + " transpose it, as with a spreadsheet's Paste Special");
        }
        long kinds = plan.sample.stream()
                .map(row -> row.text(0))
                .filter(tag -> tag.matches("[$#]?[A-Za-z]\\w*"))
                .distinct()
                .count();
        if (header.names().isEmpty() && kinds > 1) {
            return new BadInputException("its rows are records of several kinds, not one table with a header;"
                    + " save one kind to a file under a header, or name its format with --format");
        }
        String cause = header.names().isEmpty()
                ? "the table has no header with a name for each of its " + plan.headings.size() + " columns"
                : "the table has no time column";
        return new BadInputException(
                cause
                        + "; give its rows a rate with --rate HZ, or name its time column in a profile ('sortie info --write-profile' starts one)");
    }
}
