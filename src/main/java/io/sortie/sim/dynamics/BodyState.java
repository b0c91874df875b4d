package io.sortie.sim.dynamics;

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
public record BodyState(Geodetic place, Vector3 velocity, Rotation bodyToNed, Vector3 rate, double thrust) {
    public double altitude() {
        return place.height();
    }

    public double climbRate() {
        return -velocity.z();
    }

    public double groundSpeed() {
        return Math.sqrt(velocity.x() * velocity.x() + velocity.y() * velocity.y());
    }

    public double heading() {
        return bodyToNed.toEuler().yaw();
    }

    public double track() {
        return Math.atan2(velocity.y(), velocity.x());
    }

    /** In body axes, through air that moves with this wind. */
    public Vector3 airVelocity(Vector3 wind) {
        return bodyToNed.inverse().apply(velocity.minus(wind));
    }

    public Airflow flow(Vector3 wind) {
        return Airflow.of(airVelocity(wind));
    }
}
