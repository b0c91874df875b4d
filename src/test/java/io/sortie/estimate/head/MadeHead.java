package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** A simulated pilot who scans the sky during a true flight, with an IMU on the head. Tests change its fields. */
final class MadeHead {
    private static final double HALF_STEP = 1e-3;

    long seed = 1;
    double rate = 50;

    /** Seconds by which the head's samples fall between the airframe's. */
    double phase;

    double gyroNoise = degrees(0.2);
    double accelNoise = 0.8;
    double gyroBias = degrees(0.5);
    double gyroScale = 1;

    /** From the neck's pivot to the IMU, in the head's axes. */
    Vector3 neck = Vector3.ZERO;

    DoubleFunction<Rotation> look = MadeHead::scanning;
    DoublePredicate silent = time -> false;

    static MadeHead with(Consumer<MadeHead> change) {
        MadeHead head = new MadeHead();
        change.accept(head);
        return head;
    }

    /** Ahead for 8 s, then glances of up to 60° every few seconds. */
    static Rotation scanning(double time) {
        int glance = (int) (time / 8);
        double moved = MadeFlight.ramp(time % 8, 1.2);
        Vector3 angles = target(glance - 1).times(1 - moved).plus(target(glance).times(moved));
        return Rotation.ofEuler(angles.x(), angles.y(), angles.z());
    }

    private static Vector3 target(int glance) {
        return glance <= 0 || glance % 3 == 0
                ? Vector3.ZERO
                : new Vector3(8 * Math.sin(5.0 * glance), 18 * Math.sin(1.7 * glance), 60 * Math.sin(2.4 * glance))
                        .times(degrees(1));
    }

    /** Both IMUs and the aircraft's attitude, with the head's true angles beside them. */
    Recording record(Recording flight) {
        Random random = new Random(seed);
        RecordingBuilder out = new RecordingBuilder("made head");
        Vector3 gyroOffset = MadeFlight.noise(random, gyroBias);
        Vector3 accelOffset = MadeFlight.noise(random, 0.04);
        for (int i = 0; i / rate + phase < flight.span().end(); i++) {
            double time = i / rate + phase;
            Rotation headToBody = look.apply(time);
            EulerAngles angles = headToBody.toEuler();
            out.add(
                    List.of(Channels.HEAD_ROLL, Channels.HEAD_PITCH, Channels.HEAD_YAW),
                    time,
                    angles.roll(),
                    angles.pitch(),
                    angles.yaw());
            Vector3 own = look.apply(time - HALF_STEP)
                    .inverse()
                    .times(look.apply(time + HALF_STEP))
                    .toVector()
                    .times(0.5 / HALF_STEP);
            Vector3 spin = headToBody
                    .inverse()
                    .apply(MadeFlight.vector(flight, Channels.GYRO, time))
                    .plus(own)
                    .times(gyroScale)
                    .plus(gyroOffset)
                    .plus(MadeFlight.noise(random, gyroNoise));
            Vector3 swing = look.apply(time - HALF_STEP)
                    .apply(neck)
                    .plus(look.apply(time + HALF_STEP).apply(neck))
                    .minus(headToBody.apply(neck).times(2))
                    .times(1 / (HALF_STEP * HALF_STEP));
            Vector3 force = headToBody
                    .inverse()
                    .apply(MadeFlight.vector(flight, Channels.ACCEL, time).plus(swing))
                    .plus(accelOffset)
                    .plus(MadeFlight.noise(random, accelNoise));
            if (!silent.test(time)) {
                out.add(Channels.HEAD_GYRO, time, spin.x(), spin.y(), spin.z());
                out.add(Channels.HEAD_ACCEL, time, force.x(), force.y(), force.z());
            }
        }
        Recording made = out.build().combinedWith(flight);
        for (int axis = 0; axis < 3; axis++) {
            made = made.with(noisy(flight.series(Channels.GYRO.get(axis)), random, degrees(0.05), gyroNoise))
                    .with(noisy(flight.series(Channels.ACCEL.get(axis)), random, 0.02, accelNoise));
        }
        return made;
    }

    private static Series noisy(Series series, Random random, double biasSigma, double sigma) {
        double bias = biasSigma * random.nextGaussian();
        return series.map(series.channel(), (time, value) -> value + bias + sigma * random.nextGaussian());
    }
}
