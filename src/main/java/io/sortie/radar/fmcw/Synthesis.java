package io.sortie.radar.fmcw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Sums scatterers' echoes by a non-uniform FFT.
 *
 * <p>In sweep k at time t a scatterer adds sin 2π[f_c τ₀ + k f_d T + (f_d + Bτ/T) t], so a sweep is a sum of tones. Each
 * tone is spread over four cells of a twice-fine frequency grid; one inverse FFT and a division by the spreading
 * kernel's transform then give the sweep. That is 4 additions a scatterer in place of 2044 sines.
 */
final class Synthesis {
    private static final int TAPS = 4;

    /** The kernel is tabulated at this many places between two cells. */
    private static final int PLACES = 1024;

    /** The kernel is exp(β(√(1 - z²) - 1)); this β balances its truncation against its aliasing on this grid. */
    private static final double SHAPE = 2.3 * TAPS;

    private static final float[] KERNEL = kernelTable();

    /** Sweeps to a task. It is fixed so that the result does not depend on the number of cores. */
    private static final int BATCH = 64;

    private final Waveform waveform;
    private final int cells;
    private final int middle;
    private final FloatFFT_1D fft;
    private final float[] correction;

    // For each tone: its place on the grid and its phase at mid-sweep, in sweep 0, and their change each sweep.
    private final double[] place;
    private final double[] placeStep;
    private final double[] phase;
    private final double[] phaseStep;

    Synthesis(Waveform waveform, List<Reading> scatterers) {
        this.waveform = waveform;
        cells = 4 * Integer.highestOneBit(waveform.samples() - 1);
        middle = waveform.samples() / 2;
        fft = new FloatFFT_1D(cells);
        correction = correction();
        place = new double[scatterers.size()];
        placeStep = new double[place.length];
        phase = new double[place.length];
        phaseStep = new double[place.length];
        double period = 1 / waveform.sweepRate();
        double midSweep = middle / waveform.sampleRate();
        for (int j = 0; j < place.length; j++) {
            double rangeRate = -scatterers.get(j).doppler();
            double firstRange = scatterers.get(j).range() - rangeRate * period * (waveform.sweeps() - 1) / 2;
            double shift = waveform.shiftPerSpeed() * rangeRate;
            double tone = shift + waveform.beatPerMetre() * firstRange;
            double toneStep = waveform.beatPerMetre() * rangeRate * period;
            place[j] = tone / waveform.sampleRate() * cells;
            placeStep[j] = toneStep / waveform.sampleRate() * cells;
            // A quarter turn back makes the sine the real part.
            phase[j] = 2 * Math.PI * ((waveform.shiftPerSpeed() * firstRange + tone * midSweep - 0.25) % 1);
            phaseStep[j] = 2 * Math.PI * (shift * period + toneStep * midSweep);
        }
    }

    float[][] sweeps() {
        float[][] sweeps = new float[waveform.sweeps()][];
        RangeDopplerMap.inBatches(sweeps.length, BATCH, (from, to) -> fill(sweeps, from, to));
        return sweeps;
    }

    private void fill(float[][] sweeps, int from, int to) {
        float[] phasors = new float[2 * place.length];
        float[] turns = new float[2 * place.length];
        for (int j = 0; j < place.length; j++) {
            phasors[2 * j] = (float) Math.cos(phase[j] + from * phaseStep[j]);
            phasors[2 * j + 1] = (float) Math.sin(phase[j] + from * phaseStep[j]);
            turns[2 * j] = (float) Math.cos(phaseStep[j]);
            turns[2 * j + 1] = (float) Math.sin(phaseStep[j]);
        }
        float[] grid = new float[2 * (cells + TAPS)];
        float[] spectrum = new float[cells];
        for (int k = from; k < to; k++) {
            Arrays.fill(grid, 0);
            spread(k, phasors, turns, grid);
            fold(grid, spectrum);
            fft.realInverse(spectrum, false);
            sweeps[k] = new float[waveform.samples()];
            for (int n = 0; n < correction.length; n++) {
                sweeps[k][n] = spectrum[(n - middle) & (cells - 1)] * correction[n];
            }
        }
    }

    /** Adds every tone of one sweep to the grid, and turns its phasor on to the next sweep. */
    private void spread(int sweep, float[] phasors, float[] turns, float[] grid) {
        for (int j = 0; j < place.length; j++) {
            // Adding a whole grid keeps the tone of a near, closing scatterer above zero.
            long fine = (long) ((place[j] + sweep * placeStep[j] + cells) * PLACES);
            int at = 2 * (int) ((fine / PLACES - 1) & (cells - 1));
            int taps = TAPS * (int) (fine & (PLACES - 1));
            float re = phasors[2 * j];
            float im = phasors[2 * j + 1];
            for (int tap = 0; tap < TAPS; tap++) {
                grid[at + 2 * tap] += KERNEL[taps + tap] * re;
                grid[at + 2 * tap + 1] += KERNEL[taps + tap] * im;
            }
            phasors[2 * j] = re * turns[2 * j] - im * turns[2 * j + 1];
            phasors[2 * j + 1] = re * turns[2 * j + 1] + im * turns[2 * j];
        }
    }

    /** Packs the spectrum of the grid's real part as JTransforms wants it. */
    private void fold(float[] grid, float[] spectrum) {
        for (int i = 0; i < 2 * TAPS; i++) {
            grid[i] += grid[2 * cells + i];
        }
        spectrum[0] = 2 * grid[0];
        spectrum[1] = 2 * grid[cells];
        for (int i = 2; i < cells; i += 2) {
            spectrum[i] = grid[i] + grid[2 * cells - i];
            spectrum[i + 1] = grid[i + 1] - grid[2 * cells - i + 1];
        }
    }

    /** One over the kernel's transform, at each sample. */
    private float[] correction() {
        int nodes = 24;
        double step = TAPS / 2.0 / nodes;
        double[] kernel = IntStream.range(0, nodes)
                .mapToDouble(i -> kernel((i + 0.5) * step))
                .toArray();
        float[] factors = new float[waveform.samples()];
        for (int n = 0; n < factors.length; n++) {
            double transform = 0;
            for (int i = 0; i < nodes; i++) {
                transform += 2 * step * kernel[i] * Math.cos(2 * Math.PI * (n - middle) * (i + 0.5) * step / cells);
            }
            factors[n] = (float) (1 / transform);
        }
        return factors;
    }

    private static float[] kernelTable() {
        float[] table = new float[PLACES * TAPS];
        for (int i = 0; i < PLACES; i++) {
            for (int tap = 0; tap < TAPS; tap++) {
                table[i * TAPS + tap] = (float) kernel(tap - 1 - (i + 0.5) / PLACES);
            }
        }
        return table;
    }

    private static double kernel(double cellsAway) {
        double z = 2 * cellsAway / TAPS;
        return Math.exp(SHAPE * (Math.sqrt(1 - z * z) - 1));
    }
}
