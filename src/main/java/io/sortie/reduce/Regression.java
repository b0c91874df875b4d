package io.sortie.reduce;

import io.sortie.signal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Ordinary least squares with a constant, of samples in time order. Its standard errors allow for coloured residuals. */
public final class Regression {
    /** Added to the terms' correlations with themselves, so that twins give a huge variance and no error. */
    private static final double RIDGE = 1e-13;

    /** A term whose variance is inflated by more than this is a sum of the others, but for rounding. */
    private static final double HOPELESS = 1e9;

    /** Each term less its mean, and scaled to a length of one. */
    private final double[][] terms;

    private final double[] means;
    private final double[] lengths;
    private final double mean;
    private final double total;
    private final DMatrixRMaj inverse;
    private final double[] weights;
    private final double[] residuals;
    private @Nullable DMatrixRMaj covariance;

    /** Each of the terms has a value for each sample. */
    public Regression(List<double[]> given, double[] samples) {
        int count = given.size();
        terms = new double[count][];
        means = new double[count];
        lengths = new double[count];
        for (int j = 0; j < count; j++) {
            means[j] = mean(given.get(j));
            terms[j] = scaled(given.get(j), means[j], 1);
            double length = Math.sqrt(dot(terms[j], terms[j]));
            // A term that never changes leaves only the rounding of its mean.
            boolean still = length <= 1e-13 * Math.abs(means[j]) * Math.sqrt(samples.length);
            lengths[j] = still ? Double.POSITIVE_INFINITY : length;
            terms[j] = scaled(terms[j], 0, 1 / lengths[j]);
        }
        mean = mean(samples);
        residuals = scaled(samples, mean, 1);
        total = dot(residuals, residuals);
        DMatrixRMaj correlations = new DMatrixRMaj(count, count);
        DMatrixRMaj withSamples = new DMatrixRMaj(count, 1);
        for (int j = 0; j < count; j++) {
            withSamples.set(j, dot(terms[j], residuals));
            for (int k = 0; k <= j; k++) {
                correlations.set(j, k, dot(terms[j], terms[k]) + (j == k ? RIDGE : 0));
                correlations.set(k, j, correlations.get(j, k));
            }
        }
        inverse = count == 0 ? correlations : Matrices.inverse(correlations);
        weights = count == 0 ? new double[0] : Matrices.product(inverse, withSamples).data;
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] -= weights[j] * terms[j][i];
            }
        }
    }

    public double coefficient(int term) {
        return weights[term] / lengths[term];
    }

    public double constant() {
        return mean
                - IntStream.range(0, means.length)
                        .mapToDouble(j -> coefficient(j) * means[j])
                        .sum();
    }

    /** The number of samples. */
    public int size() {
        return residuals.length;
    }

    /** The sample less the fit. */
    public double residual(int sample) {
        return residuals[sample];
    }

    /** The sum of the squared residuals. */
    public double misfit() {
        return dot(residuals, residuals);
    }

    /** The share of the samples' variance that the terms explain; NaN if they have none. */
    public double r2() {
        return 1 - misfit() / total;
    }

    /** How many times greater a coefficient's variance is for its term's likeness to the others. */
    public double inflation(int term) {
        return inverse.get(term, term);
    }

    /** False for a term that never changes, or is a sum of the others. */
    public boolean isDetermined(int term) {
        return inflation(term) < HOPELESS;
    }

    public double sigma(int term) {
        double[] only = new double[means.length];
        only[term] = 1;
        return sigmaOf(0, only);
    }

    public double constantSigma() {
        return sigmaOf(1, new double[means.length]);
    }

    /** The standard error of so many times the constant, plus so many times each coefficient. */
    public double sigmaOf(double ofConstant, double... ofCoefficients) {
        DMatrixRMaj gradient = new DMatrixRMaj(1, means.length + 1);
        gradient.set(0, ofConstant / Math.sqrt(residuals.length));
        for (int j = 0; j < means.length; j++) {
            gradient.set(j + 1, (ofCoefficients[j] - ofConstant * means[j]) / lengths[j]);
        }
        return Math.sqrt(Matrices.propagated(gradient, covariance()).get(0));
    }

    /** Of the weights of a level of length one, and of the scaled terms. */
    private DMatrixRMaj covariance() {
        if (covariance == null) {
            double[] level = new double[residuals.length];
            Arrays.fill(level, 1 / Math.sqrt(level.length));
            List<double[]> columns = new ArrayList<>(List.of(terms));
            columns.add(0, level);
            DMatrixRMaj solver = CommonOps_DDRM.identity(columns.size());
            CommonOps_DDRM.insert(inverse, solver, 1, 1);
            covariance = ColouredNoise.covariance(columns, solver, residuals);
        }
        return covariance;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    private static double[] scaled(double[] values, double zero, double factor) {
        double[] result = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            result[i] = (values[i] - zero) * factor;
        }
        return result;
    }
}
