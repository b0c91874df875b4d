package io.sortie.reduce;

import io.sortie.signal.Matrices;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The covariance of a least-squares fit whose residuals are correlated in time, as those of flight data are: (XᵀX)⁻¹ XᵀΣX
 * (XᵀX)⁻¹. Σ is that of an autoregression fitted to the residuals. Their own autocorrelation would not do, since the fit has
 * taken out of them just the part that matters.
 */
final class ColouredNoise {
    /** Longer records are averaged in blocks, so that a short autoregression reaches far enough. */
    private static final int MOST_BLOCKS = 1000;

    private static final int HIGHEST_ORDER = 12;
    private static final int BLOCKS_TO_AN_ORDER = 15;

    /** Each round gives back to the residuals what the fit would take from noise like the last round's. */
    private static final int ROUNDS = 4;

    /** The fit is never credited with taking more of the noise than this share. */
    private static final double MOST_ABSORBED = 0.9;

    /** Chosen on seeded autoregressive noise, to cover about 95 % from ten independent samples up. */
    private static final double STUDENT = 5;

    private ColouredNoise() {}

    /** @param solver (XᵀX)⁻¹ for these columns of X */
    static DMatrixRMaj covariance(List<double[]> columns, DMatrixRMaj solver, double[] residuals) {
        int size = Blocks.sizeFor(residuals.length, MOST_BLOCKS);
        double[] slow = Blocks.means(residuals, size);
        double[][] x =
                columns.stream().map(column -> Blocks.means(column, size)).toArray(double[][]::new);
        DMatrixRMaj gram = gram(x, x);
        double[] noise = autocovariance(x, Matrices.inverse(regular(gram)), slow);
        DMatrixRMaj spread = gram(x, coloured(x, noise));
        CommonOps_DDRM.scale((double) size * size * widening(noise), spread);
        if (size > 1) {
            // What varies inside a block is taken to be white.
            double[][] whole = columns.toArray(double[][]::new);
            double inside = (Regression.dot(residuals, residuals) - size * Regression.dot(slow, slow))
                    / (residuals.length - slow.length);
            CommonOps_DDRM.addEquals(spread, inside, gram(whole, whole));
            CommonOps_DDRM.addEquals(spread, -inside * size, gram);
        }
        return Matrices.propagated(solver, spread);
    }

    /** A record of few independent samples says little of its own noise. As with Student's t, two sigmas must allow for that. */
    private static double widening(double[] noise) {
        double independent = noise.length / (2 * Regression.dot(noise, noise) / (noise[0] * noise[0]) - 1);
        return noise[0] > 0 ? 1 + STUDENT / independent : 1;
    }

    /** Of the noise, at every lag. */
    private static double[] autocovariance(double[][] x, DMatrixRMaj solver, double[] residuals) {
        int n = residuals.length;
        double[] seen = new double[Math.min(HIGHEST_ORDER, Math.max(1, n / BLOCKS_TO_AN_ORDER)) + 1];
        Arrays.setAll(seen, lag -> lagged(residuals, residuals, lag) / n);
        Autoregression first = Autoregression.best(seen, n);
        double[] noise = first.autocovariance(n);
        for (int round = 0; round < ROUNDS && seen[0] > 0; round++) {
            double[] restored = absorbed(x, solver, noise, first.order());
            double cap = Math.min(1, MOST_ABSORBED / (1 - MOST_ABSORBED) * seen[0] / restored[0]);
            Arrays.setAll(restored, lag -> seen[lag] + cap * restored[lag]);
            Autoregression next = Autoregression.of(restored);
            noise = next.order() == first.order() ? next.autocovariance(n) : noise;
        }
        return noise;
    }

    /** By how much the residuals' autocovariance is expected to fall short of the noise's, at the first lags: Σ − (I−P)Σ(I−P). */
    private static double[] absorbed(double[][] x, DMatrixRMaj solver, double[] noise, int order) {
        double[][] sigmaX = coloured(x, noise);
        DMatrixRMaj fitted = Matrices.propagated(solver, gram(x, sigmaX));
        double[] lost = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int j = 0; j < x.length; j++) {
                for (int k = 0; k < x.length; k++) {
                    lost[lag] += solver.get(j, k) * (lagged(x[j], sigmaX[k], lag) + lagged(sigmaX[k], x[j], lag))
                            - fitted.get(j, k) * lagged(x[j], x[k], lag);
                }
            }
            lost[lag] = (lost[lag] + lag * noise[lag]) / noise.length;
        }
        return lost;
    }

    /** ΣX. */
    private static double[][] coloured(double[][] x, double[] autocovariance) {
        int n = autocovariance.length;
        int reach = n - 1;
        while (reach > 0 && Math.abs(autocovariance[reach]) < 1e-4 * autocovariance[0]) {
            reach--;
        }
        double[][] result = new double[x.length][n];
        for (int j = 0; j < x.length; j++) {
            for (int lag = -reach; lag <= reach; lag++) {
                double weight = autocovariance[Math.abs(lag)];
                for (int i = Math.max(0, -lag); i < Math.min(n, n - lag); i++) {
                    result[j][i] += weight * x[j][i + lag];
                }
            }
        }
        return result;
    }

    private static double lagged(double[] a, double[] b, int lag) {
        double sum = 0;
        for (int i = lag; i < a.length; i++) {
            sum += a[i] * b[i - lag];
        }
        return sum;
    }

    private static DMatrixRMaj gram(double[][] a, double[][] b) {
        return CommonOps_DDRM.multTransB(new DMatrixRMaj(a), new DMatrixRMaj(b), null);
    }

    /** A term that is all inside the blocks leaves nothing in their means. */
    private static DMatrixRMaj regular(DMatrixRMaj gram) {
        return CommonOps_DDRM.add(gram, 1e-12 * gram.get(0), CommonOps_DDRM.identity(gram.numRows), null);
    }
}
