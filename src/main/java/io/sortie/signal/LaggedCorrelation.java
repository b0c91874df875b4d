package io.sortie.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Pearson's correlation of {@code a[i + lag]} with {@code b[i]} at every lag, over the cells that are NaN in neither. */
final class LaggedCorrelation {
    private static final double LEAST_OVERLAP = 0.25;
    private static final int FEWEST_CELLS = 40;

    /** An overlap with less than this share of a signal's variation is a quiet stretch, and fits anything. */
    private static final double LEAST_VARIATION = 0.01;

    /** Closer fits than this are not told apart when weighed against the length of overlap. */
    private static final double CLOSEST_FIT = 0.9999;

    /** {@code lag} is in cells, and falls between them. */
    record Peak(double lag, double correlation, double evidence) {}

    private final int firstLag;
    private final int size;
    private final DoubleFFT_1D fft;
    private final double[] overlap;
    private final double[] correlation;

    LaggedCorrelation(double[] a, double[] b) {
        firstLag = 1 - b.length;
        size = Integer.highestOneBit(a.length + b.length) * 2;
        fft = new DoubleFFT_1D(size);
        double[][] ofA = {spectrum(a, 0), spectrum(a, 1), spectrum(a, 2)};
        double[][] ofB = {spectrum(b, 0), spectrum(b, 1), spectrum(b, 2)};
        overlap = sums(ofA[0], ofB[0]);
        double[] sumA = sums(ofA[1], ofB[0]);
        double[] sumB = sums(ofA[0], ofB[1]);
        double[] squaresA = sums(ofA[2], ofB[0]);
        double[] squaresB = sums(ofA[0], ofB[2]);
        double[] products = sums(ofA[1], ofB[1]);
        // A spectrum's first term is the plain sum.
        double fewest = Math.max(FEWEST_CELLS, LEAST_OVERLAP * Math.min(ofA[0][0], ofB[0][0]));
        correlation = new double[a.length + b.length - 1];
        Arrays.setAll(correlation, i -> {
            double n = overlap[i];
            double variationA = squaresA[i] - sumA[i] * sumA[i] / n;
            double variationB = squaresB[i] - sumB[i] * sumB[i] / n;
            boolean telling = n >= fewest
                    && variationA / n > LEAST_VARIATION * ofA[2][0] / ofA[0][0]
                    && variationB / n > LEAST_VARIATION * ofB[2][0] / ofB[0][0];
            return telling ? (products[i] - sumA[i] * sumB[i] / n) / Math.sqrt(variationA * variationB) : Double.NaN;
        });
    }

    /** The two peaks with the most evidence, which grows with the fit and with the overlap; the best first. */
    List<Peak> bestPeaks() {
        return IntStream.range(1, correlation.length - 1)
                .filter(i -> correlation[i] > 0
                        && correlation[i] > correlation[i - 1]
                        && correlation[i] >= correlation[i + 1])
                .mapToObj(this::peakAt)
                .sorted(Comparator.comparingDouble(Peak::evidence).reversed())
                .limit(2)
                .toList();
    }

    /** The top of the parabola through three lags. */
    private Peak peakAt(int i) {
        double slope = (correlation[i + 1] - correlation[i - 1]) / 2;
        double shift = slope / (2 * correlation[i] - correlation[i - 1] - correlation[i + 1]);
        double top = Math.min(1, correlation[i] + slope * shift / 2);
        double fit = Math.min(top, CLOSEST_FIT);
        return new Peak(firstLag + i + shift, top, -Math.log(1 - fit * fit) * overlap[i]);
    }

    private double[] spectrum(double[] cells, int power) {
        double[] padded = new double[size];
        for (int i = 0; i < cells.length; i++) {
            padded[i] = Double.isNaN(cells[i]) ? 0 : Math.pow(cells[i], power);
        }
        fft.realForward(padded);
        return padded;
    }

    /** The sum of products at each lag from the first. */
    private double[] sums(double[] ofA, double[] ofB) {
        double[] product = new double[size];
        // The packed form holds the two purely real terms first.
        product[0] = ofA[0] * ofB[0];
        product[1] = ofA[1] * ofB[1];
        for (int i = 2; i < size; i += 2) {
            product[i] = ofA[i] * ofB[i] + ofA[i + 1] * ofB[i + 1];
            product[i + 1] = ofA[i + 1] * ofB[i] - ofA[i] * ofB[i + 1];
        }
        fft.realInverse(product, true);
        return IntStream.range(0, size)
                .mapToDouble(i -> product[Math.floorMod(firstLag + i, size)])
                .toArray();
    }
}
