package io.sortie.estimate.tilt;

import io.sortie.data.Row;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** One way from a phone's sensors to its attitude. */
interface AttitudeMethod {
    /** Takes every row, for the sensors besides the accelerometer. */
    default void listen(Row row, Rotation sensorToBody) {}

    /**
     * The attitude at an accelerometer sample; an angle that is not known is NaN.
     *
     * @param force the smoothed specific force in body axes
     * @param step seconds since the last sample; infinite for the first, and after a gap
     */
    EulerAngles solve(double time, Vector3 force, double step);

    /** The attitude at which gravity alone would give that specific force. */
    static EulerAngles tilt(Vector3 force) {
        return new EulerAngles(
                Math.atan2(-force.y(), -force.z()),
                Math.atan2(force.x(), Math.hypot(force.y(), force.z())),
                Double.NaN);
    }
}
