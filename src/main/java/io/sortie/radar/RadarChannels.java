package io.sortie.radar;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.DRIFT;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.stream.Stream;

/** The channels of Doppler navigation that are not canonical, and the states that follow from a velocity. */
public final class RadarChannels {
    /** Velocity over the ground along the body's x, y and z. */
    public static final List<Channel> BODY_VELOCITY = Stream.of("vel_x", "vel_y", "vel_z")
            .map(name -> Channel.of(name, Units.METRE_PER_SECOND))
            .toList();

    /** Slower than this, in m/s, a velocity has no useful direction. */
    private static final double MOVING = 1;

    private RadarChannels() {}

    /**
     * Puts out all that a velocity gives but its climb. Angles are to the ground, so they include the wind.
     *
     * @param body the velocity over the ground, in m/s along the body axes
     * @param attitude whose yaw is NaN when the heading is unknown
     */
    public static void addMotion(SampleSink out, double time, Vector3 body, EulerAngles attitude) {
        Vector3 level = Rotation.ofEuler(attitude.roll(), attitude.pitch(), 0).apply(body);
        Vector3 ned = Rotation.ofEuler(0, 0, attitude.yaw()).apply(level);
        double speed = Math.hypot(level.x(), level.y());
        out.add(BODY_VELOCITY, time, body.x(), body.y(), body.z());
        out.add(VEL_NORTH, time, ned.x());
        out.add(VEL_EAST, time, ned.y());
        out.add(GROUND_SPEED, time, speed);
        if (speed > MOVING) {
            double drift = Math.atan2(level.y(), level.x());
            out.add(TRACK, time, Angles.compass(attitude.yaw() + drift));
            out.add(DRIFT, time, drift);
            out.add(ALPHA, time, Math.atan2(body.z(), body.x()));
            out.add(BETA, time, Math.asin(body.y() / body.norm()));
        }
    }

    /**
     * Puts out height, roll, pitch and climb.
     *
     * @param height above the ground, in metres
     * @param body the velocity over the ground, in m/s along the body axes
     */
    public static void addVertical(SampleSink out, double time, double height, Vector3 body, EulerAngles attitude) {
        double down = Rotation.ofEuler(attitude.roll(), attitude.pitch(), 0)
                .apply(body)
                .z();
        out.add(HEIGHT_AGL, time, height);
        out.add(ROLL, time, attitude.roll());
        out.add(PITCH, time, attitude.pitch());
        out.add(VEL_DOWN, time, down);
        out.add(CLIMB_RATE, time, -down);
    }
}
