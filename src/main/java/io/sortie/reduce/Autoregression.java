package io.sortie.reduce;

import java.util.Arrays;

/** Noise in which each sample is a weighted sum of those before it, and something new. Fitted by Levinson's recursion. */
final class Autoregression {
    private final double[] given;
    private final double[] weights;
    private final double innovation;

    private Autoregression(double[] given, double[] weights, double innovation) {
        this.given = given;
        this.weights = weights;
        this.innovation = innovation;
    }

    /** From an autocovariance at lags 0, 1 and so on: of the highest order that is stable. */
    static Autoregression of(double[] autocovariance) {
        Autoregression model = new Autoregression(autocovariance, new double[0], autocovariance[0]);
        for (Autoregression next = model.longer(); next.innovation > 0; next = model.longer()) {
            model = next;
        }
        return model;
    }

    /** Of the order that Schwarz's criterion prefers for so many samples. */
    static Autoregression best(double[] autocovariance, int samples) {
        Autoregression best = of(Arrays.copyOf(autocovariance, 1));
        for (int order = 1; order < autocovariance.length; order++) {
            Autoregression next = of(Arrays.copyOf(autocovariance, order + 1));
            best = next.cost(samples) < best.cost(samples) ? next : best;
        }
        return best;
    }

    int order() {
        return weights.length;
    }

    double[] autocovariance(int lags) {
        double[] all = new double[lags];
        for (int lag = 0; lag < lags; lag++) {
            all[lag] = lag <= order() ? given[lag] : predicted(all, lag);
        }
        return all;
    }

    private double cost(int samples) {
        return samples * Math.log(innovation) + order() * Math.log(samples);
    }

    private double predicted(double[] autocovariance, int lag) {
        double sum = 0;
        for (int k = 0; k < order(); k++) {
            sum += weights[k] * autocovariance[lag - 1 - k];
        }
        return sum;
    }

    /** Its innovation is not above 0 where there is no such model. */
    private Autoregression longer() {
        int order = order();
        if (order + 1 == given.length) {
            return new Autoregression(given, weights, 0);
        }
        double reflection = (given[order + 1] - predicted(given, order + 1)) / innovation;
        double[] next = new double[order + 1];
        Arrays.setAll(next, k -> k == order ? reflection : weights[k] - reflection * weights[order - 1 - k]);
        return new Autoregression(given, next, innovation * (1 - reflection * reflection));
    }
}
