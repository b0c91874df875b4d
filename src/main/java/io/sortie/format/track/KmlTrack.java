package io.sortie.format.track;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.device.FixAccuracy;
import io.sortie.format.device.NotesOnce;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A track as KML lists it: times, places and further arrays, which belong together by their order. */
final class KmlTrack {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");

    /** They turn a drawn model, whose own axes the file does not state, so they are not the aircraft's attitude. */
    private static final List<String> ANGLES = List.of("model_heading", "model_tilt", "model_roll");

    /** Below it, a leg is a receiver's scatter. */
    private static final double SLOWEST_METRES_A_SECOND = 0.5;

    String altitudeMode = "";

    /** Whether its end was reached. */
    boolean whole;

    private final DoubleStream.Builder times = DoubleStream.builder();

    /** Longitude, latitude and height in turn. */
    private final DoubleStream.Builder places = DoubleStream.builder();

    private final Map<String, DoubleStream.Builder> arrays = new LinkedHashMap<>();
    private int timeCount;
    private int placeCount;
    private boolean hasHeights;

    void addTime(double time) {
        times.add(time);
        timeCount++;
    }

    void addPlace(String text) {
        double[] place = triple(text);
        DoubleStream.of(place).forEach(places);
        hasHeights |= Math.abs(place[2]) > 0;
        placeCount++;
    }

    void addAngles(String text) {
        double[] angles = triple(text);
        for (int at = 0; at < angles.length; at++) {
            array(ANGLES.get(at)).add(angles[at]);
        }
    }

    DoubleStream.Builder array(String name) {
        if (name.length() > 1000 || (arrays.size() >= Fixes.MOST_EXTRAS && !arrays.containsKey(name))) {
            throw new BadInputException("a track has more than the limit of " + Fixes.MOST_EXTRAS
                    + " arrays, or one with an endless name; check that this is a recording");
        }
        return arrays.computeIfAbsent(name.isBlank() ? "array" : name.strip(), key -> DoubleStream.builder());
    }

    boolean isEmpty() {
        return timeCount == 0;
    }

    /** With one missing, there is no telling from where on the rest are shifted. A track cut short lacks only its end. */
    boolean isUnpaired() {
        return whole && timeCount > 0 && timeCount != placeCount;
    }

    /** Only once. */
    void write(SampleSink sink, NotesOnce once) {
        if (isUnpaired()) {
            sink.note(Note.skipped("track that has not as many times as places", timeCount + " and " + placeCount));
            return;
        }
        double[] time = times.build().limit(placeCount).toArray();
        double[] place = places.build().toArray();
        Optional<Channel> height = time.length == 0 ? Optional.empty() : height(once);
        for (int at = 0; at < time.length; at++) {
            if (!Fixes.add(sink, time[at], place[3 * at + 1], place[3 * at], "point " + (at + 1))) {
                time[at] = Double.NaN;
            } else if (height.isPresent()) {
                sink.add(height.get(), time[at], place[3 * at + 2]);
            }
        }
        arrays.forEach((name, array) -> {
            double[] values = array.build().toArray();
            if (values.length != time.length) {
                sink.note(Note.skipped("array that has not one value for each point", name));
                return;
            }
            Optional<Unit> shown = unitShown(name, values, time, place);
            if (shown.isPresent()) {
                once.note(Note.assumed("the array '" + name + "' is in " + shown.get() + ", as the fixes show"));
            } else if (name.matches("bank|roll|pitch|heading|course")) {
                once.note(
                        Note.assumed(
                                "a track's arrays of angles are in degrees, with right wing down and nose up positive, and from true north"));
            }
            for (int at = 0; at < time.length; at++) {
                String point = "point " + (at + 1);
                if (!Double.isNaN(time[at]) && shown.isPresent()) {
                    Channel channel = name.equals("course") ? TRACK : GROUND_SPEED;
                    Fixes.addUnlessNegative(sink, channel, time[at], shown.get(), values[at], point);
                } else if (!Double.isNaN(time[at])) {
                    add(sink, name, time[at], values[at], point);
                }
            }
        });
    }

    /** Radians for a course, or m/s for a speed, where most legs between the fixes bear that out. */
    private static Optional<Unit> unitShown(String name, double[] values, double[] time, double[] place) {
        boolean course =
                name.equals("course") && DoubleStream.of(values).noneMatch(value -> value > 2 * Math.PI + 0.01);
        if (!course && !name.equals("speed")) {
            return Optional.empty();
        }
        int votes = 0;
        for (int at = 1; at < time.length; at++) {
            if (time[at] > time[at - 1] && values[at] > 0) {
                Vector3 leg = fix(place, at - 1).stepTo(fix(place, at));
                double speed = Math.hypot(leg.x(), leg.y()) / (time[at] - time[at - 1]);
                double bearing = Math.atan2(leg.y(), leg.x());
                boolean agrees = course
                        ? Math.cos(values[at] - bearing) > Math.max(0.9, Math.cos(degrees(values[at]) - bearing))
                        : Math.abs(values[at] / speed - 1) < 0.25;
                votes += speed < SLOWEST_METRES_A_SECOND ? 0 : agrees ? 1 : -1;
            }
        }
        return votes > 1 ? Optional.of(course ? Units.RADIAN : Units.METRE_PER_SECOND) : Optional.empty();
    }

    private static Geodetic fix(double[] place, int at) {
        return new Geodetic(degrees(place[3 * at + 1]), degrees(place[3 * at]), 0);
    }

    private Optional<Channel> height(NotesOnce once) {
        if (!hasHeights) {
            return Optional.empty();
        }
        if (altitudeMode.startsWith("relativeTo")) {
            return Optional.of(HEIGHT_AGL);
        }
        if (!altitudeMode.equals("absolute")) {
            once.note(Note.assumed(
                    "heights are above sea level, though the track is drawn on the ground and so states no datum"));
        }
        return Optional.of(ALTITUDE);
    }

    /** The names with a meaning are ForeFlight's. */
    private static void add(SampleSink sink, String name, double time, double value, String place) {
        switch (name) {
            case "course" -> Fixes.addUnlessNegative(sink, TRACK, time, Units.DEGREE, value, place);
            case "heading" -> Fixes.addUnlessNegative(sink, HEADING, time, Units.DEGREE, value, place);
            case "speed_kts" -> Fixes.addUnlessNegative(sink, GROUND_SPEED, time, Units.KNOT, value, place);
            case "acc_horiz" ->
                Fixes.addUnlessNegative(sink, FixAccuracy.HORIZONTAL_ACCURACY, time, Units.METRE, value, place);
            case "acc_vert" ->
                Fixes.addUnlessNegative(sink, FixAccuracy.VERTICAL_ACCURACY, time, Units.METRE, value, place);
            case "bank", "roll" -> sink.add(ROLL, time, degrees(value));
            case "pitch" -> sink.add(PITCH, time, degrees(value));
            case "model_heading", "model_tilt", "model_roll" ->
                sink.add(Channel.of(name, Units.DEGREE), time, degrees(value));
            default -> sink.add(Fixes.plain(name), time, value);
        }
    }

    /** Two or three numbers, with NaN for a third that is left out; all NaN for anything else. */
    private static double[] triple(String text) {
        String[] parts = SEPARATOR.split(text.strip(), 4);
        return IntStream.range(0, 3)
                .mapToDouble(at -> at < parts.length && parts.length <= 3 ? Fixes.number(parts[at]) : Double.NaN)
                .toArray();
    }
}
