package io.sortie.format.das;

import static io.sortie.format.text.Timestamps.DAY_SECONDS;

import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a time or a date that is spread over several columns, or packed into a number such as 140320.5. */
final class ClockParts {
    /** Seconds, and the columns that they are read from. */
    record Part(List<Integer> columns, ToDoubleFunction<Cells> seconds) {}

    private static final Pattern CLOCK_WORDS = Pattern.compile("^(gps|gnss|utc|zulu|rtc|time)+|utc$");
    private static final Pattern PACKED_DATE =
            Pattern.compile("(199|20[0-6])\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])[0-2]\\d([0-5]\\d){2}([.,]\\d+)?");

    private final List<Heading> headings;
    private final List<Cells> sample;

    ClockParts(List<Heading> headings, List<Cells> sample) {
        this.headings = headings;
        this.sample = sample;
    }

    /** The time of day, from hour, minute and second columns that stand side by side. */
    Optional<Part> hourMinuteSecond() {
        return IntStream.range(0, headings.size() - 2)
                .filter(at -> holds(at, "hours?|hrs?|hh?", 0, 25)
                        && holds(at + 1, "minutes?|mins?|mm?", 0, 60)
                        && holds(at + 2, "seconds?|secs?|ss?", 0, 61))
                .mapToObj(at -> new Part(
                        List.of(at, at + 1, at + 2),
                        row -> 3600 * row.number(at) + 60 * row.number(at + 1) + row.number(at + 2)))
                .findFirst();
    }

    /** The Unix seconds at which the day began, from year, month and day columns. */
    Optional<Part> yearMonthDay() {
        int year = find("year|yr|yy|yyyy", 0, 2200);
        int month = find("month|mon?", 1, 13);
        int day = find("day|dd", 1, 32);
        return year < 0 || month < 0 || day < 0
                ? Optional.empty()
                : Optional.of(new Part(
                        List.of(year, month, day),
                        row -> midnight(row.number(year), row.number(month), row.number(day))));
    }

    /** The fraction of a second, from its thousandths or finer parts that stand right after a clock of whole seconds. */
    Optional<Part> fractionAfter(int column) {
        int at = column + 1;
        if (at >= headings.size()
                || sample.stream()
                        .anyMatch(row ->
                                row.number(column) % 1 > 0 || row.text(column).matches(".*:\\d+[.,]\\d*[1-9].*"))) {
            return Optional.empty();
        }
        // An Arduino's millis counts from power-on, and only begins below 1000.
        boolean milli = holds(at, "ms|msecs?|milliseconds?", 0, 1e3) || (holds(at, "millis", 0, 1e3) && falls(at));
        double perSecond = milli ? 1e3 : holds(at, "us|usecs?|microseconds?", 0, 1e6) ? 1e6 : 1e9;
        return perSecond < 1e9 || holds(at, "nsecs?|nanosec(ond)?s?", 0, 1e9)
                ? Optional.of(new Part(List.of(at), row -> row.number(at) / perSecond))
                : Optional.empty();
    }

    /** Rewrites a column's times where only its heading or its other rows show what they mean. */
    UnaryOperator<String> spelling(int column) {
        if (headings.get(column).unit().matches("(?i)(mm?|min):(ss?|sec)")) {
            return text -> text.matches("\\d+:\\d+") ? text + ".0" : text;
        }
        if (isPackedDate(sample, column)) {
            return text -> text.replaceFirst("^\\d{8}", "$0 ");
        }
        // Where 14:03:20:105 follows 14:03:20:55, the last field counts milliseconds.
        boolean counted = Stream.of("\\d\\d?", "\\d{3}")
                .allMatch(
                        last -> sample.stream().anyMatch(row -> row.text(column).matches(".*\\d:\\d+:\\d+:" + last)));
        return counted
                ? text -> text.replaceFirst("(:\\d+:\\d+:)(\\d)$", "$10$2")
                        .replaceFirst("(:\\d+:\\d+:)(\\d\\d)$", "$10$2")
                : text -> text;
    }

    /** Whether every row has a number such as 20240314140320. */
    static boolean isPackedDate(List<Cells> sample, int column) {
        return !sample.isEmpty()
                && sample.stream()
                        .allMatch(row -> PACKED_DATE.matcher(row.text(column)).matches());
    }

    /** The time of day from a number such as 140320.5, where the heading or the values show that it is one. */
    Optional<Part> packed(int column) {
        double[] values = FirstRows.values(sample, column);
        String heading = headings.get(column).toString().toLowerCase(Locale.ROOT);
        boolean minuteTurns = IntStream.range(1, values.length)
                .anyMatch(i -> values[i - 1] % 100 >= 59 && values[i] % 100 < 1 && values[i] - values[i - 1] > 40);
        boolean shown = minuteTurns
                || (heading.contains("utc") && values.length > 0 && values[0] > DAY_SECONDS)
                || sample.stream().anyMatch(row -> row.text(column).matches("0[1-9]\\d{4}[.,]\\d+"));
        boolean packed = heading.contains("hhmmss")
                || (shown
                        && ClockColumn.unitOf(headings.get(column)).isEmpty()
                        && DoubleStream.of(values).noneMatch(value -> Double.isNaN(unpack(value))));
        return packed ? Optional.of(new Part(List.of(column), row -> unpack(row.number(column)))) : Optional.empty();
    }

    private static double unpack(double packed) {
        double hours = Math.floor(packed / 10_000);
        double minutes = Math.floor(packed / 100) % 100;
        double seconds = Math.rint(packed % 100 * 1e6) / 1e6;
        return packed >= 0 && hours < 24 && minutes < 60 && seconds < 61
                ? 3600 * hours + 60 * minutes + seconds
                : Double.NaN;
    }

    static double midnight(double year, double month, double day) {
        try {
            int century = year < 70 ? 2000 : year < 100 ? 1900 : 0;
            return Double.isNaN(year)
                    ? Double.NaN
                    : DAY_SECONDS
                            * LocalDate.of(century + (int) year, (int) month, (int) day)
                                    .toEpochDay();
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private boolean falls(int column) {
        double[] values = FirstRows.values(sample, column);
        return IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1]);
    }

    private int find(String names, double from, double below) {
        return IntStream.range(0, headings.size())
                .filter(at -> holds(at, names, from, below))
                .findFirst()
                .orElse(-1);
    }

    /** Nine values in ten must lie in the range, so that one damaged row does not hide the clock. */
    private boolean holds(int column, String names, double from, double below) {
        if (!CLOCK_WORDS.matcher(headings.get(column).key()).replaceAll("").matches(names)) {
            return false;
        }
        double[] values = FirstRows.values(sample, column);
        return DoubleStream.of(values)
                        .filter(value -> value >= from && value < below)
                        .count()
                > 0.9 * values.length;
    }
}
