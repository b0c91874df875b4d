package io.sortie.format.device;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The axes of phones, the BNO055 and NovAtel's vehicle frame: x right, y forward, z up, with attitude against east,
 * north and up. Swapping x with y and negating z gives body axes and north, east, down; doing so again goes back.
 */
public final class ZUp {
    /** Acceleration without gravity, in body axes. */
    public static final List<Channel> LINEAR_ACCEL = accelerations("linear_accel");

    /** The part of the specific force that a sensor's own filter puts down to gravity. */
    public static final List<Channel> GRAVITY = accelerations("gravity");

    /** A yaw whose zero is not north. */
    public static final Channel HEADING_RELATIVE = HEADING.named("heading_relative");

    private ZUp() {}

    public static Vector3 swap(Vector3 v) {
        return new Vector3(v.y(), v.x(), 0 - v.z());
    }

    public static Rotation swap(Rotation q) {
        return new Rotation(q.w(), q.y(), q.x(), 0 - q.z());
    }

    /** Adds a vector given in z-up axes. */
    public static void add(SampleSink sink, List<Channel> axes, double time, Vector3 zUp) {
        sink.add(axes, time, zUp.y(), zUp.x(), 0 - zUp.z());
    }

    /** The rotation of a quaternion, unless it is far from unit length, as one is before a filter starts. */
    public static Optional<Rotation> rotation(double w, double x, double y, double z) {
        return Math.abs(w * w + x * x + y * y + z * z - 1) < 0.05
                ? Optional.of(new Rotation(w, x, y, z))
                : Optional.empty();
    }

    /** Adds roll, pitch, and the yaw under the given channel, which says where its north is. */
    public static void addAttitude(SampleSink sink, Channel heading, double time, Rotation bodyToNed) {
        EulerAngles angles = bodyToNed.toEuler();
        sink.add(ROLL, time, angles.roll());
        sink.add(PITCH, time, angles.pitch());
        sink.add(heading, time, Angles.compass(angles.yaw()));
    }

    private static List<Channel> accelerations(String name) {
        return Stream.of("_x", "_y", "_z")
                .map(axis -> ACCEL_X.named(name + axis))
                .toList();
    }
}
