package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Correction;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An error-state Kalman filter on the rotation from head to airframe. The gyros carry it on. The accelerometers' difference
 * moves the head about the cabin, and a wrong tilt would soon carry it off its seat, whatever the aircraft does.
 */
final class HeadFilter {
    final Kalman kalman;
    double time;

    private final Imus imus;
    private final double[] state;
    private final Sway sway;
    private final Rest rest;
    private @Nullable LookAhead lookAhead;
    private Rotation headToBody;
    private Vector3 headRate = Vector3.ZERO;
    private NoiseGauge gyroGauge = NoiseGauge.NEW;
    private NoiseGauge accelGauge = NoiseGauge.NEW;
    private Vector3 recentForce;
    private Vector3 force;
    private boolean graded;

    /** Starts at a time, from which the log must run to an end at least a step later. */
    HeadFilter(Imus imus, double time, double end, Start start) {
        this.imus = imus;
        this.time = time;
        Alignment alignment = Alignment.of(imus, time, end, start.yaw());
        headToBody = alignment.headToBody();
        force = alignment.force();
        recentForce = force;
        state = new double[States.COUNT];
        kalman = prior(start.yawSigma(), alignment.speed(), imus.hasAirframe);
        sway = new Sway();
        rest = new Rest();
        lookAhead = start.looksAhead() ? LookAhead.AT_FIRST : null;
    }

    HeadFilter(HeadFilter other) {
        imus = other.imus;
        time = other.time;
        state = other.state.clone();
        kalman = other.kalman.copy();
        sway = other.sway.copy();
        rest = other.rest.copy();
        lookAhead = other.lookAhead;
        headToBody = other.headToBody;
        headRate = other.headRate;
        gyroGauge = other.gyroGauge;
        accelGauge = other.accelGauge;
        recentForce = other.recentForce;
        force = other.force;
        graded = other.graded;
    }

    private static Kalman prior(double yawSigma, double speed, boolean hasAirframe) {
        Kalman kalman = new Kalman(States.COUNT);
        kalman.addNoise(States.TURN, 2, square(Tuning.START_TILT));
        kalman.addNoise(States.TURN + 2, square(yawSigma));
        kalman.addNoise(States.VELOCITY, 3, square(speed));
        kalman.addNoise(States.PLACE, 3, square(Tuning.NECK));
        kalman.addNoise(States.NECK, 3, square(Tuning.NECK));
        kalman.addNoise(States.HEAD_GYRO_BIAS, 3, square(Tuning.HEAD_GYRO_BIAS));
        kalman.addNoise(States.HEAD_GYRO_SCALE, 3, square(Tuning.GYRO_SCALE));
        kalman.addNoise(States.HEAD_ACCEL_BIAS, 3, square(Tuning.HEAD_ACCEL_BIAS));
        kalman.addNoise(States.BODY_ACCEL_BIAS, 3, square(Tuning.BODY_ACCEL_BIAS));
        if (hasAirframe) {
            kalman.addNoise(States.SEAT, 3, square(Tuning.SEAT));
            kalman.addNoise(States.BODY_GYRO_BIAS, 3, square(Tuning.BODY_GYRO_BIAS));
        }
        return kalman;
    }

    /** Before the first epoch, moves to a better estimate of the start, and is no surer for it. */
    void startFrom(Solution better) {
        headToBody = better.headToBody();
        Vector3.of(better.correction().errors(), States.HEAD_GYRO_BIAS).copyTo(state, States.HEAD_GYRO_BIAS);
    }

    /** The answer now, given the errors of the state. */
    Solution solution(Correction correction) {
        double[] better = correction.errors();
        Rotation attitude = corrected(better);
        Arrays.setAll(better, i -> better[i] + state[i]);
        return new Solution(
                time,
                attitude,
                new GyroIntegrator(time, attitude, better, headRate),
                correction,
                sway.misfit(),
                sway.ranAway(),
                lookAhead != null && lookAhead.isAside(),
                rest.bias());
    }

    /** One epoch, up to a later time. */
    void advance(double until) {
        Propagation epoch = new Propagation(imus, new GyroIntegrator(time, headToBody, state, headRate), until, state);
        double dt = epoch.duration;
        time = until;
        headToBody = epoch.gyros.headToBody();
        headRate = epoch.gyros.headRate();
        epoch.velocity.copyTo(state, States.VELOCITY);
        epoch.place.copyTo(state, States.PLACE);

        gyroGauge = gyroGauge.after(epoch.meanRelativeRate(), epoch.gyroNoise / (dt * dt));
        accelGauge = accelGauge.after(epoch.meanAcceleration(), epoch.accelNoise / (dt * dt));
        double gyroNoise = epoch.gyroNoise * gyroGauge.share() + epoch.gyroUnseen;
        double accelNoise = epoch.accelNoise * accelGauge.share() + epoch.accelUnseen;
        followForce(epoch);

        kalman.predict(epoch.transition(force, kalman));
        addNoise(epoch, gyroNoise, accelNoise);
        sway.apply(kalman, epoch, state);
        Vector3 down = Alignment.down(force);
        rest.apply(kalman, epoch, state, down, gyroNoise);
        graded = graded || GyroGrade.judge(kalman, state, headToBody.inverse().apply(down));
        if (lookAhead != null) {
            lookAhead = lookAhead.apply(kalman, headToBody, dt);
        }

        double[] errors = kalman.takeErrors();
        headToBody = corrected(errors);
        Arrays.setAll(state, i -> i < States.VELOCITY ? 0 : state[i] + errors[i]);
    }

    private void addNoise(Propagation epoch, double gyroNoise, double accelNoise) {
        double dt = epoch.duration;
        kalman.addNoise(
                States.TURN,
                3,
                gyroNoise + square(Tuning.GYRO_FLOOR) * dt + square(Tuning.GYRO_PER_RATE) * epoch.rateSquared);
        kalman.addNoise(States.VELOCITY, 3, accelNoise + square(Tuning.ACCEL_FLOOR) * dt);
        kalman.addNoise(States.HEAD_GYRO_BIAS, 3, square(Tuning.GYRO_BIAS_WALK) * dt);
        kalman.addNoise(States.HEAD_ACCEL_BIAS, 3, square(Tuning.ACCEL_BIAS_WALK) * dt);
        if (imus.hasAirframe) {
            kalman.addNoise(States.BODY_GYRO_BIAS, 3, square(Tuning.GYRO_BIAS_WALK) * dt);
        }
    }

    /** Yaw shows only as the force changes direction, so the force moves only by what stands out from its noise. */
    private void followForce(Propagation epoch) {
        recentForce = recentForce.plus(
                epoch.bodyDeltaV.minus(recentForce.times(epoch.duration)).times(1 / Tuning.FORCE_MEMORY));
        Vector3 change = recentForce.minus(force);
        double slack = Tuning.DOUBT * Math.sqrt(epoch.accelNoise / epoch.duration / (2 * Tuning.FORCE_MEMORY));
        force = change.norm() > slack ? recentForce.minus(change.unit().times(slack)) : force;
    }

    private Rotation corrected(double[] errors) {
        return Rotation.ofVector(Vector3.of(errors, States.TURN)).times(headToBody);
    }
}
