package io.sortie.format.das;

import static io.sortie.format.text.Timestamps.DAY_SECONDS;

import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Quantity;
import io.sortie.data.Recording;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.text.Heading;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The unit of a clock that states none.
 *
 * @param grounds what shows it, such as "as the fixes show"; empty where only the pace suggests it
 * @param doubtful whether another unit is as likely
 */
record UnitGuess(Heading heading, Unit unit, String grounds, boolean doubtful) {
    /** Each is a thousandth of the one before. */
    static final List<Unit> UNITS = List.of(Units.SECOND, Units.MILLISECOND, Units.MICROSECOND, Units.NANOSECOND);

    /** Dates as a spreadsheet stores them. */
    static final Unit SERIAL_DAYS = new Unit("days since 1900", Quantity.TIME, DAY_SECONDS, -25_569 * DAY_SECONDS);

    private static final Unit DAYS = new Unit("days", Quantity.TIME, DAY_SECONDS, 0);

    /** Loggers write a row every so many seconds, as well as every so many milliseconds. */
    private static final double LONGEST_STEP_SECONDS = 60;

    /** The unit that makes the times a calendar's, else the rows come at the stated rate, else at a usual pace. */
    static UnitGuess of(List<Heading> headings, int column, double[] values, OptionalDouble rate) {
        Heading heading = headings.get(column);
        double first = values.length == 0 ? 0 : values[0];
        double step = step(values);
        if (first > 33_000 && first < 73_000 && (heading.key().contains("date") || (step > 0 && step < 2e-4))) {
            return new UnitGuess(heading, SERIAL_DAYS, "as its size shows", false);
        }
        // A count of microseconds since power-on passes for Unix seconds after ten minutes, but not by its pace.
        Optional<Unit> calendar = UNITS.stream()
                .filter(unit -> Recording.isCalendarTime(unit.toSi(first)) && unit.toSi(step) <= 900)
                .findFirst();
        double decades = Math.log10(step * rate.orElse(Double.NaN));
        if (Math.abs(decades - Math.rint(decades)) < 0.1 && decades > -0.5) {
            return new UnitGuess(
                    heading, tick(1 / Math.pow(10, Math.rint(decades))), "as the stated rate shows", false);
        }
        // Only a fast recorder steps so finely in seconds, and it counts from 0.
        if (first >= 0 && first < 1 && step > 0 && step < (first > 100 * step ? 2e-4 : 2e-5)) {
            return new UnitGuess(heading, DAYS, "as a spreadsheet keeps a time of day, though it may be in s", true);
        }
        return calendar.map(unit -> new UnitGuess(heading, unit, "as its size shows", false))
                .orElseGet(() -> byPace(headings, heading, values));
    }

    private static UnitGuess byPace(List<Heading> headings, Heading heading, double[] values) {
        double step = step(values);
        boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
        Unit paced = UNITS.get(step < (whole ? 2 : 8) ? 0 : step <= 2000 ? 1 : step <= 2e6 ? 2 : 3);
        boolean slowOrFast = paced.equals(Units.MILLISECOND) && step <= LONGEST_STEP_SECONDS && !hasImu(headings);
        // A device's own name for its clock may go with its own tick.
        boolean ticks = !paced.equals(Units.SECOND) && !ClockColumn.isNamedAsClock(heading);
        return new UnitGuess(heading, paced, "", slowOrFast || ticks);
    }

    /** A unit of so many seconds. */
    static Unit tick(double seconds) {
        return Units.measuring(Quantity.TIME).stream()
                .filter(unit -> Math.abs(unit.scale() / seconds - 1) < 1e-12)
                .findFirst()
                .orElseGet(() -> new Unit(Decimals.plain(seconds) + " s", Quantity.TIME, seconds, 0));
    }

    /** A stamp in seconds. */
    static double seconds(double stamp, Unit unit) {
        if (unit.scale() == DAY_SECONDS) {
            // A spreadsheet keeps no more than milliseconds.
            return Math.rint(1000 * unit.toSi(stamp)) / 1000;
        }
        // Dividing by 1000 gives the decimal that was meant; multiplying by 0.001 may not.
        double perSecond = Math.rint(1 / unit.scale());
        return Math.abs(perSecond * unit.scale() - 1) < 1e-12 ? stamp / perSecond : unit.toSi(stamp);
    }

    /** A usual small step between the stamps; 0 if there is none. */
    static double step(double[] stamps) {
        return IntStream.range(1, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - stamps[i - 1]))
                .filter(size -> size > 0)
                .sorted()
                .skip(stamps.length / 20)
                .findFirst()
                .orElse(0);
    }

    UnitGuess shown(Unit found, String by) {
        return new UnitGuess(heading, found, by, false);
    }

    Note note() {
        String rivals = ClockColumn.isNamedAsClock(heading) ? "s" : "s, or in ticks of any length";
        String text = "time column '" + heading + "' states no known unit, and is taken to be in " + unit
                + (grounds.isEmpty() ? "" : ", " + grounds)
                + (doubtful && grounds.isEmpty() ? ", though it may be in " + rivals : "")
                + "; if that is wrong, give the unit in the header, as in 'time [ms]', or in a profile";
        return doubtful ? Note.warning(text) : Note.assumed(text);
    }

    /** Nobody logs gyros once in several seconds. */
    private static boolean hasImu(List<Heading> headings) {
        return headings.stream()
                .flatMap(heading -> UsualNames.ALL.guess(heading).stream())
                .anyMatch(guess -> Channels.GYRO.contains(guess.channel()) || Channels.ACCEL.contains(guess.channel()));
    }
}
