package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * An error-state Kalman filter on the rotation from head to airframe. The gyros carry it on, and it is corrected by the
 * two accelerometers feeling the same force, whatever the aircraft does.
 */
final class HeadFilter {
    /** The sensors' places in the log. */
    static final int HEAD_GYRO = 0;

    static final int HEAD_ACCEL = 1;
    static final int BODY_GYRO = 2;
    static final int BODY_ACCEL = 3;

    /** The errors, three places each. The first three are a small turn about the airframe's axes. */
    static final int HEAD_GYRO_BIAS = 3;

    static final int BODY_GYRO_BIAS = 6;
    static final int HEAD_ACCEL_BIAS = 9;
    static final int BODY_ACCEL_BIAS = 12;
    static final int HEAD_GYRO_SCALE = 15;
    static final int STATES = 18;

    /** Seconds between corrections. */
    static final double STEP = 0.2;

    private static final double LONGEST_GAP = 1; // s

    /** Variances per second. */
    private static final double GYRO_FLOOR = square(degrees(0.03)); // rad²/s

    private static final double GYRO_BIAS_WALK = square(degrees(0.002)); // (rad/s)²/s
    private static final double ACCEL_BIAS_WALK = square(0.002); // (m/s²)²/s
    private static final double ACCEL_FLOOR = square(0.02); // (m/s)²/s
    private static final double UNMODELLED = square(0.005); // rad²/s per (rad/s)²

    /** The head's IMU swings on the neck, and sits away from the airframe's. In metres. */
    private static final double NECK = 0.15;

    private static final double APART = 1; // m

    /** Over minutes a pilot looks ahead: glances of this size and length fall to either side. */
    private static final double GLANCE = square(degrees(40)); // rad²

    private static final double GLANCE_TIME = 30; // s

    /** A head that seems still for some epochs turns no faster than this. It starts off the gyro's bias about yaw. */
    private static final double STILL_RATE = square(degrees(0.5)); // (rad/s)²

    private static final int STILL_EPOCHS = 8;
    private static final double KNOWN_DRIFT = square(degrees(0.1)); // (rad/s)²

    private static final double DOUBTFUL = 9; // sigmas squared

    /** Epochs in a row in which the forces disagree before the attitude is doubted instead. */
    private static final int PATIENCE = 10;

    final Kalman kalman;
    final double[] calibration;
    double time;
    Rotation headToBody;

    private final ImuLog imu;
    private Vector3 recentForce;
    private Vector3 force;
    private Vector3 lastHeadRate = Vector3.ZERO;
    private Vector3 lastBodyRate = Vector3.ZERO;
    private int still;
    private double stillReading;
    private int disagreeing;

    /** Starts at a time, with the tilt that the forces show over the next step. */
    HeadFilter(ImuLog imu, double time, double yaw, double yawSigma) {
        this.imu = imu;
        this.time = time;
        force = imu.mean(BODY_ACCEL, time, time + STEP);
        recentForce = force;
        Rotation looking = Rotation.ofEuler(0, 0, yaw);
        Vector3 headForce = imu.mean(HEAD_ACCEL, time, time + STEP);
        boolean felt = force.norm() > 0 && headForce.norm() > 0;
        headToBody = felt
                ? looking.times(Rotation.between(headForce, looking.inverse().apply(force)))
                : looking;
        calibration = new double[STATES];
        kalman = new Kalman(STATES);
        kalman.addNoise(0, 2, square(degrees(8)));
        kalman.addNoise(2, square(yawSigma));
        kalman.addNoise(HEAD_GYRO_BIAS, 3, square(degrees(1)));
        kalman.addNoise(BODY_GYRO_BIAS, 3, square(degrees(0.5)));
        kalman.addNoise(HEAD_ACCEL_BIAS, 3, square(0.1));
        kalman.addNoise(BODY_ACCEL_BIAS, 3, square(0.05));
        kalman.addNoise(HEAD_GYRO_SCALE, 3, square(0.02));
    }

    HeadFilter(HeadFilter other) {
        imu = other.imu;
        kalman = other.kalman.copy();
        calibration = other.calibration.clone();
        time = other.time;
        headToBody = other.headToBody;
        recentForce = other.recentForce;
        force = other.force;
        lastHeadRate = other.lastHeadRate;
        lastBodyRate = other.lastBodyRate;
        still = other.still;
        stillReading = other.stillReading;
        disagreeing = other.disagreeing;
    }

    static ImuLog newLog(Consumer<Note> notes) {
        return new ImuLog(
                List.of(
                        new ImuLog.Sensor(Channels.HEAD_GYRO, 3),
                        new ImuLog.Sensor(Channels.HEAD_ACCEL, 4),
                        new ImuLog.Sensor(Channels.GYRO, 0.2),
                        new ImuLog.Sensor(Channels.ACCEL, 2)),
                LONGEST_GAP,
                notes);
    }

    /** The filter for a stretch of the log. Only at the first is the pilot known to look a given way. */
    static HeadFilter starting(ImuLog imu, double time, boolean first, double startYaw) {
        return new HeadFilter(imu, time, first ? startYaw : 0, degrees(first ? 10 : 50));
    }

    static Rotation corrected(Rotation headToBody, double[] errors) {
        return Rotation.ofVector(Vector3.of(errors, 0)).times(headToBody);
    }

    /** One epoch, up to a later time. */
    void advance(double until) {
        HeadPropagation interval = new HeadPropagation(imu, time, until, headToBody, calibration);
        Vector3 headRate = interval.headTurn.times(1 / interval.duration);
        kalman.predict(interval.transition(kalman.covariance(BODY_GYRO_BIAS, BODY_GYRO_BIAS)));
        kalman.addNoise(
                0, 3, interval.gyroNoise + interval.duration * (GYRO_FLOOR + UNMODELLED * headRate.dot(headRate)));
        kalman.addNoise(HEAD_GYRO_BIAS, 6, GYRO_BIAS_WALK * interval.duration);
        kalman.addNoise(HEAD_ACCEL_BIAS, 6, ACCEL_BIAS_WALK * interval.duration);
        matchForces(interval);
        assumeStill(interval);
        kalman.update(
                new Observation(STATES, -interval.end.toEuler().yaw()).by(2, 1),
                GLANCE * GLANCE_TIME / interval.duration);

        double[] errors = kalman.takeErrors();
        headToBody = corrected(interval.end, errors);
        Arrays.setAll(calibration, state -> state < 3 ? 0 : calibration[state] + errors[state]);
        time = until;
        lastHeadRate = headRate;
        lastBodyRate = interval.bodyTurn.times(1 / interval.duration);
    }

    private void matchForces(HeadPropagation interval) {
        double dt = interval.duration;
        Vector3 residual = interval.bodyDeltaV.minus(interval.headDeltaV).times(1 / dt);
        double noise = interval.accelNoise / (dt * dt)
                + ACCEL_FLOOR / dt
                + square(swing(NECK, interval.headTurn.times(1 / dt), lastHeadRate))
                + square(swing(APART, interval.bodyTurn.times(1 / dt), lastBodyRate));
        List<Observation> axes = new ArrayList<>();
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);

            Observation observation = new Observation(STATES, residual.dot(unit))
                    .by(0, force.cross(unit))
                    .by(HEAD_ACCEL_BIAS, interval.fromHead(unit).times(-1))
                    .by(BODY_ACCEL_BIAS + axis, 1);
            axes.add(observation);
            distance += square(observation.residual()) / (kalman.variance(observation) + noise);
        }
        disagreeing = distance > 2 * DOUBTFUL ? disagreeing + 1 : 0;
        if (disagreeing >= PATIENCE) {
            // A knock beyond the gyro's range, say, has turned the head unseen.
            kalman.addNoise(0, 3, square(interval.bodyDeltaV.angleTo(interval.headDeltaV)));
            disagreeing = 0;
            distance = 0;
        }
        double doubt = square(Math.max(1, distance / DOUBTFUL));
        axes.forEach(observation -> kalman.update(observation, noise * doubt));
        followForce(interval);
    }

    /** Yaw shows only as the force changes direction, so the force moves only by what stands out from its noise. */
    private void followForce(HeadPropagation interval) {
        recentForce = recentForce.plus(interval.bodyDeltaV.minus(recentForce.times(interval.duration)));
        Vector3 change = recentForce.minus(force);
        double slack = 2 * Math.sqrt(interval.accelNoise / interval.duration / 2);
        force = change.norm() > slack ? recentForce.minus(change.unit().times(slack)) : force;
    }

    /** The acceleration at the end of an arm whose rate of turn has changed over one step. */
    private static double swing(double arm, Vector3 rate, Vector3 lastRate) {
        return arm * (rate.minus(lastRate).norm() / STEP + rate.dot(rate));
    }

    private void assumeStill(HeadPropagation interval) {
        Vector3 headRate = interval.headTurn.times(1 / interval.duration);
        Vector3 bodyRate = interval.bodyTurn.times(1 / interval.duration);
        Vector3 down = interval.fromHead(Vector3.Z);
        double rate = down.dot(headRate) - bodyRate.z();
        double noise = interval.gyroNoise / square(interval.duration) + STILL_RATE;
        Observation observation = new Observation(STATES, -rate)
                .by(HEAD_GYRO_BIAS, down.times(-1))
                .by(BODY_GYRO_BIAS + 2, 1);
        double doubt = kalman.variance(observation);

        // Held against the start of the spell, since a slow scan also pauses as it turns round.
        double reading = rate + down.dot(Vector3.of(calibration, HEAD_GYRO_BIAS)) - calibration[BODY_GYRO_BIAS + 2];
        boolean seemsStill = square(reading - stillReading) < 4 * noise && square(rate) < DOUBTFUL * (doubt + noise);
        still = seemsStill ? still + 1 : 0;
        stillReading = seemsStill ? stillReading : reading;
        if (still >= STILL_EPOCHS && doubt > KNOWN_DRIFT) {
            kalman.update(observation, noise);
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
