package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** A simulated phone that records a true flight badly. Tests change its fields. */
final class MadePhone {
    long seed = 1;
    double gyroRate = 50;

    /** NaN for the gyro's own instants. */
    double accelRate = Double.NaN;

    /** As a share of the step. */
    double jitter;

    double gyroNoise = degrees(1);
    double accelNoise = 1;
    double gyroBias = degrees(0.7);

    double accelBias = 0.08;

    double gyroScale = 1;
    Rotation sensorToBody = Rotation.IDENTITY;

    double gpsRate = 1;
    double latency = 0.4;
    double velocityNoise = 0.15;
    boolean velocityVector;
    boolean position = true;
    boolean altitude = true;
    boolean barometer;

    DoublePredicate imuSilent = time -> false;
    DoublePredicate gpsSilent = time -> false;
    DoublePredicate gpsWild = time -> false;

    static MadePhone with(Consumer<MadePhone> change) {
        MadePhone phone = new MadePhone();
        change.accept(phone);
        return phone;
    }

    Recording record(Recording truth) {
        Random random = new Random(seed);
        RecordingBuilder out = new RecordingBuilder("made phone");
        Vector3 gyroOffset = MadeFlight.noise(random, gyroBias);
        Vector3 accelOffset = MadeFlight.noise(random, accelBias);
        double[] gyroTimes = times(truth, gyroRate, 0, random);
        for (double time : gyroTimes) {
            Vector3 read = sensed(truth, Channels.GYRO, time)
                    .times(gyroScale)
                    .plus(gyroOffset)
                    .plus(MadeFlight.noise(random, gyroNoise));
            out.add(Channels.GYRO, time, read.x(), read.y(), read.z());
        }
        for (double time : Double.isNaN(accelRate) ? gyroTimes : times(truth, accelRate, 0.37, random)) {
            Vector3 read =
                    sensed(truth, Channels.ACCEL, time).plus(accelOffset).plus(MadeFlight.noise(random, accelNoise));
            out.add(Channels.ACCEL, time, read.x(), read.y(), read.z());
        }
        Vector3 wander = MadeFlight.noise(random, 2);
        double kept = Math.exp(-1 / (60 * gpsRate));
        for (double time = latency + 0.013; time < truth.span().end(); time += 1 / gpsRate) {
            wander = wander.times(kept).plus(MadeFlight.noise(random, 2 * Math.sqrt(1 - kept * kept)));
            if (!gpsSilent.test(time)) {
                addFix(truth, time, wander, random, out);
            }
        }
        for (double time = 0; barometer && time < truth.span().end(); time += 0.1) {
            double height = 1.04 * truth.series(Channels.ALTITUDE).valueAt(time) + 40 + 0.5 * random.nextGaussian();
            out.add(Channels.STATIC_PRESSURE, time, 101_325 * Math.pow(1 - 0.0065 * height / 288.15, 5.25588));
        }
        return out.build();
    }

    private void addFix(Recording truth, double stamp, Vector3 wander, Random random, SampleSink out) {
        double time = stamp - latency;
        boolean wild = gpsWild.test(stamp);
        Vector3 velocity = MadeFlight.vector(
                        truth, List.of(Channels.VEL_NORTH, Channels.VEL_EAST, Channels.VEL_DOWN), time)
                .plus(MadeFlight.noise(random, wild ? 15 : velocityNoise));
        if (velocityVector) {
            out.add(
                    List.of(Channels.VEL_NORTH, Channels.VEL_EAST, Channels.VEL_DOWN),
                    stamp,
                    velocity.x(),
                    velocity.y(),
                    velocity.z());
        } else {
            double speed = Math.hypot(velocity.x(), velocity.y());
            out.add(Channels.GROUND_SPEED, stamp, speed);
            out.add(Channels.TRACK, stamp, speed < 0.5 ? Double.NaN : Math.atan2(velocity.y(), velocity.x()));
        }
        Vector3 at = MadeFlight.vector(truth, List.of(Channels.LATITUDE, Channels.LONGITUDE, Channels.ALTITUDE), time);
        Geodetic place = new Geodetic(at.x(), at.y(), at.z()).moved(wild ? MadeFlight.noise(random, 300) : wander);
        if (position) {
            out.add(Channels.LATITUDE, stamp, place.latitude());
            out.add(Channels.LONGITUDE, stamp, place.longitude());
        }
        out.add(Channels.ALTITUDE, stamp, altitude ? place.height() : Double.NaN);
    }

    private double[] times(Recording truth, double rate, double phase, Random random) {
        return IntStream.range(0, (int) (truth.span().end() * rate))
                .mapToDouble(i -> (i + phase + jitter * random.nextDouble()) / rate)
                .filter(imuSilent.negate())
                .toArray();
    }

    private Vector3 sensed(Recording truth, List<Channel> axes, double time) {
        return sensorToBody.inverse().apply(MadeFlight.vector(truth, axes, time));
    }
}
