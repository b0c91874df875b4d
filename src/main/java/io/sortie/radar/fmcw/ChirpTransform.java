package io.sortie.radar.fmcw;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * A DFT of any length by Bluestein's convolution. The standard lengths, 2044 and 1022, have the factor 73, for which
 * JTransforms's own mixed-radix path is quadratic; padding them instead would move the bins.
 */
final class ChirpTransform {
    private final int length;
    private final FloatFFT_1D fft;
    private final float[] chirp;
    private final float[] filter;

    ChirpTransform(int length) {
        this.length = length;
        int padded = 4 * Integer.highestOneBit(length - 1);
        fft = new FloatFFT_1D(padded);
        chirp = new float[2 * length];
        filter = new float[2 * padded];
        for (int n = 0; n < length; n++) {
            double angle = Math.PI * ((long) n * n % (2L * length)) / length;
            chirp[2 * n] = (float) Math.cos(angle);
            chirp[2 * n + 1] = (float) -Math.sin(angle);
            for (int at : new int[] {n, (padded - n) % padded}) {
                filter[2 * at] = chirp[2 * n] / padded;
                filter[2 * at + 1] = -chirp[2 * n + 1] / padded;
            }
        }
        fft.complexForward(filter);
    }

    /** Room for the values, real and imaginary in turn, and for the work. */
    float[] buffer() {
        return new float[filter.length];
    }

    /** Transforms the start of a {@link #buffer} in place. Safe for any thread. */
    void forward(float[] values) {
        multiply(values, chirp);
        Arrays.fill(values, 2 * length, values.length, 0);
        fft.complexForward(values);
        multiply(values, filter);
        fft.complexInverse(values, false);
        multiply(values, chirp);
    }

    private static void multiply(float[] values, float[] factors) {
        for (int i = 0; i < factors.length; i += 2) {
            float re = values[i];
            values[i] = re * factors[i] - values[i + 1] * factors[i + 1];
            values[i + 1] = re * factors[i + 1] + values[i + 1] * factors[i];
        }
    }
}
