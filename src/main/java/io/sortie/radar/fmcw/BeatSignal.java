package io.sortie.radar.fmcw;

import java.util.List;
import java.util.random.RandomGenerator;

/** One dwell of a beam's real beat signal: sweep after sweep of samples. Immutable. */
public final class BeatSignal {
    private final Waveform waveform;
    private final float[][] sweeps;

    BeatSignal(Waveform waveform, float[][] sweeps) {
        this.waveform = waveform;
        this.sweeps = sweeps;
    }

    /** The echoes of equal scatterers, each given as it is at the middle of the dwell. */
    public static BeatSignal of(Waveform waveform, List<Reading> scatterers) {
        return new BeatSignal(waveform, new Synthesis(waveform, scatterers).sweeps());
    }

    public Waveform waveform() {
        return waveform;
    }

    /** On an arbitrary scale. Sweeps, and the samples in each, are counted from 0. */
    public double sample(int sweep, int index) {
        return sweeps[sweep][index];
    }

    /** With white receiver noise, at a ratio of this signal's power to the noise's in decibels. */
    public BeatSignal withNoise(double decibels, RandomGenerator random) {
        double energy = 0;
        for (float[] sweep : sweeps) {
            for (float sample : sweep) {
                energy += sample * sample;
            }
        }
        double sigma = Math.sqrt(energy / sweeps.length / waveform.samples() / Math.pow(10, decibels / 10));
        float[][] noisy = new float[sweeps.length][waveform.samples()];
        for (int k = 0; k < sweeps.length; k++) {
            for (int n = 0; n < noisy[k].length; n++) {
                noisy[k][n] = (float) (sweeps[k][n] + sigma * random.nextGaussian());
            }
        }
        return new BeatSignal(waveform, noisy);
    }

    /** Not a copy. */
    float[] sweep(int index) {
        return sweeps[index];
    }
}
