package io.sortie.estimate.gps;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The factor on the turn's acceleration that brings the bank closest to a truth, by least squares on the angle. */
final class ScaleFit {
    private static final int PASSES = 20;

    /** Below this RMS of the bank's tangent, about 2°, the fit would be to noise. */
    private static final double LEAST_TURNING = 0.035;

    private static final int FEWEST_SAMPLES = 10;

    private final DoubleStream.Builder tangents = DoubleStream.builder();
    private final DoubleStream.Builder truths = DoubleStream.builder();

    /** {@code tangent} is that of the unscaled bank. */
    void add(double tangent, double truth) {
        if (Double.isFinite(tangent) && Math.abs(truth) < Math.PI / 2) {
            tangents.add(tangent);
            truths.add(truth);
        }
    }

    /** NaN when the flight has too little turning to tell. */
    double solve() {
        double[] x = tangents.build().toArray();
        double[] bank = truths.build().toArray();
        double turning =
                Math.sqrt(Arrays.stream(x).map(each -> each * each).average().orElse(0));
        if (x.length < FEWEST_SAMPLES || turning < LEAST_TURNING) {
            return Double.NaN;
        }
        double scale = 1;
        for (int pass = 0; pass < PASSES; pass++) {
            double gradient = 0;
            double information = 0;
            for (int i = 0; i < x.length; i++) {
                double slope = x[i] / (1 + scale * scale * x[i] * x[i]);
                gradient += slope * (bank[i] - Math.atan(scale * x[i]));
                information += slope * slope;
            }
            scale += gradient / information;
        }
        return scale;
    }
}
