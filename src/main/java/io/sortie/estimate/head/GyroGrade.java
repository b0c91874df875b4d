package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Vector3;

/**
 * Most gyros have a small bias and a few a large one. The filter starts ready for the few. Tilt soon shows the bias about
 * two axes, and a gyro that is good about those is taken to be as good about the third.
 */
final class GyroGrade {
    private GyroGrade() {}

    /** Narrows the doubt of a good gyro's bias. False while it is too early to tell; after that, it must not be called. */
    static boolean judge(Kalman kalman, double[] state, Vector3 headDown) {
        double usual = square(Tuning.USUAL_GYRO_BIAS);
        if (horizontalVariance(kalman, headDown) > 2 * usual) {
            return false;
        }
        if (Vector3.of(state, States.HEAD_GYRO_BIAS).norm() < 2 * Tuning.USUAL_GYRO_BIAS) {
            double noise = 1 / (1 / usual - 1 / square(Tuning.HEAD_GYRO_BIAS));
            for (int axis = States.HEAD_GYRO_BIAS; axis < States.HEAD_GYRO_BIAS + 3; axis++) {
                kalman.update(new Observation(States.COUNT, -state[axis]).by(axis, 1), noise);
            }
        }
        return true;
    }

    /** Of the head gyro's bias about both axes across the vertical, which is given in the head's axes. */
    static double horizontalVariance(Kalman kalman, Vector3 headDown) {
        double variance = -kalman.variance(new Observation(States.COUNT, 0).by(States.HEAD_GYRO_BIAS, headDown));
        for (int axis = States.HEAD_GYRO_BIAS; axis < States.HEAD_GYRO_BIAS + 3; axis++) {
            variance += kalman.covariance(axis, axis);
        }
        return variance;
    }
}
