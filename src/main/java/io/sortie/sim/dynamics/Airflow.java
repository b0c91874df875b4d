package io.sortie.sim.dynamics;

import io.sortie.geometry.Vector3;

/** The aircraft's velocity through the air, as speed, angle of attack and sideslip. */
public record Airflow(double speed, double alpha, double beta) {
    /** From body axes. */
    public static Airflow of(Vector3 velocity) {
        double inPlane = Math.sqrt(velocity.x() * velocity.x() + velocity.z() * velocity.z());
        return new Airflow(velocity.norm(), Math.atan2(velocity.z(), velocity.x()), Math.atan2(velocity.y(), inPlane));
    }

    /** Whether the air comes from ahead, fast enough to turn a vane. */
    public boolean hasAngles() {
        return speed * Math.cos(alpha) * Math.cos(beta) > 15;
    }
}
