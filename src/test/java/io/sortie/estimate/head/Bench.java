package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Units;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** A simulated IMU that is moved about one place. Tests change its fields. */
final class Bench {
    private static final double HALF_STEP = 1e-3;

    final double seconds;
    final DoubleFunction<Rotation> attitude;
    double rate = 50;
    Vector3 gyroBias = new Vector3(0.5, -0.8, 0.6).times(degrees(1));
    DoubleFunction<Vector3> acceleration = time -> Vector3.ZERO;
    DoublePredicate silent = time -> false;

    /** What the gyro reads beyond its rate and bias. */
    DoubleFunction<Vector3> gyroFault = time -> Vector3.ZERO;

    private Bench(double seconds, DoubleFunction<Rotation> attitude) {
        this.seconds = seconds;
        this.attitude = attitude;
    }

    static Bench turning(double seconds, DoubleFunction<Rotation> attitude) {
        return new Bench(seconds, attitude);
    }

    Recording record() {
        Random random = new Random(1);
        RecordingBuilder out = new RecordingBuilder("bench");
        for (int i = 0; i <= seconds * rate; i++) {
            double time = i / rate;
            Vector3 spin = attitude.apply(time - HALF_STEP)
                    .inverse()
                    .times(attitude.apply(time + HALF_STEP))
                    .toVector()
                    .times(0.5 / HALF_STEP)
                    .plus(gyroBias)
                    .plus(gyroFault.apply(time))
                    .plus(MadeFlight.noise(random, degrees(0.05)));
            Vector3 force = attitude.apply(time)
                    .inverse()
                    .apply(acceleration.apply(time).minus(Vector3.Z.times(Units.GRAVITY)))
                    .plus(MadeFlight.noise(random, 0.03));
            if (!silent.test(time)) {
                out.add(Channels.GYRO, time, spin.x(), spin.y(), spin.z());
                out.add(Channels.ACCEL, time, force.x(), force.y(), force.z());
            }
        }
        return out.build();
    }

    Recording asHead() {
        Recording plain = record();
        Recording worn = Recording.of("worn");
        for (int axis = 0; axis < 3; axis++) {
            worn = worn.with(plain.series(Channels.GYRO.get(axis)).as(Channels.HEAD_GYRO.get(axis)))
                    .with(plain.series(Channels.ACCEL.get(axis)).as(Channels.HEAD_ACCEL.get(axis)));
        }
        return worn;
    }
}
