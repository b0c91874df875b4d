package io.sortie.format.das;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import io.sortie.format.text.Timestamps;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which of a table's columns is its clock, by its name or else by its values. */
final class ClockColumn {
    /** In order of preference. */
    private static final List<String> NAMES = List.of(
            "time",
            "timestamp",
            "datetime",
            "t",
            "utc",
            "utctime",
            "timeutc",
            "unixtime",
            "epoch",
            "elapsed",
            "elapsedtime",
            "timeelapsed",
            "secondselapsed",
            "seconds",
            "secs",
            "millis",
            "milliseconds",
            "micros",
            "ms",
            "xvalue",
            "zeit",
            "temps",
            "tiempo",
            "date");

    private ClockColumn() {}

    /** The index of the likeliest, or -1. The sink hears of a guess. */
    static int find(List<Heading> headings, List<Cells> sample, boolean rated, SampleSink sink) {
        int best = -1;
        int bestRank = Integer.MAX_VALUE;
        for (int index = 0; index < headings.size(); index++) {
            int rank = rank(headings.get(index), sample, index);
            if (rank < Integer.MAX_VALUE && FirstRows.isEmpty(sample, index) && (rated || sample.size() > 1)) {
                // It may yet fill, so it is the last resort.
                rank = rated ? Integer.MAX_VALUE : Integer.MAX_VALUE - 1;
            }
            if (rank < bestRank) {
                best = index;
                bestRank = rank;
            }
        }
        ClockParts parts = new ClockParts(headings, sample);
        List<Integer> split =
                parts.hourMinuteSecond().map(ClockParts.Part::columns).orElse(List.of());
        if (!split.isEmpty() && (bestRank >= NAMES.size() || isPart(best, split, parts, sample))) {
            return split.get(0);
        }
        if (bestRank == Integer.MAX_VALUE - 1) {
            sink.note(Note.assumed("column '" + headings.get(best) + "' is the clock, though it begins empty"));
        } else if (best >= 0 && bestRank >= NAMES.size()) {
            sink.note(Note.assumed(
                    "column '" + headings.get(best) + "' is the clock; if not, name the time column in a profile"));
        }
        return best;
    }

    static boolean isNamedAsClock(Heading heading) {
        return rank(heading, List.of(), 1) < NAMES.size() || heading.key().equals("t");
    }

    /** Whether a column that has a clock's name holds only the seconds, the milliseconds or the date of a split one. */
    private static boolean isPart(int column, List<Integer> split, ClockParts parts, List<Cells> sample) {
        return split.contains(column)
                || (column == split.get(2) + 1
                        && parts.fractionAfter(split.get(2)).isPresent())
                || sample.stream()
                        .anyMatch(row -> row.text(column).length() <= "30 Sep 2024".length()
                                && Timestamps.hasDate(row.text(column)));
    }

    private static int rank(Heading heading, List<Cells> sample, int index) {
        boolean otherUnit = Units.find(heading.unit())
                .filter(unit -> !unit.convertsTo(Units.SECOND) && !unit.equals(Units.NONE))
                .isPresent();
        int named = UsualNames.readings(heading)
                .filter(reading ->
                        reading.equals(heading) || timeUnit(reading.unit()).isPresent())
                .mapToInt(reading -> NAMES.indexOf(reading.key()))
                .filter(rank -> rank >= 0)
                .findFirst()
                .orElse(-1);
        // A bare T is as often a temperature.
        boolean doubtful = heading.key().equals("t") && unitOf(heading).isEmpty() && !rises(sample, index);
        if (otherUnit
                || doubtful
                || (named < 0
                        && index > 0
                        && !heading.key().contains("time")
                        && unitOf(heading).isEmpty())) {
            return Integer.MAX_VALUE;
        }
        if (named >= 0) {
            return named;
        }
        boolean timeLike = heading.key().contains("time")
                || unitOf(heading).filter(unit -> unit.scale() <= 1).isPresent();
        return isTextual(sample, index) || (timeLike && rises(sample, index)) ? NAMES.size() : Integer.MAX_VALUE;
    }

    private static boolean rises(List<Cells> sample, int column) {
        double[] values = FirstRows.values(sample, column);
        return values.length == 1
                || (values.length > 1
                        && values[values.length - 1] > values[0]
                        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]));
    }

    static Optional<Unit> unitOf(Heading heading) {
        return Stream.concat(
                        UsualNames.readings(heading).map(Heading::unit),
                        Stream.of(
                                heading.name().length() > 1 ? heading.name() : "",
                                heading.key().replaceFirst("^time(?=..)(stamp)?", "")))
                .filter(spelling ->
                        spelling.length() > 1 || spelling.equalsIgnoreCase("s") || spelling.equals(heading.unit()))
                .filter(spelling ->
                        !spelling.equalsIgnoreCase("min") || heading.key().startsWith("t"))
                .flatMap(spelling -> timeUnit(spelling).stream())
                .findFirst();
    }

    private static Optional<Unit> timeUnit(String spelling) {
        return UsualNames.unit(spelling, Units.SECOND);
    }

    static int findDate(List<Heading> headings, List<Cells> sample) {
        return IntStream.range(0, headings.size())
                .filter(index -> sample.stream()
                        .limit(3)
                        .anyMatch(row -> Timestamps.hasDate(row.text(index))
                                || (headings.get(index).key().equals("date")
                                        && row.text(index).matches("[2-7]\\d{4}|(19|20)\\d{6}"))))
                .findFirst()
                .orElse(-1);
    }

    static boolean isTextual(List<Cells> sample, int column) {
        return ClockParts.isPackedDate(sample, column)
                || FirstRows.most(
                        sample, row -> Double.isNaN(row.number(column)) && Timestamps.looksLikeOne(row.text(column)));
    }

    /** Whether a column that was taken for the clock lacks a clock's name. */
    static boolean isGuess(Heading heading, List<Cells> sample, int index) {
        return rank(heading, sample, index) >= NAMES.size();
    }
}
