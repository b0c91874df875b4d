package io.sortie.format.bno055;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One output of the chip in a printed line. */
final class PrintedOutput {
    private static final Pattern NUMBER =
            Pattern.compile("(?<![A-Za-z0-9.])[-+]?\\d++(?:\\.(\\d++))?(?:[eE][-+]?\\d++)?");
    private static final Pattern LABEL = Pattern.compile("\\$[A-Z]{4},|[A-Za-z][^:=]{0,40}+[:=]");
    private static final Pattern BARE = Pattern.compile("[-+.\\d\\s]++");

    /** Where Adafruit's sketches start another reading on the same line. */
    private static final Pattern NEXT_PART = Pattern.compile("\\s(?=qW:|CALIBRATION:|Sys:)|(?<=\\d)\\s(?=\\s?X:)");

    final SensorOutput output;
    final double[] values;

    private PrintedOutput(SensorOutput output, double[] values) {
        this.output = output;
        this.values = values;
    }

    /** The outputs in a line; none unless all of it is understood. */
    static List<PrintedOutput> in(String line) {
        List<PrintedOutput> outputs = new ArrayList<>();
        for (String part : NEXT_PART.split(line.strip(), -1)) {
            PrintedOutput printed = of(part.strip());
            if (printed == null) {
                return List.of();
            }
            outputs.add(printed);
        }
        return outputs;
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

    private static @Nullable PrintedOutput of(String part) {
        Matcher label = LABEL.matcher(part);
        int start = label.lookingAt() ? label.end() : 0;
        SensorOutput output = start > 0 || isBare(part) ? SensorOutput.labelled(part.substring(0, start)) : null;
        double[] values = NUMBER.matcher(part.substring(start))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        return output != null && values.length == output.size ? new PrintedOutput(output, values) : null;
    }
}
