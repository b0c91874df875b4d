package io.sortie.sim.sensor;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.GYRO;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.GaussMarkov;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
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
    static final List<Channel> CHANNELS =
            Stream.concat(GYRO.stream(), ACCEL.stream()).toList();

    private static final double DRIFT_MEMORY = 300; // s

    static Imu read(ScenarioTable table) {
        return new Imu(
                table.number("gyro_noise", Units.DEGREE_PER_SECOND, 0.1, 0, 100),
                table.vector("gyro_bias", Units.DEGREE_PER_SECOND, 100),
                table.number("gyro_drift", Units.DEGREE_PER_SECOND, 0, 0, 10),
                table.number("gyro_scale", Units.NONE, 1, 0.5, 2),
                table.number("gyro_vibration", Units.DEGREE_PER_SECOND, 0, 0, 100),
                table.number("accel_noise", Units.METRE_PER_SECOND_SQUARED, 0.03, 0, 100),
                table.vector("accel_bias", Units.METRE_PER_SECOND_SQUARED, 10),
                table.number("vibration", Units.METRE_PER_SECOND_SQUARED, 0, 0, 100),
                table.number("rpm", Units.NONE, 2330, 100, 60_000) / 60);
    }

    @Override
    public Sampler start(Noise noise) {
        GaussMarkov x = new GaussMarkov(noise.of("x"), DRIFT_MEMORY, 10);
        GaussMarkov y = new GaussMarkov(noise.of("y"), DRIFT_MEMORY, 10);
        GaussMarkov z = new GaussMarkov(noise.of("z"), DRIFT_MEMORY, 10);
        Vibration turning = new Vibration(engine, noise.of("turning"));
        Vibration shaking = new Vibration(engine, noise.of("shaking"));
        return (input, out) -> {
            double step = input.step();
            Vector3 drift = new Vector3(x.next(step), y.next(step), z.next(step));
            out.put(
                    GYRO,
                    input.rate()
                            .times(gyroScale)
                            .plus(gyroBias)
                            .plus(drift.times(gyroDrift))
                            .plus(turning.at(input.truth()).times(gyroVibration))
                            .plus(noise.vector(gyroNoise)));
            out.put(
                    ACCEL,
                    input.force()
                            .plus(accelBias)
                            .plus(shaking.at(input.truth()).times(vibration))
                            .plus(noise.vector(accelNoise)));
        };
    }
}
