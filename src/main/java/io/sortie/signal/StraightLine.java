package io.sortie.signal;

import java.util.Arrays;

/** The straight line y = intercept + slope × x. */
public record StraightLine(double intercept, double slope) {
    /** By least squares. The slope is NaN when the x do not differ. */
    public static StraightLine through(double[] x, double[] y) {
        double meanX = Arrays.stream(x).average().orElse(Double.NaN);
        double meanY = Arrays.stream(y).average().orElse(Double.NaN);
        double spread = 0;
        double together = 0;
        for (int i = 0; i < x.length; i++) {
            spread += (x[i] - meanX) * (x[i] - meanX);
            together += (x[i] - meanX) * (y[i] - meanY);
        }
        return new StraightLine(meanY - together / spread * meanX, together / spread);
    }

    public double at(double x) {
        return intercept + slope * x;
    }
}
