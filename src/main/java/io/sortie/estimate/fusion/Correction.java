package io.sortie.estimate.fusion;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** The best estimate of a nominal state's errors at one epoch, and how sure the first few are. */
public final class Correction {
    private final double[] errors;
    private final double[][] covariance;

    Correction(double[] errors, double[][] covariance) {
        this.errors = errors;
        this.covariance = covariance;
    }

    /** True minus nominal, each in its state's own unit. */
    public double[] errors() {
        return errors.clone();
    }

    /**
     * One standard deviation of an error, in its state's own unit.
     *
     * @throws IndexOutOfBoundsException after smoothing, for a state beyond those reported
     */
    public double sigma(int state) {
        return Math.sqrt(Math.max(0, covariance[state][state]));
    }

    /**
     * The sigmas of an attitude's Euler angles. The first three errors must be a small turn of that attitude about the
     * axes of its outer frame. The sigmas are in radians.
     */
    public EulerAngles sigmasOf(Rotation attitude) {
        EulerAngles angles = attitude.toEuler();
        Vector3 ahead = new Vector3(Math.cos(angles.yaw()), Math.sin(angles.yaw()), 0);
        return new EulerAngles(
                Math.min(Math.PI, sigmaAlong(ahead) / Math.cos(angles.pitch())),
                sigmaAlong(Vector3.Z.cross(ahead)),
                Math.min(
                        Math.PI,
                        sigmaAlong(ahead.times(Math.tan(angles.pitch())).plus(Vector3.Z))));
    }

    private double sigmaAlong(Vector3 direction) {
        Vector3 spread = new Vector3(
                direction.dot(Vector3.of(covariance[0], 0)),
                direction.dot(Vector3.of(covariance[1], 0)),
                direction.dot(Vector3.of(covariance[2], 0)));
        return Math.sqrt(Math.max(0, direction.dot(spread)));
    }
}
