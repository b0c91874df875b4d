package io.sortie.estimate.fusion;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Simulated flights from kinematics alone: coordinated turns in a steady wind, with perfect sensors. */
public final class MadeFlight {
    private static final Vector3 WIND = new Vector3(5, -4, 0);
    private static final double SPEED = 55;
    private static final double HALF_STEP = 1e-3;

    private MadeFlight() {}

    /** Straight for 20 s, then a round of turns, climbs and descents every two minutes. */
    public static Recording manoeuvring(double duration, double rate) {
        return flown(duration, rate, time -> 1, MadeFlight::turns);
    }

    /** Straight and level for a time, then manoeuvring. */
    public static Recording cruising(double straight, double duration, double rate) {
        return flown(duration, rate, time -> 1, time -> time < straight ? 0 : turns(time - straight));
    }

    /** Standing for a time, then a take-off run of 25 s, then manoeuvring. */
    public static Recording fromRest(double standing, double duration, double rate) {
        return flown(
                duration,
                rate,
                time -> ramp(time - standing, 25),
                time -> time < standing + 20 ? 0 : turns(time - standing - 20));
    }

    /** From 0 to 1, smoothly, over a time. */
    public static double ramp(double time, double length) {
        return (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, time / length)))) / 2;
    }

    public static Vector3 vector(Recording truth, List<Channel> axes, double time) {
        return new Vector3(
                truth.series(axes.get(0)).valueAt(time),
                truth.series(axes.get(1)).valueAt(time),
                truth.series(axes.get(2)).valueAt(time));
    }

    public static Vector3 noise(Random random, double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    private static double turns(double time) {
        double t = time % 120;
        return degrees(30) * (ramp(t - 20, 3) - ramp(t - 40, 3))
                - degrees(40) * (ramp(t - 55, 3) - ramp(t - 70, 4))
                + degrees(20) * (ramp(t - 85, 2) - ramp(t - 105, 2));
    }

    private static Recording flown(double duration, double rate, DoubleUnaryOperator flying, DoubleUnaryOperator bank) {
        RecordingBuilder out = new RecordingBuilder("made flight");
        Geodetic place = Geodetic.ofDegrees(47, 179.98, 800);
        double heading = degrees(70);
        for (int i = 0; i <= Math.round(duration * rate); i++) {
            double time = i / rate;
            double turnRate = turnRate(bank, time);
            Instant now = at(time, heading, flying, bank);
            Instant before = at(time - HALF_STEP, heading - turnRate * HALF_STEP, flying, bank);
            Instant after = at(time + HALF_STEP, heading + turnRate * HALF_STEP, flying, bank);
            Vector3 spin =
                    before.attitude.inverse().times(after.attitude).toVector().times(0.5 / HALF_STEP);
            Vector3 force = now.attitude
                    .inverse()
                    .apply(after.velocity
                            .minus(before.velocity)
                            .times(0.5 / HALF_STEP)
                            .minus(Vector3.Z.times(Units.GRAVITY)));
            EulerAngles angles = now.attitude.toEuler();
            out.add(Channels.GYRO, time, spin.x(), spin.y(), spin.z());
            out.add(Channels.ACCEL, time, force.x(), force.y(), force.z());
            out.add(
                    List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING),
                    time,
                    angles.roll(),
                    angles.pitch(),
                    angles.yaw());
            out.add(
                    List.of(Channels.VEL_NORTH, Channels.VEL_EAST, Channels.VEL_DOWN),
                    time,
                    now.velocity.x(),
                    now.velocity.y(),
                    now.velocity.z());
            out.add(
                    List.of(Channels.LATITUDE, Channels.LONGITUDE, Channels.ALTITUDE),
                    time,
                    place.latitude(),
                    place.longitude(),
                    place.height());
            double middle = time + 0.5 / rate;
            place = place.moved(at(middle, heading + turnRate / rate / 2, flying, bank)
                    .velocity
                    .times(1 / rate));
            heading += turnRate(bank, middle) / rate;
        }
        return out.build();
    }

    private record Instant(Rotation attitude, Vector3 velocity) {}

    private static double turnRate(DoubleUnaryOperator bank, double time) {
        return Units.GRAVITY * Math.tan(bank.applyAsDouble(time)) / SPEED;
    }

    /** The climb angle follows the bank of 12 s before, so straight flight is also level. */
    private static Instant at(double time, double heading, DoubleUnaryOperator flying, DoubleUnaryOperator bank) {
        Rotation attitude =
                Rotation.ofEuler(bank.applyAsDouble(time), bank.applyAsDouble(Math.max(0, time - 12)) / 8, heading);
        return new Instant(
                attitude, attitude.apply(Vector3.X).times(SPEED).plus(WIND).times(flying.applyAsDouble(time)));
    }
}
