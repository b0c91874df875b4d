package io.sortie.sim.dynamics;

import io.sortie.geometry.Rotation;

/** What the pilot asks of the airframe. */
public sealed interface Controls {
    /** m/s². */
    double thrust();

    /** From 0 to 1. */
    default double brake() {
        return 0;
    }

    /**
     * In the air, each surface is given as the motion that it would hold.
     *
     * @param pitchRate the rate that goes with {@code alpha} in a steady turn or pull
     */
    record Flying(double thrust, double rollRate, double alpha, double pitchRate, double beta) implements Controls {}

    /** On its wheels the aircraft is steered to an attitude. */
    record Rolling(double thrust, double brake, Rotation bodyToNed) implements Controls {}
}
