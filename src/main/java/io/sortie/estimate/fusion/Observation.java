package io.sortie.estimate.fusion;

import io.sortie.geometry.Vector3;

/** One scalar measurement: how far it lies from the nominal state's prediction, and which errors would explain that. */
public final class Observation {
    final double residual;
    final double[] sensitivity;

    /** The residual is measured minus predicted. */
    public Observation(int states, double residual) {
        this.residual = residual;
        this.sensitivity = new double[states];
    }

    public double residual() {
        return residual;
    }

    /** Sets the change of the measurement per unit of one error. */
    public Observation by(int state, double slope) {
        sensitivity[state] = slope;
        return this;
    }

    /** Sets the change of the measurement per unit of three errors in a row. */
    public Observation by(int first, Vector3 slopes) {
        return by(first, slopes.x()).by(first + 1, slopes.y()).by(first + 2, slopes.z());
    }
}
