package io.sortie.format.das;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Units;
import io.sortie.format.device.Attitudes;
import io.sortie.format.device.Missing;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a row's vectors and attitude from a table's {@link Axes} into body axes and north, east, down. */
final class BodyAxes {
    private final List<Integer> reversed = new ArrayList<>();
    private final List<Channel> channels;
    private final Rotation bodyToTable;
    private final Rotation frameToNed;
    private final boolean turned;
    private final boolean noseIsX;
    private final int[] quaternion;
    private final int roll;
    private final int pitch;
    private final int[] headings;

    /**
     * @param given the channels of a row, as the table has them
     * @param quaternion where w, x, y and z are among them; none for an attitude in Euler angles
     */
    BodyAxes(List<Channel> given, Axes axes, int[] quaternion) {
        this.quaternion = quaternion;
        channels = new ArrayList<>(given);
        for (List<Channel> vector : List.of(Channels.GYRO, Channels.ACCEL, Channels.MAG)) {
            for (int axis = 0; axis < 3; axis++) {
                rename(
                        given.indexOf(vector.get(axis)),
                        vector,
                        axes.directions().get(axis));
            }
        }
        bodyToTable = axes.tableToBody().inverse();
        frameToNed = axes.frameToNed();
        List<String> names = given.stream().map(Channel::name).toList();
        for (int axis = 0; axis < 3 && Collections.disjoint(given, Channels.VELOCITY); axis++) {
            int at = names.indexOf("vel_frame_" + "xyz".charAt(axis));
            if (at >= 0 && given.get(at).unit().convertsTo(Units.METRE_PER_SECOND)) {
                rename(at, Channels.VELOCITY, axes.frameDirections().get(axis));
            }
        }
        turned = bodyToTable.angleTo(Rotation.IDENTITY) + frameToNed.angleTo(Rotation.IDENTITY) > 1;
        noseIsX = axes.directions().get(0).x() > 0 && axes.directions().get(2).z() != 0;
        roll = given.indexOf(ROLL);
        pitch = given.indexOf(PITCH);
        headings = (quaternion.length > 0
                        ? Stream.of(HEADING)
                        : Stream.of(HEADING, HEADING_MAGNETIC, ZUp.HEADING_RELATIVE))
                .mapToInt(heading -> names.indexOf(heading.name()))
                .filter(at -> at >= 0)
                .toArray();
    }

    /** What the values of a row are once it is turned. */
    List<Channel> channels() {
        return channels;
    }

    /** False where a quaternion is written that is no rotation, as it is before a filter starts. */
    boolean turn(double[] values) {
        for (int i = 0; i < reversed.size(); i++) {
            values[reversed.get(i)] = 0 - values[reversed.get(i)];
        }
        if (quaternion.length > 0) {
            return fromQuaternion(values);
        }
        if (turned) {
            fromEuler(values);
        }
        return true;
    }

    private void rename(int at, List<Channel> vector, Vector3 direction) {
        for (int axis = 0; axis < 3 && at >= 0; axis++) {
            double along = direction.dot(Vector3.AXES.get(axis));
            if (along != 0) {
                channels.set(at, vector.get(axis));
            }
            if (along < 0) {
                reversed.add(at);
            }
        }
    }

    private boolean fromQuaternion(double[] values) {
        Optional<EulerAngles> body = Attitudes.ofQuaternion(
                        values[quaternion[0]], values[quaternion[1]], values[quaternion[2]], values[quaternion[3]])
                .map(this::inBodyAxes);
        values[roll] = body.map(EulerAngles::roll).orElse(Double.NaN);
        values[pitch] = body.map(EulerAngles::pitch).orElse(Double.NaN);
        values[headings[0]] = body.map(EulerAngles::yaw).orElse(Double.NaN);
        return body.isPresent() || Double.isNaN(values[quaternion[0]]);
    }

    /** Roll and pitch do not depend on the heading, and each heading moves by what a zero heading would. */
    private void fromEuler(double[] values) {
        double ownRoll = roll < 0 ? Double.NaN : values[roll];
        double ownPitch = pitch < 0 ? Double.NaN : values[pitch];
        // About other axes than these, each angle needs the others.
        boolean known = (noseIsX || !Double.isNaN(ownRoll + ownPitch))
                && !Double.isInfinite(ownRoll)
                && !Double.isInfinite(ownPitch);
        EulerAngles level = known
                ? inBodyAxes(Rotation.ofEuler(Missing.or(ownRoll, 0), Missing.or(ownPitch, 0), 0))
                : new EulerAngles(Double.NaN, Double.NaN, Double.NaN);
        if (!Double.isNaN(ownRoll)) {
            values[roll] = level.roll();
        }
        if (!Double.isNaN(ownPitch)) {
            values[pitch] = level.pitch();
        }
        double clockwise = Math.rint(frameToNed.apply(Vector3.Z).z());
        for (int at : headings) {
            values[at] = compass(level.yaw() + clockwise * values[at]);
        }
    }

    private EulerAngles inBodyAxes(Rotation tableToFrame) {
        EulerAngles angles = frameToNed.times(tableToFrame).times(bodyToTable).toEuler();
        return new EulerAngles(tidy(angles.roll()), tidy(angles.pitch()), compass(angles.yaw()));
    }

    private static double compass(double angle) {
        return Angles.compass(tidy(Math.IEEEremainder(angle, 2 * Math.PI)));
    }

    /** Rounding must not turn north into 359.9999999999999°. */
    private static double tidy(double angle) {
        return Math.abs(angle) < 1e-12 ? 0 : angle;
    }
}
