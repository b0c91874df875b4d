package io.sortie.sim.sensor;

import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import java.util.List;

/**
 * An off-the-shelf attitude sensor: it integrates biased gyros and takes specific force for gravity, so it drifts
 * towards level in a long turn and pitches up when the aircraft speeds up.
 *
 * @param levelling the time constant of its pull towards the accelerometer and the compass
 */
record Ahrs(double levelling, Vector3 gyroBias, double sigma) implements Sensor {
    static final List<Channel> CHANNELS = List.of(ROLL, PITCH, HEADING_MAGNETIC);

    static Ahrs read(ScenarioTable table) {
        return new Ahrs(
                table.number("levelling", Units.SECOND, 30, 1, 1e6),
                table.vector("gyro_bias", Units.DEGREE_PER_SECOND, 10),
                table.number("noise", Units.DEGREE, 0.05, 0, 10));
    }

    @Override
    public Sampler start(Noise noise) {
        return new Sampler() {
            private Rotation believed = Rotation.IDENTITY;
            private Rotation last = Rotation.IDENTITY;

            @Override
            public void sample(SensorInput input, Output out) {
                // The true turn since the last sample stands for a fast inner loop, whatever the output rate.
                believed = believed.times(last.inverse().times(input.deviceToNed()));
                last = input.deviceToNed();
                believed = corrected(believed.turned(gyroBias, input.step()), input);
                out.put(
                        CHANNELS,
                        believed.times(Rotation.ofVector(noise.vector(sigma))).toEuler());
            }
        };
    }

    private Rotation corrected(Rotation believed, SensorInput input) {
        Vector3 up = believed.apply(input.force()).times(1 / Units.GRAVITY);
        Vector3 field = believed.apply(input.magneticField());
        Vector3 error = Vector3.Z.cross(up).minus(Vector3.Z.times(Math.atan2(field.y(), field.x())));
        return Rotation.ofVector(error.times(-Math.expm1(-input.step() / levelling)))
                .times(believed);
    }
}
