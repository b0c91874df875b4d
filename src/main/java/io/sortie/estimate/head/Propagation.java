package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Transition;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * One epoch of dead reckoning, with the sums that say how it carries errors on. In the airframe's axes:
 *
 * <pre>du/dt = R f_head - f_body - ω × u        dr/dt = u - ω × (r + seat)</pre>
 */
final class Propagation {
    final double duration;
    final boolean hasAirframe;

    /** These three are at the epoch's end. */
    final GyroIntegrator gyros;

    Vector3 velocity;
    Vector3 place;

    /** The integrals of the readings as they came, each in its sensor's axes. */
    Vector3 headTurn = Vector3.ZERO;

    Vector3 bodyTurn = Vector3.ZERO;
    Vector3 bodyDeltaV = Vector3.ZERO;

    /** The variances that both IMUs' noise adds to each axis of those integrals, going by the samples. */
    double gyroNoise;

    double accelNoise;

    /** The same for what gaps may hide. */
    double gyroUnseen;

    double accelUnseen;

    /** The integral of the square of the head's rate. */
    double rateSquared;

    private Vector3 relativeTurn = Vector3.ZERO;
    private Vector3 relativeDeltaV = Vector3.ZERO;

    /** The integral of each of the head's axes, and of each times the rate about it. */
    private final Vector3[] headAxes = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};

    private final Vector3[] turnedAxes = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};

    /** The integrals of the rates less their biases. */
    private final Vector3 netHeadTurn;

    private final Vector3 netBodyTurn;

    Propagation(Imus imus, GyroIntegrator gyros, double until, double[] state) {
        this.gyros = gyros;
        hasAirframe = imus.hasAirframe;
        duration = until - gyros.time();
        velocity = Vector3.of(state, States.VELOCITY);
        place = Vector3.of(state, States.PLACE);
        for (ImuLog.Steps step = imus.log.steps(gyros.time(), until); step.next(); ) {
            Imus.Reading reading = imus.read(step);
            gyros.advance(step, reading);
            move(reading, step.length(), state);
            sum(reading, step.length());
        }
        netHeadTurn = headTurn.minus(Vector3.of(state, States.HEAD_GYRO_BIAS).times(duration));
        netBodyTurn = bodyTurn.minus(Vector3.of(state, States.BODY_GYRO_BIAS).times(duration));
    }

    private void move(Imus.Reading reading, double dt, double[] state) {
        Vector3 apart = gyros.midway()
                .apply(reading.headForce().minus(Vector3.of(state, States.HEAD_ACCEL_BIAS)))
                .minus(reading.bodyForce().minus(Vector3.of(state, States.BODY_ACCEL_BIAS)));
        Vector3 rate = gyros.bodyRate();
        Vector3 change = apart.minus(rate.cross(velocity)).times(dt);
        place = place.plus(velocity.plus(change.times(0.5))
                .minus(rate.cross(place.plus(Vector3.of(state, States.SEAT))))
                .times(dt));
        velocity = velocity.plus(change);
        relativeDeltaV = relativeDeltaV.plus(apart.times(dt));
    }

    private void sum(Imus.Reading reading, double dt) {
        Vector3 rate = gyros.headRate();
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            Vector3 along = gyros.midway().apply(unit).times(dt);
            headAxes[axis] = headAxes[axis].plus(along);
            turnedAxes[axis] = turnedAxes[axis].plus(along.times(rate.dot(unit)));
        }
        headTurn = headTurn.plus(reading.headRate().times(dt));
        bodyTurn = bodyTurn.plus(reading.bodyRate().times(dt));
        bodyDeltaV = bodyDeltaV.plus(reading.bodyForce().times(dt));
        relativeTurn = relativeTurn.plus(gyros.relativeRate().times(dt));
        gyroNoise += reading.gyroNoise();
        accelNoise += reading.accelNoise();
        gyroUnseen += reading.gyroUnseen();
        accelUnseen += reading.accelUnseen();
        rateSquared += rate.dot(rate) * dt;
    }

    /** The integral of the head's force. */
    Vector3 headDeltaV() {
        return relativeDeltaV.plus(bodyDeltaV);
    }

    /** The head's less the airframe's. */
    Vector3 meanRelativeRate() {
        return relativeTurn.times(1 / duration);
    }

    /** The head's less the airframe's. */
    Vector3 meanAcceleration() {
        return relativeDeltaV.times(1 / duration);
    }

    /** The part of the airframe's turn that noise and bias do not explain. They must not seem to reveal the yaw. */
    Vector3 sureBodyTurn(Kalman kalman) {
        double doubt = square(Tuning.DOUBT) * gyroNoise
                + 3 * kalman.covariance(States.BODY_GYRO_BIAS, States.BODY_GYRO_BIAS) * square(duration);
        double size = netBodyTurn.dot(netBodyTurn);
        return size > doubt ? netBodyTurn.times(1 - doubt / size) : Vector3.ZERO;
    }

    /**
     * A turn of the head moves the velocity by the airframe's force, not by the head's own. The two differ by the sway,
     * which would seem to reveal the yaw.
     */
    Transition transition(Vector3 force, Kalman kalman) {
        Transition transition = new Transition();
        Rotation back = Rotation.ofVector(netBodyTurn.times(-1));
        Rotation surelyBack = Rotation.ofVector(sureBodyTurn(kalman).times(-1));
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            Vector3 swung = back.apply(unit).minus(unit);
            transition.add(
                    States.TURN, States.TURN + axis, surelyBack.apply(unit).minus(unit));
            transition.add(States.VELOCITY, States.VELOCITY + axis, swung);
            transition.add(
                    States.PLACE, States.VELOCITY + axis, back.apply(unit).times(duration));
            transition.add(States.PLACE, States.PLACE + axis, swung);
            transition.add(States.PLACE, States.SEAT + axis, swung);
            push(transition, States.TURN + axis, unit.cross(force).times(duration));
            push(transition, States.HEAD_ACCEL_BIAS + axis, headAxes[axis].times(-1));
            push(transition, States.BODY_ACCEL_BIAS + axis, unit.times(duration));
            twist(transition, States.HEAD_GYRO_BIAS + axis, headAxes[axis].times(-1), force);
            twist(transition, States.BODY_GYRO_BIAS + axis, unit.times(duration), force);
            // A filter that took noise for rotation would quieten it by turning the scale down.
            if (square(netHeadTurn.dot(unit))
                    > square(Tuning.DOUBT) * gyroNoise + square(Tuning.SLOWEST_FOR_SCALE * duration)) {
                twist(transition, States.HEAD_GYRO_SCALE + axis, turnedAxes[axis], force);
            }
        }
        return transition;
    }

    /** An error that turns the head evenly through the epoch. */
    private void twist(Transition transition, int error, Vector3 turn, Vector3 force) {
        transition.add(States.TURN, error, turn);
        transition.add(States.VELOCITY, error, turn.cross(force).times(duration / 2));
    }

    /** An error that changes the velocity evenly through the epoch. */
    private void push(Transition transition, int error, Vector3 deltaV) {
        transition.add(States.VELOCITY, error, deltaV);
        transition.add(States.PLACE, error, deltaV.times(duration / 2));
    }
}
