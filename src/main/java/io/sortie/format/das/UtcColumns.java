package io.sortie.format.das;

import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import io.sortie.format.text.Timestamps;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The date and time that a table has beside a clock of its own. */
final class UtcColumns {
    private static final double AGREEMENT_SECONDS = 2;

    private final List<Integer> columns;
    private final Timestamps stamps;
    private String lastText = "";
    private double lastSeconds = Double.NaN;

    private UtcColumns(List<Integer> columns, List<Cells> sample, Profile.Time time, SampleSink sink) {
        this.columns = columns;
        stamps = TableClock.timestamps(
                time, sample.stream().map(row -> row.text(columns.get(0))).toList(), sink);
    }

    /** Those that the profile names; else, beside a clock that is itself a guess, one that keeps pace with it. */
    static Optional<UtcColumns> find(
            List<Heading> headings, List<Cells> sample, Make make, Optional<TableClock> clock, SampleSink sink) {
        if (clock.filter(own -> !own.isElapsed(sample)).isPresent()) {
            return Optional.empty();
        }
        Profile.Time time = make.profile().time();
        List<Integer> stated = make.columns(headings, make.conventions().utc());
        if (stated.size() == 1 || (!stated.isEmpty() && !FirstRows.isEmpty(sample, stated.get(0)))) {
            return Optional.of(new UtcColumns(stated, sample, time, sink));
        }
        return clock.filter(TableClock::isGuessed)
                .flatMap(own -> IntStream.range(0, headings.size())
                        .filter(at -> sample.stream()
                                .anyMatch(row -> Double.isNaN(row.number(at)) && Timestamps.hasDate(row.text(at))))
                        .mapToObj(List::of)
                        .filter(column ->
                                new UtcColumns(column, sample, time, new RecordingBuilder("")).keepsPace(own, sample))
                        .findFirst()
                        .map(column -> new UtcColumns(column, sample, time, sink)));
    }

    List<Integer> columns() {
        return columns;
    }

    /** In Unix seconds; NaN in a row that has no date. */
    double seconds(Cells row) {
        if (columns.size() > 1) {
            return dated(ClockParts.midnight(part(row, 0), part(row, 1), part(row, 2))
                    + 3600 * part(row, 3)
                    + 60 * part(row, 4)
                    + part(row, 5)
                    + part(row, 6) / 1e9);
        }
        String text = row.text(columns.get(0));
        if (!text.equals(lastText)) {
            double number = row.number(columns.get(0));
            lastText = text;
            lastSeconds = dated(
                    Double.isNaN(number)
                            ? stamps.seconds(text)
                            : Recording.isCalendarTime(number)
                                    ? number
                                    : UnitGuess.seconds(number, UnitGuess.SERIAL_DAYS));
        }
        return lastSeconds;
    }

    private double part(Cells row, int at) {
        return at < columns.size() ? row.number(columns.get(at)) : 0;
    }

    private static double dated(double seconds) {
        return Recording.isCalendarTime(seconds) ? seconds : Double.NaN;
    }

    /** Whether its second turns in the first rows, each time as the clock says that it should. */
    private boolean keepsPace(TableClock clock, List<Cells> sample) {
        int agreeing = 0;
        int turns = 0;
        double utc = Double.NaN;
        double own = Double.NaN;
        for (Cells row : sample) {
            double seen = seconds(row);
            if (!Double.isNaN(seen) && seen != utc) {
                double passed = clock.elapsed(row) - own;
                turns += Double.isNaN(utc) ? 0 : 1;
                agreeing += Math.abs(seen - utc - passed) < AGREEMENT_SECONDS && passed > (seen - utc) / 3 ? 1 : 0;
                utc = seen;
                own = clock.elapsed(row);
            }
        }
        return 2 * agreeing > turns;
    }
}
