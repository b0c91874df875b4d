package io.sortie.format.text;

import io.sortie.data.Internal;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of one table, however they are spelled. Give it the rows in order. */
public final class Timestamps {
    @Internal
    public static final double DAY_SECONDS = 86_400;

    private static final double HOUR_SECONDS = 3600;
    private static final int MOST_CHARACTERS = 60;
    private static final int SHORTEST_MONTH_DAYS = 28;
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";

    /** 1 January 1970 as a spreadsheet counts days. */
    private static final int SERIAL_EPOCH = 25_569;

    private static final Pattern DATE = Pattern.compile(
            "(?:[a-z]{3,9},? )??(\\d{1,4}|[a-z]{3,9})[-/._ ]{1,2}(\\d{1,2}|[a-z]{3,9})[-/._, ]{1,2}(\\d{1,4})(?![\\d:])\\.?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[t_ -](\\d\\d):?(\\d\\d):?(\\d\\d.*)");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{1,4})[:_-](\\d\\d?)(?:[:_-](\\d\\d?))?(?:[.,:](\\d+))? ?(?:([ap])\\.?m\\.?)? ?(z|utc|gmt)? ?([-+]\\d\\d?(?::?\\d\\d)?)?");
    /** A spreadsheet saves a time with a fraction as 58:20.5, without its hour. */
    private static final Pattern MINUTES_ONLY = Pattern.compile("[0-5]?\\d:\\d\\d[.,]\\d+");

    /** IRIG time: the day of the year, then the time. */
    private static final Pattern IRIG = Pattern.compile("([0-3]\\d\\d)[: -](\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d+)?)");

    private static final Pattern OFFSET = Pattern.compile("([-+]?)(\\d\\d?)(?::?(\\d\\d))?(?::00)?");

    /** Which of the first two numbers in 01/02/2024 is the day. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    private final SampleSink sink;
    private @Nullable DateOrder order;
    private boolean orderInDoubt;
    private String lastDate = "";
    private double lastDay = Double.NaN;
    private double lastTimeOfDay = Double.NaN;
    private double wrapped;
    private boolean zoneNoted;

    /** The examples are cells of the same column, in which a day above 12 settles the order of day and month. */
    public Timestamps(SampleSink sink, Collection<String> examples) {
        this.sink = sink;
        for (String example : examples) {
            Matcher date = DATE.matcher(tidy(example));
            if (order == null && date.lookingAt()) {
                order = provenOrder(date);
            }
        }
    }

    /** For a table whose order of day and month is known. */
    public Timestamps(SampleSink sink, DateOrder order) {
        this.sink = sink;
        this.order = order;
    }

    /** Whether the text has the form of a date or a time. */
    public static boolean looksLikeOne(String text) {
        String tidy = tidy(text);
        return tidy.chars().anyMatch(Character::isDigit)
                && (hasDate(tidy)
                        || IRIG.matcher(tidy).matches()
                        || (tidy.contains(":") && TIME.matcher(tidy).matches()));
    }

    /** Whether the text begins with a date. */
    public static boolean hasDate(String text) {
        String tidy = tidy(text);
        Matcher date = DATE.matcher(tidy);
        return COMPACT.matcher(tidy).matches()
                || (date.lookingAt() && month(date.group(1)) >= 0 && month(date.group(2)) >= 0);
    }

    /** Seconds east of UTC in a text such as "-05:00"; NaN in any other. */
    public static double zoneOffset(String text) {
        Matcher offset = OFFSET.matcher(tidy(text));
        if (!offset.matches() || Integer.parseInt(offset.group(2)) > 14) {
            return Double.NaN;
        }
        return (offset.group(1).equals("-") ? -1 : 1) * (3600 * number(offset.group(2)) + 60 * number(offset.group(3)));
    }

    /**
     * A date and time as Unix seconds, or a bare time as seconds since the first row's midnight, or IRIG time as seconds since the year began; NaN for other text. A
     * date with no zone is taken as UTC, with a note.
     */
    public double seconds(String text) {
        String tidy = tidy(text);
        Matcher irig = IRIG.matcher(tidy);
        if (irig.matches()) {
            return DAY_SECONDS * (number(irig.group(1)) - 1) + timeOfDay(irig.group(2));
        }
        Matcher compact = COMPACT.matcher(tidy);
        if (compact.matches()) {
            tidy = compact.replaceFirst("$1-$2-$3 $4:$5:$6");
        }
        Matcher date = DATE.matcher(tidy);
        if (!date.lookingAt()) {
            return runningOn(timeOfDay(tidy), MINUTES_ONLY.matcher(tidy).matches() ? HOUR_SECONDS : DAY_SECONDS);
        }
        String rest = tidy.substring(date.end()).replaceFirst("^[t_, ]+", "");
        return date(date.group()) + sinceUtcMidnight(rest.isEmpty() ? "0:00" : rest);
    }

    /** What a time adds to the Unix seconds of its date; NaN for other text. With no zone it is UTC, with a note. */
    public double sinceUtcMidnight(String text) {
        Matcher time = TIME.matcher(tidy(text));
        if (!time.matches()) {
            return Double.NaN;
        }
        if (time.group(6) == null && time.group(7) == null && !zoneNoted) {
            zoneNoted = true;
            sink.note(Note.assumed("the times name no zone, and are taken as UTC"));
        }
        return timeOfDay(time) - (time.group(7) == null ? 0 : zoneOffset(time.group(7)));
    }

    /** The Unix seconds at the start of a date, which may be a spreadsheet's count of days; NaN for other text. */
    public double date(String text) {
        if (!text.equals(lastDate)) {
            Matcher date = DATE.matcher(tidy(text).replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
            double day = date.lookingAt()
                    ? epochDay(date)
                    : text.matches("[2-7]\\d{4}") ? number(text) - SERIAL_EPOCH : Double.NaN;
            if (Double.isNaN(day)) {
                return day;
            }
            // Even if the order was guessed wrong, midnight must not become a jump of months.
            boolean next = orderInDoubt && Math.abs(day - lastDay) >= SHORTEST_MONTH_DAYS && follows(text, lastDate);
            lastDate = text;
            lastDay = next ? lastDay + 1 : day;
        }
        return DAY_SECONDS * lastDay;
    }

    /** The seconds since midnight in a text such as "14:05:09.25" or "2:05:09 PM"; NaN in any other. */
    public static double timeOfDay(String text) {
        Matcher time = TIME.matcher(tidy(text));
        return text.contains(":") && time.matches() ? timeOfDay(time) : Double.NaN;
    }

    private static double timeOfDay(Matcher time) {
        double hours = number(time.group(1));
        double minutes = number(time.group(2));
        double fraction = time.group(4) == null ? 0 : Double.parseDouble("0." + time.group(4));
        if (minutes >= 60 || number(time.group(3)) > 60) {
            return Double.NaN;
        }
        if (time.group(3) == null && time.group(4) != null) {
            // 47:12.5 is minutes and seconds.
            return 60 * hours + minutes + fraction;
        }
        if (time.group(5) != null) {
            hours = hours % 12 + (time.group(5).equals("p") ? 12 : 0);
        }
        return 3600 * hours + 60 * minutes + number(time.group(3)) + fraction;
    }

    /** Whether one date is the day after another in either order of day and month. */
    private boolean follows(String date, String before) {
        return Stream.of(DateOrder.values())
                .map(known -> new Timestamps(sink, known))
                .anyMatch(reader -> reader.date(date) - reader.date(before) == DAY_SECONDS);
    }

    /** A time of day as seconds since the first row's midnight. */
    public double runningOn(double timeOfDay) {
        return runningOn(timeOfDay, DAY_SECONDS);
    }

    /** Unwraps a clock that starts again after each period. */
    private double runningOn(double timeOfDay, double period) {
        if (!Double.isNaN(timeOfDay)) {
            wrapped += period * (Double.isNaN(lastTimeOfDay) ? 0 : Math.rint((lastTimeOfDay - timeOfDay) / period));
            lastTimeOfDay = timeOfDay;
        }
        return wrapped + timeOfDay;
    }

    private double epochDay(Matcher date) {
        String first = date.group(1);
        String second = date.group(2);
        if (isName(first)) {
            return epochDay(date.group(3), month(first), month(second));
        }
        if (first.length() > 2) {
            return epochDay(first, month(second), month(date.group(3)));
        }
        double dayFirst = epochDay(date.group(3), month(second), month(first));
        double monthFirst = isName(second) ? Double.NaN : epochDay(date.group(3), month(first), month(second));
        if (Double.isNaN(dayFirst) || Double.isNaN(monthFirst) || dayFirst == monthFirst) {
            return Double.isNaN(dayFirst) ? monthFirst : dayFirst;
        }
        return choose(date.group(), dayFirst, monthFirst);
    }

    private double choose(String date, double dayFirst, double monthFirst) {
        if (order == null) {
            // Only American spreadsheets write 8/1/2018 without leading zeros.
            order = date.matches("(\\d/\\d+|\\d+/\\d)/\\d+") ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
            orderInDoubt = !date.contains(".");
            if (orderInDoubt) {
                String first = order == DateOrder.DAY_FIRST ? "day" : "month";
                sink.note(Note.assumed(
                        "the date " + date + " has its " + first + " first; if not, save the dates as yyyy-mm-dd"));
            }
        }
        return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
    }

    private static double epochDay(String year, int month, int day) {
        int number = Integer.parseInt(year);
        int century = number < 70 ? 2000 : 1900;
        try {
            return (double) LocalDate.of(year.length() <= 2 ? century + number : number, month, day)
                    .toEpochDay();
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private static @Nullable DateOrder provenOrder(Matcher date) {
        if (date.group(1).length() > 2 || isName(date.group(2))) {
            return null;
        }
        return month(date.group(1)) > 12
                ? DateOrder.DAY_FIRST
                : month(date.group(2)) > 12 ? DateOrder.MONTH_FIRST : null;
    }

    /** A number as it stands, or that of a month's English name; -1 for any other word. */
    private static int month(String part) {
        if (!isName(part)) {
            return Integer.parseInt(part);
        }
        int at = MONTHS.indexOf(part.substring(0, 3) + " ");
        return at < 0 ? -1 : at / 4 + 1;
    }

    private static boolean isName(String part) {
        return part.charAt(0) > '9';
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static String tidy(String text) {
        return text.length() > MOST_CHARACTERS
                ? ""
                : text.strip().toLowerCase(Locale.ROOT).replace('\u202F', ' ').replace('−', '-');
    }
}
