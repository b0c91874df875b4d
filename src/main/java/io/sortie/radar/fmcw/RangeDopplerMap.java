package io.sortie.radar.fmcw;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The power of a beat signal by apparent range and wrapped Doppler: its transform over each sweep, then across sweeps. */
public final class RangeDopplerMap {
    /** The share of each axis that its window tapers. More would cost independent looks, and add speckle to the means. */
    private static final double TAPER = 0.25;

    /** The dwell is also kept as this many range profiles, which show the echo walking. */
    private static final int PARTS = 8;

    /** Doppler shifts an echo's apparent range, so a few bins beyond the longest range are kept. */
    private static final int SPARE_BINS = 4;

    private static final int BATCH = 32;

    private final Waveform waveform;
    private final float[][] power;
    private final double[][] profiles;

    private RangeDopplerMap(BeatSignal signal) {
        waveform = signal.waveform();
        int bins = (int) Math.min(waveform.maxRange() / waveform.rangeBin() + SPARE_BINS, waveform.samples() / 2.0);
        power = new float[bins][waveform.sweeps()];
        profiles = new double[PARTS][bins];
        float[][] spectra = new float[waveform.sweeps()][];
        ChirpTransform alongSweep = new ChirpTransform(waveform.samples());
        float[] sweepWindow = window(waveform.guardSamples(), waveform.samples());
        inBatches(spectra.length, BATCH, (from, to) -> compress(signal, alongSweep, sweepWindow, spectra, from, to));
        ChirpTransform acrossSweeps = new ChirpTransform(waveform.sweeps());
        float[] dwellWindow = window(0, waveform.sweeps());
        inBatches(bins, BATCH, (from, to) -> resolve(spectra, acrossSweeps, dwellWindow, from, to));
    }

    public static RangeDopplerMap of(BeatSignal signal) {
        return new RangeDopplerMap(signal);
    }

    public Waveform waveform() {
        return waveform;
    }

    public int rangeBins() {
        return power.length;
    }

    public int dopplerBins() {
        return waveform.sweeps();
    }

    /** The apparent range in metres, which holds a shift by the Doppler. */
    public double range(int bin) {
        return bin * waveform.rangeBin();
    }

    /** The wrapped Doppler in m/s, positive closing. It rises with the bin from minus the wrap speed. */
    public double doppler(int bin) {
        int zero = dopplerBins() / 2;
        return (bin - zero) * waveform.dopplerBin();
    }

    /** On an arbitrary scale. */
    public double power(int rangeBin, int dopplerBin) {
        return power[rangeBin][dopplerBin];
    }

    /** The ground's echo; empty when nothing stands above the noise. */
    public Optional<Echo> echo() {
        return new Detector(this, profiles).echo();
    }

    /** Transforms sweeps two at a time, one as the real part and one as the imaginary. */
    private void compress(
            BeatSignal signal, ChirpTransform transform, float[] window, float[][] spectra, int from, int to) {
        float[] both = transform.buffer();
        int samples = waveform.samples();
        for (int k = from; k < to; k += 2) {
            int twin = Math.min(k + 1, to - 1);
            load(signal.sweep(k), window, both, 0);
            load(signal.sweep(twin), window, both, 1);
            transform.forward(both);
            float[] first = new float[2 * power.length];
            float[] second = new float[2 * power.length];
            for (int bin = 0; bin < power.length; bin++) {
                int mirror = bin == 0 ? 0 : 2 * (samples - bin);
                first[2 * bin] = both[2 * bin] + both[mirror];
                first[2 * bin + 1] = both[2 * bin + 1] - both[mirror + 1];
                second[2 * bin] = both[2 * bin + 1] + both[mirror + 1];
                second[2 * bin + 1] = both[mirror] - both[2 * bin];
            }
            spectra[twin] = second;
            spectra[k] = first;
        }
    }

    /** Windows a sweep less its mean, because a converter's offset would show as ground at no range. */
    private static void load(float[] sweep, float[] window, float[] into, int part) {
        double sum = 0;
        double weight = 0;
        for (int n = 0; n < sweep.length; n++) {
            sum += sweep[n] * window[n];
            weight += window[n];
        }
        float mean = (float) (sum / weight);
        for (int n = 0; n < sweep.length; n++) {
            into[2 * n + part] = (sweep[n] - mean) * window[n];
        }
    }

    private void resolve(float[][] spectra, ChirpTransform transform, float[] window, int from, int to) {
        float[] values = transform.buffer();
        int sweeps = spectra.length;
        for (int bin = from; bin < to; bin++) {
            for (int part = 0; part < PARTS; part++) {
                int first = part * sweeps / PARTS;
                int end = (part + 1) * sweeps / PARTS;
                double energy = 0;
                for (int k = first; k < end; k++) {
                    float re = spectra[k][2 * bin];
                    float im = spectra[k][2 * bin + 1];
                    energy += re * re + im * im;
                    values[2 * k] = re * window[k];
                    // Closing lowers the phase, so the conjugate puts closing speeds at positive frequencies.
                    values[2 * k + 1] = -im * window[k];
                }
                profiles[part][bin] = energy / (end - first);
            }
            transform.forward(values);
            for (int k = 0; k < sweeps; k++) {
                int column = k + sweeps / 2;
                power[bin][column < sweeps ? column : column - sweeps] =
                        values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
            }
        }
    }

    /** A Tukey window from {@code first} on, with zeros before it. */
    private static float[] window(int first, int length) {
        float[] window = new float[length];
        for (int n = first; n < length; n++) {
            double fromEnd = (Math.min(n - first, length - 1 - n) + 0.5) / (length - first);
            window[n] = (float) Math.pow(Math.sin(Math.PI * Math.min(0.5, fromEnd / TAPER)), 2);
        }
        return window;
    }

    /** Shares the indices below {@code count} among the cores, {@code size} at a time. */
    static void inBatches(int count, int size, BiConsumer<Integer, Integer> work) {
        IntStream.range(0, (count + size - 1) / size)
                .parallel()
                .forEach(batch -> work.accept(batch * size, Math.min(count, (batch + 1) * size)));
    }
}
