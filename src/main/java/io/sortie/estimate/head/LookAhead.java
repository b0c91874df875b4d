package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * Over minutes a pilot looks ahead, which bounds the drift of yaw between manoeuvres. It is not assumed of one who
 * plainly does not. The means count each look by its horizontal part, since a look at the lap has no yaw to speak of.
 *
 * @param ahead the recent mean of the look's forward part, like {@code right}
 * @param level the recent mean of its horizontal length
 */
record LookAhead(double ahead, double right, double level, boolean isAside) {
    static final LookAhead AT_FIRST = new LookAhead(1, 0, 1, false);

    /** Takes in an epoch of this many seconds. */
    LookAhead apply(Kalman kalman, Rotation headToBody, double dt) {
        Vector3 look = headToBody.apply(Vector3.X);
        double length = Math.hypot(look.x(), look.y());
        double yawSigma = Math.sqrt(kalman.covariance(States.TURN + 2, States.TURN + 2));
        double beyond = Math.abs(Math.atan2(right, ahead)) - Tuning.ASIDE;
        boolean scattered = Math.hypot(ahead, right) < Tuning.SCATTERED * level;
        // A yaw that has drifted also seems aside, and needs the assumption most. So it is dropped later than doubted.
        if (!scattered && beyond < Tuning.DOUBT * yawSigma) {
            kalman.update(
                    new Observation(States.COUNT, -length * Math.atan2(look.y(), look.x())).by(States.TURN + 2, length),
                    square(Tuning.GLANCE) * Tuning.GLANCE_TIME / dt);
        }
        double weight = dt / Tuning.GLANCE_TIME;
        return new LookAhead(
                ahead + weight * (look.x() - ahead),
                right + weight * (look.y() - right),
                level + weight * (length - level),
                scattered || beyond > yawSigma);
    }
}
