package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Transition;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** The sums over one epoch of the head filter, in the airframe's axes unless they say otherwise. */
final class HeadPropagation {

    final double duration;
    final Rotation end;

    /** The integral of each of the head's axes. */
    final Vector3[] headAxes = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};

    /** The integrals of the rates, the head's in its own axes. */
    Vector3 headTurn = Vector3.ZERO;

    Vector3 bodyTurn = Vector3.ZERO;

    /** The integrals of the specific forces. */
    Vector3 headDeltaV = Vector3.ZERO;

    Vector3 bodyDeltaV = Vector3.ZERO;

    /** The variances that both IMUs' noise adds to each axis of those integrals. */
    double gyroNoise;

    double accelNoise;

    HeadPropagation(ImuLog imu, double from, double until, Rotation start, double[] calibration) {
        GyroIntegrator gyros = new GyroIntegrator(from, start, calibration);
        Vector3 headBias = Vector3.of(calibration, HeadFilter.HEAD_ACCEL_BIAS);
        Vector3 bodyBias = Vector3.of(calibration, HeadFilter.BODY_ACCEL_BIAS);
        for (ImuLog.Steps step = imu.steps(from, until); step.next(); ) {
            gyros.advance(step);
            double dt = step.length();
            Rotation midway = gyros.midway();
            for (int axis = 0; axis < 3; axis++) {
                headAxes[axis] =
                        headAxes[axis].plus(midway.apply(Vector3.AXES.get(axis)).times(dt));
            }
            headTurn = headTurn.plus(gyros.headReading().times(dt));
            bodyTurn = bodyTurn.plus(gyros.bodyRate().times(dt));
            headDeltaV = headDeltaV.plus(
                    midway.apply(step.value(HeadFilter.HEAD_ACCEL).minus(headBias))
                            .times(dt));
            bodyDeltaV = bodyDeltaV.plus(
                    step.value(HeadFilter.BODY_ACCEL).minus(bodyBias).times(dt));
            gyroNoise += step.noise(HeadFilter.HEAD_GYRO) + step.noise(HeadFilter.BODY_GYRO);
            accelNoise += step.noise(HeadFilter.HEAD_ACCEL) + step.noise(HeadFilter.BODY_ACCEL);
        }
        duration = until - from;
        end = gyros.headToBody();
    }

    Transition transition(double bodyBiasVariance) {
        Transition transition = new Transition();
        // Rolling and pitching reveal the yaw, so noise and bias must not pass for them.
        double noise = 3 * (gyroNoise + bodyBiasVariance * duration * duration);
        Rotation back = Rotation.ofVector(bodyTurn.times(-Math.max(0, 1 - noise / (bodyTurn.dot(bodyTurn) + 1e-30))));
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            transition.add(0, axis, back.apply(unit).minus(unit));
            transition.add(0, HeadFilter.HEAD_GYRO_BIAS + axis, headAxes[axis].times(-1));
            transition.add(axis, HeadFilter.BODY_GYRO_BIAS + axis, duration);
            // A filter that took noise for rotation would quieten it by turning the scale down.
            double turn = headTurn.dot(unit);
            if (turn * turn > 16 * gyroNoise + Math.pow(degrees(2) * duration, 2)) {
                transition.add(0, HeadFilter.HEAD_GYRO_SCALE + axis, headAxes[axis].times(turn / duration));
            }
        }
        return transition;
    }

    /** How much a mean along one of the airframe's axes moves per unit along each of the head's. */
    Vector3 fromHead(Vector3 bodyAxis) {
        return new Vector3(headAxes[0].dot(bodyAxis), headAxes[1].dot(bodyAxis), headAxes[2].dot(bodyAxis))
                .times(1 / duration);
    }
}
