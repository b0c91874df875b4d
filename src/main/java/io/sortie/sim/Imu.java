package io.sortie.sim;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.GYRO;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.stream.Stream;

/**
 * MEMS gyros and accelerometers on a shaking mount. Noise is the RMS of each sample, vibration its rough peak.
 *
 * @param gyroDrift the RMS of a slow change in the bias
 * @param gyroScale 1 when true
 * @param engine revolutions a second
 */
record Imu(
        double gyroNoise,
        Vector3 gyroBias,
        double gyroDrift,
        double gyroScale,
        double gyroVibration,
        double accelNoise,
        Vector3 accelBias,
        double vibration,
        double engine)
        implements Sensor {
    private static final double DRIFT_MEMORY = 300;

    static Imu read(Keys keys) {
        return new Imu(
                keys.number("gyro_noise", Units.DEGREE_PER_SECOND, 0.1, 0, 100),
                keys.vector("gyro_bias", Units.DEGREE_PER_SECOND, 100),
                keys.number("gyro_drift", Units.DEGREE_PER_SECOND, 0, 0, 10),
                keys.number("gyro_scale", Units.NONE, 1, 0.5, 2),
                keys.number("gyro_vibration", Units.DEGREE_PER_SECOND, 0, 0, 100),
                keys.number("accel_noise", Units.METRE_PER_SECOND_SQUARED, 0.03, 0, 100),
                keys.vector("accel_bias", Units.METRE_PER_SECOND_SQUARED, 10),
                keys.number("vibration", Units.METRE_PER_SECOND_SQUARED, 0, 0, 100),
                keys.number("rpm", Units.NONE, 2330, 100, 60_000) / 60);
    }

    @Override
    public List<Channel> channels() {
        return Stream.concat(GYRO.stream(), ACCEL.stream()).toList();
    }

    @Override
    public Sampler start(Noise noise) {
        List<Drift> drifts = Stream.of("x", "y", "z")
                .map(axis -> new Drift(noise.of(axis), DRIFT_MEMORY, 10))
                .toList();
        Vibration turning = new Vibration(engine, noise.of("turning"));
        Vibration shaking = new Vibration(engine, noise.of("shaking"));
        return (moment, out) -> {
            double step = moment.step();
            Vector3 drift = new Vector3(
                    drifts.get(0).next(step),
                    drifts.get(1).next(step),
                    drifts.get(2).next(step));
            out.put(
                    GYRO,
                    moment.rate()
                            .times(gyroScale)
                            .plus(gyroBias)
                            .plus(drift.times(gyroDrift))
                            .plus(turning.at(moment.truth()).times(gyroVibration))
                            .plus(noise.vector(gyroNoise)));
            out.put(
                    ACCEL,
                    moment.force()
                            .plus(accelBias)
                            .plus(shaking.at(moment.truth()).times(vibration))
                            .plus(noise.vector(accelNoise)));
        };
    }
}
