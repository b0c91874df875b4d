package io.sortie.format;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How a sensor sits in the aircraft. Decoders give a sensor's own forward, right and down: for a phone its top edge,
 * its right edge and its back, so one that lies screen up with its top edge forward needs no mount.
 *
 * @param sensorToBody turns a vector in the sensor's forward, right and down into body axes
 */
public record Mount(Rotation sensorToBody) {
    /** The sensor's axes are the body's. */
    public static final Mount FLAT = new Mount(Rotation.IDENTITY);

    private static final double NEGLIGIBLE = 1e-9;
    private static final Pattern FACING = Pattern.compile("(screen|top)-([a-z]+)");
    private static final Map<String, Vector3> DIRECTIONS = Map.of(
            "forward",
            Vector3.X,
            "aft",
            Vector3.X.times(-1),
            "right",
            Vector3.Y,
            "left",
            Vector3.Y.times(-1),
            "down",
            Vector3.Z,
            "up",
            Vector3.Z.times(-1));
    private static final Map<String, String> NAMED = new TreeMap<>(Map.of(
            "flat", "screen-up,top-forward",
            "face-down", "screen-down,top-forward",
            "portrait", "screen-aft,top-up",
            "portrait-inverted", "screen-aft,top-down",
            "landscape-left", "screen-aft,top-left",
            "landscape-right", "screen-aft,top-right"));
    private static final List<List<Channel>> VECTORS =
            List.of(Channels.GYRO, Channels.ACCEL, Channels.MAG, ZUp.LINEAR_ACCEL, ZUp.GRAVITY);

    /**
     * Reads one of {@link #names}; where the screen and the top edge point, as in "screen-aft,top-up"; or the sensor's
     * attitude in the level aircraft as "ROLL,PITCH,YAW" in degrees.
     *
     * @throws BadInputException for any other text
     */
    public static Mount parse(String text) {
        String spec = text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        List<String> parts = List.of(NAMED.getOrDefault(spec, spec).split("\\s*,\\s*", -1));
        try {
            if (parts.size() == 3) {
                double[] angles = parts.stream()
                        .mapToDouble(part -> degrees(Decimals.parse(part)))
                        .toArray();
                return new Mount(Rotation.ofEuler(angles[0], angles[1], angles[2]));
            }
            if (parts.size() == 2) {
                return facing(direction(parts, "screen"), direction(parts, "top"));
            }
        } catch (BadInputException e) {
            throw e.at("mount '" + text + "'");
        }
        throw new BadInputException("no mount '" + text + "'; give one of " + String.join(", ", names())
                + ", directions like screen-aft,top-up, or ROLL,PITCH,YAW in degrees");
    }

    /** The named orientations. */
    public static List<String> names() {
        return List.copyOf(NAMED.keySet());
    }

    /** The recording with its gyro, accelerometer, magnetometer and attitude in body axes. */
    public Recording apply(Recording sensor) {
        if (isSame(FLAT)) {
            return sensor;
        }
        Map<String, Series> turned = new HashMap<>();
        VECTORS.forEach(axes -> turnVector(sensor, axes, turned));
        turnAttitude(sensor, turned);
        List<Series> body = new ArrayList<>();
        List<Note> notes = new ArrayList<>();
        for (Series before : sensor.allSeries()) {
            Series after =
                    Objects.requireNonNullElse(turned.remove(before.channel().name()), before);
            body.add(after);
            if (after.isEmpty()) {
                notes.add(Note.skipped(
                        "channel that the mount cannot turn without the other axes",
                        before.channel().name()));
            }
        }
        body.addAll(turned.values());
        return sensor.withSeries(body).withNotes(notes).withFact("mount", toString());
    }

    /** The shortest text that {@link #parse} reads as this mount. */
    @Override
    public String toString() {
        Optional<String> name =
                NAMED.keySet().stream().filter(one -> isSame(parse(one))).findFirst();
        Optional<String> screen = nameOf(sensorToBody.apply(Vector3.Z).times(-1));
        Optional<String> top = nameOf(sensorToBody.apply(Vector3.X));
        if (name.isPresent()) {
            return name.get();
        }
        if (screen.isPresent() && top.isPresent()) {
            return "screen-" + screen.get() + ",top-" + top.get();
        }
        EulerAngles angles = sensorToBody.toEuler();
        return DoubleStream.of(angles.roll(), angles.pitch(), angles.yaw())
                .mapToObj(angle -> Decimals.plain(Math.rint(Math.toDegrees(angle) * 1e6) / 1e6))
                .collect(Collectors.joining(","));
    }

    private boolean isSame(Mount other) {
        return sensorToBody.angleTo(other.sensorToBody) < NEGLIGIBLE;
    }

    private void turnVector(Recording sensor, List<Channel> axes, Map<String, Series> turned) {
        List<Series> given = axes.stream().map(axis -> seriesOf(sensor, axis)).toList();
        for (int axis = 0; axis < 3; axis++) {
            Vector3 row = sensorToBody.inverse().apply(Vector3.AXES.get(axis));
            double[] weights = DoubleStream.of(row.x(), row.y(), row.z())
                    .map(weight -> Math.abs(weight - Math.rint(weight)) < 1e-14 ? Math.rint(weight) : weight)
                    .toArray();
            Series sum = null;
            for (int from = 0; from < 3; from++) {
                double weight = weights[from];
                Series part = given.get(from);
                // A square mount needs only one axis for each, so a lone axis survives it.
                if (weight != 0) {
                    sum = sum == null
                            ? part.map(axes.get(axis), (time, value) -> weight * value)
                            : sum.map(axes.get(axis), (time, value) -> value + weight * part.valueAt(time));
                }
            }
            if (sum != null && (!sum.isEmpty() || sensor.has(axes.get(axis)))) {
                turned.put(axes.get(axis).name(), sum);
            }
        }
    }

    private void turnAttitude(Recording sensor, Map<String, Series> turned) {
        Series roll = seriesOf(sensor, ROLL);
        Series pitch = seriesOf(sensor, PITCH);
        boolean onlyYawed = sensorToBody.apply(Vector3.Z).angleTo(Vector3.Z) < NEGLIGIBLE;
        // Roll and pitch do not depend on the heading, and each heading moves by what a zero heading would.
        DoubleFunction<EulerAngles> level = time -> Rotation.ofEuler(roll.valueAt(time), pitch.valueAt(time), 0)
                .times(sensorToBody.inverse())
                .toEuler();
        DoubleUnaryOperator swing = onlyYawed && roll.isEmpty() && pitch.isEmpty()
                ? time -> -sensorToBody.toEuler().yaw()
                : time -> level.apply(time).yaw();
        Map<Channel, DoubleBinaryOperator> turns = Map.of(
                ROLL,
                (time, value) -> level.apply(time).roll(),
                PITCH,
                (time, value) -> level.apply(time).pitch(),
                HEADING,
                (time, value) -> value + swing.applyAsDouble(time),
                HEADING_MAGNETIC,
                (time, value) -> value + swing.applyAsDouble(time),
                ZUp.HEADING_RELATIVE,
                (time, value) -> value + swing.applyAsDouble(time));
        turns.forEach((channel, turn) ->
                sensor.find(channel).ifPresent(series -> turned.put(channel.name(), series.map(channel, turn))));
    }

    private static Series seriesOf(Recording recording, Channel channel) {
        return recording.find(channel).orElseGet(() -> Series.empty(channel));
    }

    private static Mount facing(Vector3 screen, Vector3 top) {
        if (screen.dot(top) != 0) {
            throw new BadInputException("the screen and the top edge must point at right angles");
        }
        return new Mount(Rotation.ofAxes(top, top.cross(screen)));
    }

    private static Vector3 direction(List<String> parts, String side) {
        return parts.stream()
                .map(FACING::matcher)
                .filter(part -> part.matches() && part.group(1).equals(side))
                .flatMap(part -> Stream.ofNullable(DIRECTIONS.get(part.group(2))))
                .findFirst()
                .orElseThrow(() -> new BadInputException("say where the " + side + " points: " + side
                        + "- and one of forward, aft, left, right, up, down"));
    }

    private static Optional<String> nameOf(Vector3 direction) {
        return DIRECTIONS.entrySet().stream()
                .filter(entry -> entry.getValue().angleTo(direction) < NEGLIGIBLE)
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
