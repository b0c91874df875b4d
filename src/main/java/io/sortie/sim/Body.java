package io.sortie.sim;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * The state that the equations of motion integrate.
 *
 * @param place its height is above sea level: the simulated geoid is the ellipsoid
 * @param velocity north, east, down
 * @param rate p, q, r
 * @param thrust m/s²
 */
record Body(Geodetic place, Vector3 velocity, Rotation bodyToNed, Vector3 rate, double thrust) {
    double altitude() {
        return place.height();
    }

    double climbRate() {
        return -velocity.z();
    }

    double groundSpeed() {
        return Math.sqrt(velocity.x() * velocity.x() + velocity.y() * velocity.y());
    }

    double track() {
        return Math.atan2(velocity.y(), velocity.x());
    }

    /** In body axes, through air that moves with this wind. */
    Vector3 airVelocity(Vector3 wind) {
        return bodyToNed.inverse().apply(velocity.minus(wind));
    }

    Flow flow(Vector3 wind) {
        return Flow.of(airVelocity(wind));
    }
}
