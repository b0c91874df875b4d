package io.sortie.format.track;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.regex.Pattern;

/** What the track files share: the test of a fix, and the reading of numbers. */
final class Fixes {

    /** A file's own extra values are kept under so many names at most. */
    static final int MOST_EXTRAS = 100;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    private Fixes() {}

    /** NaN for anything but a plain number. */
    static double number(String text) {
        String plain = text.strip();
        return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    /** Adds a position in degrees, or notes why it is none. */
    static boolean add(SampleSink sink, double time, double latitude, double longitude, String place) {
        String fault = Double.isNaN(time)
                ? "point with no readable time"
                : !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
                        ? "point with no readable position"
                        : latitude == 0 && longitude == 0 ? "position of 0, 0, which marks no fix" : "";
        if (!fault.isEmpty()) {
            sink.note(Note.skipped(fault, place));
            return false;
        }
        sink.add(LATITUDE, time, degrees(latitude));
        sink.add(LONGITUDE, time, degrees(longitude));
        return true;
    }

    /** Adds a value in its unit, unless it is negative, as a phone marks a speed, course or accuracy that it lacks. */
    static void addUnlessNegative(
            SampleSink sink, Channel channel, double time, Unit unit, double value, String place) {
        if (value < 0) {
            sink.note(Note.skipped("negative " + channel + ", which marks it unknown", place));
        } else {
            sink.add(channel, time, unit.toSi(value));
        }
    }

    /** A value whose unit the file does not state, and which therefore may not have a canonical name. */
    static Channel plain(String name) {
        return Channel.of(Channels.find(name).isPresent() || name.equals("time") ? name + "_raw" : name, Units.NONE);
    }
}
