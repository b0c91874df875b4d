package io.sortie.sim;

import io.sortie.geometry.Vector3;

/** The aircraft's velocity through the air, as speed, angle of attack and sideslip. */
record Flow(double speed, double alpha, double beta) {
    /** From body axes. */
    static Flow of(Vector3 velocity) {
        double inPlane = Math.sqrt(velocity.x() * velocity.x() + velocity.z() * velocity.z());
        return new Flow(velocity.norm(), Math.atan2(velocity.z(), velocity.x()), Math.atan2(velocity.y(), inPlane));
    }

    /** Whether the air comes from ahead, fast enough to turn a vane. */
    boolean hasAngles() {
        return speed * Math.cos(alpha) * Math.cos(beta) > 15;
    }
}
