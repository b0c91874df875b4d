package io.sortie.format.device;

import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import java.util.Optional;

/** From a device's quaternion to attitude channels. */
public final class Attitudes {
    private Attitudes() {}

    /** Empty when it is far from unit length, as one is before a filter starts. */
    public static Optional<Rotation> ofQuaternion(double w, double x, double y, double z) {
        return Math.abs(w * w + x * x + y * y + z * z - 1) < 0.05
                ? Optional.of(new Rotation(w, x, y, z))
                : Optional.empty();
    }

    /**
     * Adds roll, pitch and yaw in radians, the yaw from 0 to 2π under the given channel, which says where its north is.
     */
    public static void add(SampleSink sink, Channel heading, double time, Rotation bodyToNed) {
        EulerAngles angles = bodyToNed.toEuler();
        sink.add(ROLL, time, angles.roll());
        sink.add(PITCH, time, angles.pitch());
        sink.add(heading, time, Angles.compass(angles.yaw()));
    }
}
