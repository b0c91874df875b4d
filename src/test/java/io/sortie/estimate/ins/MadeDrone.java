package io.sortie.estimate.ins;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A simulated craft that may point any way as it moves. Velocities and accelerations are differences of positions, and
 * body rates come from Euler's equations, so it shares no formula for a lever arm with the filter.
 *
 * @param path of the IMU, in metres north, east and down, against time
 * @param angles roll, pitch and heading against time
 */
record MadeDrone(double duration, DoubleFunction<Vector3> path, DoubleFunction<Vector3> angles) {
    private static final Geodetic HOME = Geodetic.ofDegrees(33, 35, 100);
    private static final double RATE = 50; // Hz
    private static final double HALF_STEP = 1e-3; // s

    /** What a perfect IMU reads, with the attitude, and the place and velocity of a point given in body axes. */
    Recording seenAt(Vector3 point) {
        DoubleFunction<Vector3> pointPath =
                time -> path.apply(time).plus(attitude(time).apply(point));
        RecordingBuilder out = new RecordingBuilder("made drone");
        for (int i = 0; i <= duration * RATE; i++) {
            double time = i / RATE;
            Vector3 euler = angles.apply(time);
            Vector3 change = slope(angles, time);
            double turn = change.z() * Math.cos(euler.y());
            out.add(
                    Channels.GYRO,
                    time,
                    change.x() - change.z() * Math.sin(euler.y()),
                    change.y() * Math.cos(euler.x()) + turn * Math.sin(euler.x()),
                    turn * Math.cos(euler.x()) - change.y() * Math.sin(euler.x()));
            Vector3 force = attitude(time)
                    .inverse()
                    .apply(slope(at -> slope(path, at), time).minus(Vector3.Z.times(Units.GRAVITY)));
            out.add(Channels.ACCEL, time, force.x(), force.y(), force.z());
            out.add(List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING), time, euler.x(), euler.y(), euler.z());
            Vector3 velocity = slope(pointPath, time);
            out.add(
                    List.of(Channels.VEL_NORTH, Channels.VEL_EAST, Channels.VEL_DOWN),
                    time,
                    velocity.x(),
                    velocity.y(),
                    velocity.z());
            Geodetic place = HOME.moved(pointPath.apply(time));
            out.add(
                    List.of(Channels.LATITUDE, Channels.LONGITUDE, Channels.ALTITUDE),
                    time,
                    place.latitude(),
                    place.longitude(),
                    place.height());
        }
        return out.build();
    }

    private Rotation attitude(double time) {
        Vector3 euler = angles.apply(time);
        return Rotation.ofEuler(euler.x(), euler.y(), euler.z());
    }

    private static Vector3 slope(DoubleFunction<Vector3> curve, double time) {
        return curve.apply(time + HALF_STEP)
                .minus(curve.apply(time - HALF_STEP))
                .times(0.5 / HALF_STEP);
    }
}
