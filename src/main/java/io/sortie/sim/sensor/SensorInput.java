package io.sortie.sim.sensor;

import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.TrueState;

/**
 * What a sensor meets at one instant. Rate, in rad/s, and specific force, in m/s², are in the device's own axes.
 *
 * @param step seconds since this sensor's last sample; 0 at its first
 */
record SensorInput(
        TrueState truth, Rotation headToBody, Rotation deviceToNed, Vector3 rate, Vector3 force, double step) {
    /** The earth's field, in tesla: north is true north, and it dips 63°. */
    private static final Vector3 FIELD = new Vector3(22e-6, 0, 43e-6);

    Vector3 magneticField() {
        return deviceToNed.inverse().apply(FIELD);
    }
}
