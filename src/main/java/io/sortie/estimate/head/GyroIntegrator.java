package io.sortie.estimate.head;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** The head's attitude carried on by the two gyros: dR/dt = R [ω_head]× - [ω_body]× R. */
final class GyroIntegrator {
    /**
     * An axis of rotation that itself turns adds a rate that no sample shows: a twelfth of the cross product of two steps'
     * turns, and as much again for the straight lines between samples.
     */
    private static final double CONING = 1 / 6.0;

    private final double[] state;
    private double time;
    private Rotation headToBody;
    private Rotation midway;
    private Vector3 headRate;
    private Vector3 bodyRate = Vector3.ZERO;

    /** The state is indexed by {@link States}, and the head's rate is that of the step before. */
    GyroIntegrator(double time, Rotation headToBody, double[] state, Vector3 headRate) {
        this.time = time;
        this.headToBody = headToBody;
        this.headRate = headRate;
        midway = headToBody;
        this.state = state;
    }

    /** A reading of the head's gyro, less its bias and at its true scale. */
    static Vector3 calibrated(Vector3 reading, double[] state) {
        Vector3 unbiased = reading.minus(Vector3.of(state, States.HEAD_GYRO_BIAS));
        return unbiased.plus(unbiased.scaled(Vector3.of(state, States.HEAD_GYRO_SCALE)));
    }

    void advance(ImuLog.Steps step, Imus.Reading reading) {
        double dt = step.length();
        Vector3 rate = calibrated(reading.headRate(), state);
        Vector3 coning = headRate.cross(rate).times(dt * CONING);
        headRate = rate;
        bodyRate = reading.bodyRate().minus(Vector3.of(state, States.BODY_GYRO_BIAS));
        Rotation head = Rotation.ofVector(rate.plus(coning).times(dt / 2));
        Rotation body = Rotation.ofVector(bodyRate.times(-dt / 2));
        midway = body.times(headToBody).times(head);
        headToBody = body.times(midway).times(head);
        time = step.end();
    }

    double time() {
        return time;
    }

    Rotation headToBody() {
        return headToBody;
    }

    /** The attitude in the middle of the last step. */
    Rotation midway() {
        return midway;
    }

    /** Over the last step, calibrated, in the head's axes. */
    Vector3 headRate() {
        return headRate;
    }

    Vector3 bodyRate() {
        return bodyRate;
    }

    /** The head's rate in the airframe over the last step, in the airframe's axes. */
    Vector3 relativeRate() {
        return headToBody.apply(headRate).minus(bodyRate);
    }
}
