package io.sortie.format.das;

import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.format.device.Missing;
import io.sortie.format.device.NotesOnce;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import io.sortie.format.text.Timestamps;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads each row's time from a table's clock, in its unit. */
final class TableClock {

    private final int column;
    private final int dateColumn;
    private final Optional<Unit> statedUnit;
    private final Optional<UnitGuess> unitGuess;
    private final boolean plainNumbers;
    private final boolean guessed;
    private final BitSet columns = new BitSet();
    private final ToDoubleFunction<Cells> reader;

    private TableClock(
            List<Heading> headings, List<Cells> sample, Make make, OptionalDouble rate, int column, SampleSink sink) {
        Profile.Time stated = make.profile().time();
        boolean wraps = make.conventions().wraps();
        this.column = column;
        columns.set(column);
        ClockParts parts = new ClockParts(headings, sample);
        boolean textual = ClockColumn.isTextual(sample, column);
        Optional<ClockParts.Part> split =
                parts.hourMinuteSecond().filter(part -> part.columns().get(0) == column);
        Optional<ClockParts.Part> ofDay =
                textual || stated.unit() != null ? Optional.empty() : split.or(() -> parts.packed(column));
        plainNumbers = !textual && ofDay.isEmpty();
        boolean needsDate = !plainNumbers && !isDated(sample, column);
        dateColumn = stated.date() != null
                ? ColumnPlan.require(headings, stated.date(), stated.place())
                : needsDate ? ClockColumn.findDate(headings, sample) : -1;
        Heading heading = headings.get(column);
        statedUnit = Optional.ofNullable(stated.unit()).or(() -> ClockColumn.unitOf(heading));
        guessed = stated.column() == null && ClockColumn.isGuess(heading, sample, column);
        unitGuess = guessUnit(headings, sample, rate);
        List<String> dates = sample.stream()
                .map(row -> row.text(dateColumn >= 0 ? dateColumn : column))
                .toList();
        Timestamps stamps = timestamps(stated, dates, sink);
        Optional<ClockParts.Part> date = dateColumn >= 0
                ? Optional.of(new ClockParts.Part(List.of(dateColumn), row -> stamps.date(row.text(dateColumn))))
                : parts.yearMonthDay().filter(part -> needsDate);
        ToDoubleFunction<Cells> seconds;
        if (textual) {
            seconds = texts(parts.spelling(column), stamps, date.isPresent());
        } else if (ofDay.isPresent()) {
            ToDoubleFunction<Cells> timeOfDay = use(ofDay.get());
            seconds = date.isPresent() ? timeOfDay : runningOn(timeOfDay, wraps, stamps);
        } else {
            seconds = numbers(wraps);
        }
        seconds = plus(seconds, parts.fractionAfter(columns.length() - 1).filter(part -> countsSeconds(heading)));
        noteParts(headings, ofDay.isPresent() && split.isEmpty(), sink);
        if (date.isPresent() && !textual) {
            sink.note(Note.assumed("the times name no zone, and are taken as UTC"));
        }
        ToDoubleFunction<Cells> onItsDay = seconds;
        reader = date.map(part -> dated(onItsDay, part, sink)).orElse(seconds);
    }

    /**
     * Empty when the table has no clock. The sink hears what is assumed, but for the unit.
     *
     * @param rate in rows a second, if it is known
     */
    static Optional<TableClock> find(
            List<Heading> headings, List<Cells> sample, Make make, OptionalDouble rate, SampleSink sink) {
        Profile.Time stated = make.profile().time();
        int column = stated.column() != null
                ? ColumnPlan.require(headings, stated.column(), stated.place())
                : stated.rate() != null ? -1 : ClockColumn.find(headings, sample, rate.isPresent(), sink);
        return column < 0 ? Optional.empty() : Optional.of(new TableClock(headings, sample, make, rate, column, sink));
    }

    /** In seconds; NaN when the row has none. */
    double time(Cells row) {
        return reader.applyAsDouble(row);
    }

    /** The stamp as it is written, in a clock of plain numbers. */
    double number(Cells row) {
        return row.number(column, unit());
    }

    /** That stamp in seconds. Unlike {@link #time}, it may be asked for in any order. */
    double elapsed(Cells row) {
        return UnitGuess.seconds(number(row), unit());
    }

    /** Whether it is one column of numbers that are no dates. */
    boolean isElapsed(List<Cells> sample) {
        return plainNumbers
                && columns.cardinality() == 1
                && !FirstRows.most(sample, row -> Recording.isCalendarTime(elapsed(row)));
    }

    /** Whether the column was taken for the clock without having a clock's name. */
    boolean isGuessed() {
        return guessed;
    }

    Optional<UnitGuess> unitGuess() {
        return unitGuess;
    }

    private Unit unit() {
        return statedUnit.orElseGet(() -> unitGuess.orElseThrow().unit());
    }

    int column() {
        return column;
    }

    /** The column of the date, or -1. */
    int dateColumn() {
        return dateColumn;
    }

    /** Empty when the times are not plain numbers, or when their unit is only assumed. */
    Optional<Unit> statedUnit() {
        return statedUnit.filter(unit -> plainNumbers);
    }

    boolean isUnitAssumed() {
        return plainNumbers && statedUnit.isEmpty();
    }

    /** Every column that the time is read from. */
    BitSet columns() {
        return (BitSet) columns.clone();
    }

    /** The dates may settle the order of day and month, where the profile does not. */
    static Timestamps timestamps(Profile.Time stated, List<String> dates, SampleSink sink) {
        return stated.dateOrder() == null ? new Timestamps(sink, dates) : new Timestamps(sink, stated.dateOrder());
    }

    private Optional<UnitGuess> guessUnit(List<Heading> headings, List<Cells> sample, OptionalDouble rate) {
        return isUnitAssumed()
                ? Optional.of(UnitGuess.of(headings, column, FirstRows.values(sample, column), rate))
                : Optional.empty();
    }

    private ToDoubleFunction<Cells> numbers(boolean wraps) {
        Unit unit = unit();
        DoubleUnaryOperator runningOn = wraps ? Wraps.ofCount() : DoubleUnaryOperator.identity();
        return row -> UnitGuess.seconds(runningOn.applyAsDouble(row.number(column, unit)), unit);
    }

    private static ToDoubleFunction<Cells> runningOn(
            ToDoubleFunction<Cells> timeOfDay, boolean wraps, Timestamps stamps) {
        DoubleUnaryOperator runningOn = wraps ? Wraps.ofDay() : stamps::runningOn;
        return row -> runningOn.applyAsDouble(timeOfDay.applyAsDouble(row));
    }

    private ToDoubleFunction<Cells> use(ClockParts.Part part) {
        part.columns().forEach(columns::set);
        return part.seconds();
    }

    private ToDoubleFunction<Cells> plus(ToDoubleFunction<Cells> seconds, Optional<ClockParts.Part> part) {
        if (part.isEmpty()) {
            return seconds;
        }
        ToDoubleFunction<Cells> more = use(part.get());
        return row -> seconds.applyAsDouble(row) + more.applyAsDouble(row);
    }

    /** People write a date once, and leave the cells below it empty. */
    private ToDoubleFunction<Cells> dated(ToDoubleFunction<Cells> timeOfDay, ClockParts.Part date, SampleSink sink) {
        ToDoubleFunction<Cells> midnight = use(date);
        NotesOnce once = new NotesOnce(sink);
        return new ToDoubleFunction<>() {
            private double day = Double.NaN;
            private double last = Double.NaN;

            @Override
            public double applyAsDouble(Cells row) {
                double time = timeOfDay.applyAsDouble(row);
                if (!row.isMissing(date.columns().get(0))) {
                    day = midnight.applyAsDouble(row);
                } else if (!Double.isNaN(day + time)) {
                    once.note(Note.assumed("a row with no date has the one above it, or the next after midnight"));
                    day += time < last - Timestamps.DAY_SECONDS / 2 ? Timestamps.DAY_SECONDS : 0;
                }
                last = Missing.or(time, last);
                return day + time;
            }
        };
    }

    private ToDoubleFunction<Cells> texts(UnaryOperator<String> spelling, Timestamps stamps, boolean besideDate) {
        return besideDate
                ? row -> stamps.sinceUtcMidnight(spelling.apply(row.text(column)))
                : row -> stamps.seconds(spelling.apply(row.text(column)));
    }

    /** Whether a finer column beside this one could be its fraction. */
    private boolean countsSeconds(Heading heading) {
        return !plainNumbers || heading.key().matches(".*(?<!milli|micro|nano|[mun])sec(ond)?s?");
    }

    private void noteParts(List<Heading> headings, boolean packed, SampleSink sink) {
        if (packed || columns.cardinality() > 1) {
            String names =
                    columns.stream().mapToObj(at -> headings.get(at).name()).collect(Collectors.joining(", "));
            sink.note(Note.assumed("the time is read from " + names + (packed ? " as hhmmss" : "")));
        }
    }

    private static boolean isDated(List<Cells> sample, int column) {
        return ClockParts.isPackedDate(sample, column)
                || FirstRows.most(sample, row -> Timestamps.hasDate(row.text(column)));
    }
}
