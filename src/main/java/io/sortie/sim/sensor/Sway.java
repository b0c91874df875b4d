package io.sortie.sim.sensor;

import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import java.util.ArrayList;
import java.util.List;

/** The body's slow wander about its seat: a few tones on each axis, the slower ones the wider. */
final class Sway {
    /** Each tone lies within a quarter of one of these, in hertz. */
    private static final List<Double> FREQUENCIES = List.of(0.1, 0.2, 0.4, 0.8);

    private final List<Tone> tones = new ArrayList<>();

    /** The peak is in metres, and the pace in rad/s. */
    private record Tone(Vector3 peak, double pace, double phase) {}

    /** With this RMS on each axis, in metres. */
    Sway(double rms, Noise noise) {
        double power =
                FREQUENCIES.stream().mapToDouble(hertz -> 0.5 / (hertz * hertz)).sum();
        for (Vector3 axis : Vector3.AXES) {
            for (double hertz : FREQUENCIES) {
                tones.add(new Tone(
                        axis.times(rms / hertz / Math.sqrt(power)),
                        2 * Math.PI * hertz * (1 + noise.within(0.25)),
                        noise.within(Math.PI)));
            }
        }
    }

    /** In metres along the airframe's axes. */
    Vector3 at(double time) {
        Vector3 sum = Vector3.ZERO;
        for (Tone tone : tones) {
            sum = sum.plus(tone.peak.times(Math.sin(tone.pace * time + tone.phase)));
        }
        return sum;
    }
}
