package io.sortie.format.bno055;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One reading in a printed line. */
final class Printed {
    private static final Pattern NUMBER =
            Pattern.compile("(?<![A-Za-z0-9.])[-+]?\\d++(?:\\.(\\d++))?(?:[eE][-+]?\\d++)?");
    private static final Pattern LABEL = Pattern.compile("\\$[A-Z]{4},|[A-Za-z][^:=]{0,40}+[:=]");
    private static final Pattern BARE = Pattern.compile("[-+.\\d\\s]++");

    /** Where Adafruit's sketches start another reading on the same line. */
    private static final Pattern NEXT_PART = Pattern.compile("\\s(?=qW:|CALIBRATION:|Sys:)|(?<=\\d)\\s(?=\\s?X:)");

    final Reading reading;
    final double[] values;

    private Printed(Reading reading, double[] values) {
        this.reading = reading;
        this.values = values;
    }

    /** The readings of a line; none unless all of it is understood. */
    static List<Printed> in(String line) {
        List<Printed> readings = new ArrayList<>();
        for (String part : NEXT_PART.split(line.strip(), -1)) {
            Printed printed = of(part.strip());
            if (printed == null) {
                return List.of();
            }
            readings.add(printed);
        }
        return readings;
    }

    /** Whether a line's last number has fewer decimals than the one before, as when the line was cut. */
    static boolean looksCut(String line) {
        int[] decimals = NUMBER.matcher(line)
                .results()
                .mapToInt(
                        number -> number.group(1) == null ? 0 : number.group(1).length())
                .toArray();
        return decimals.length < 2 || decimals[decimals.length - 1] < decimals[decimals.length - 2];
    }

    static boolean isBare(String line) {
        return BARE.matcher(line).matches();
    }

    private static @Nullable Printed of(String part) {
        Matcher label = LABEL.matcher(part);
        int start = label.lookingAt() ? label.end() : 0;
        Reading reading = start > 0 || isBare(part) ? Reading.labelled(part.substring(0, start)) : null;
        double[] values = NUMBER.matcher(part.substring(start))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        return reading != null && values.length == reading.size ? new Printed(reading, values) : null;
    }
}
