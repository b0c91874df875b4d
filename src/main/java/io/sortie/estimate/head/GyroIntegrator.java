package io.sortie.estimate.head;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** The head's attitude carried on by the two gyros: dR/dt = R [ω_head]× - [ω_body]× R. */
final class GyroIntegrator {
    private final Vector3 headBias;
    private final Vector3 headGain;
    private final Vector3 bodyBias;
    private double time;
    private Rotation headToBody;
    private Rotation midway;
    private Vector3 headReading = Vector3.ZERO;
    private Vector3 bodyRate = Vector3.ZERO;

    /** The calibration is indexed like the states of a {@link HeadFilter}. */
    GyroIntegrator(double time, Rotation headToBody, double[] calibration) {
        this.time = time;
        this.headToBody = headToBody;
        midway = headToBody;
        headBias = Vector3.of(calibration, HeadFilter.HEAD_GYRO_BIAS);
        headGain = Vector3.of(calibration, HeadFilter.HEAD_GYRO_SCALE).plus(new Vector3(1, 1, 1));
        bodyBias = Vector3.of(calibration, HeadFilter.BODY_GYRO_BIAS);
    }

    void advance(ImuLog.Steps step) {
        headReading = step.value(HeadFilter.HEAD_GYRO).minus(headBias);
        bodyRate = step.value(HeadFilter.BODY_GYRO).minus(bodyBias);
        Rotation head = Rotation.ofVector(headReading.scaled(headGain).times(step.length() / 2));
        Rotation body = Rotation.ofVector(bodyRate.times(-step.length() / 2));
        midway = body.times(headToBody).times(head);
        headToBody = body.times(midway).times(head);
        time = step.end();
    }

    Rotation advanceTo(ImuLog imu, double end) {
        for (ImuLog.Steps step = imu.steps(time, end); step.next(); ) {
            advance(step);
        }
        return headToBody;
    }

    Rotation headToBody() {
        return headToBody;
    }

    /** The attitude in the middle of the last step. */
    Rotation midway() {
        return midway;
    }

    /** The last step's head gyro reading less its bias. */
    Vector3 headReading() {
        return headReading;
    }

    Vector3 bodyRate() {
        return bodyRate;
    }
}
