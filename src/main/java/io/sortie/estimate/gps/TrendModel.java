package io.sortie.estimate.gps;

import org.ejml.data.DMatrix4;
import org.ejml.data.DMatrix4x4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * How one component of velocity moves over a step. The state is its integral, its value, its rate and the rate's rate;
 * white noise drives the last, which dies away as a roll or a pull does.
 */
final class TrendModel {
    static final int INTEGRAL = 0;
    static final int VALUE = 1;
    static final int SIZE = 4;

    /** How long a change of acceleration lasts, in seconds. */
    private static final double PERSISTENCE = 0.5;

    /** Four-point Gauss-Legendre quadrature on 0 to 1. */
    private static final double[] NODES = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    final DMatrix4x4 transition = new DMatrix4x4();

    /** The process noise for a jerk of unit variance. */
    final DMatrix4x4 noise = new DMatrix4x4();

    private double step = Double.NaN;

    /** Sets the matrices for a step of that many seconds. */
    TrendModel over(double seconds) {
        // Only an equal step will do: the smoother drifts unless all its passes use the very same matrices.
        if (seconds == step) {
            return this;
        }
        step = seconds;
        DMatrix4 last = impulse(step);
        transition.setTo(1, step, step * step / 2, last.a1, 0, 1, step, last.a2, 0, 0, 1, last.a3, 0, 0, 0, last.a4);
        noise.zero();
        for (int i = 0; i < NODES.length; i++) {
            DMatrix4 response = impulse(NODES[i] * step);
            CommonOps_DDF4.multAddOuter(1, noise, WEIGHTS[i] * step * 2 / PERSISTENCE, response, response, noise);
        }
        return this;
    }

    /** The state that many seconds after a unit jerk. */
    static DMatrix4 impulse(double seconds) {
        double decayed = -Math.expm1(-seconds / PERSISTENCE);
        double rate = PERSISTENCE * decayed;
        double value = PERSISTENCE * (seconds - rate);
        return new DMatrix4(PERSISTENCE * (seconds * seconds / 2 - value), value, rate, 1 - decayed);
    }
}
