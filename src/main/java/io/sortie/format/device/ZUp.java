package io.sortie.format.device;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.HEADING;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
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

    /** From z-up axes to forward, right and down, or back. */
    public static Vector3 swap(Vector3 v) {
        return new Vector3(v.y(), v.x(), 0 - v.z());
    }

    /** From an attitude of z-up axes against east, north and up to body-to-NED, or back. */
    public static Rotation swap(Rotation q) {
        return new Rotation(q.w(), q.y(), q.x(), 0 - q.z());
    }

    /** Adds a vector given in z-up axes. */
    public static void add(SampleSink sink, List<Channel> axes, double time, Vector3 zUp) {
        sink.add(axes, time, zUp.y(), zUp.x(), 0 - zUp.z());
    }

    private static List<Channel> accelerations(String name) {
        return Stream.of("_x", "_y", "_z")
                .map(axis -> ACCEL_X.named(name + axis))
                .toList();
    }
}
