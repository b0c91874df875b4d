package io.sortie.sim.sensor;

import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.TrueState;
import java.util.Arrays;

/**
 * An engine's shake on three axes, peaking near 1 at full power: tones at once and twice a revolution over broadband
 * noise. It is sampled with no anti-alias filter, as in most phones.
 */
final class Vibration {
    /** The engine's speed swings by this share, with this period in seconds. */
    private static final double SWING = 0.015;

    private static final double SWING_PERIOD = 23; // s

    private final double engine;
    private final Noise noise;
    private final double[] phases = new double[6];

    /** {@code engine} is in revolutions a second. */
    Vibration(double engine, Noise noise) {
        this.engine = engine;
        this.noise = noise;
        Arrays.setAll(phases, tone -> noise.within(Math.PI));
    }

    Vector3 at(TrueState truth) {
        double swing = 2 * Math.PI / SWING_PERIOD;
        double crank = 2 * Math.PI * engine * (truth.time() + SWING * Math.sin(swing * truth.time()) / swing);
        return new Vector3(tones(crank, 0), tones(crank, 1), tones(crank, 2))
                .plus(noise.vector(0.15))
                .times(0.6 + 0.4 * truth.power());
    }

    private double tones(double crank, int axis) {
        return 0.5 * Math.sin(crank + phases[axis]) + 0.3 * Math.sin(2 * crank + phases[axis + 3]);
    }
}
