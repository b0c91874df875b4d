package io.sortie.radar;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * An aircraft at one instant.
 *
 * @param time in seconds on the recording's clock
 * @param position with its height above sea level; latitude and longitude are NaN when unknown
 * @param velocity north, east and down, in m/s
 * @param rates about the body axes, in rad/s
 */
public record AircraftState(double time, Geodetic position, EulerAngles attitude, Vector3 velocity, Vector3 rates) {
    public Rotation bodyToNed() {
        return attitude.toRotation();
    }

    /** North, east and down, with what turning adds at the antenna's position. */
    Vector3 velocityOf(Beam beam) {
        return velocity.plus(bodyToNed().apply(rates.cross(beam.position())));
    }
}
