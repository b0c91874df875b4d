package io.sortie.estimate.fusion;

/** Row arithmetic that skips zeros, as EJML's dense operations do not: a measurement sees few of a filter's states. */
final class SparseRows {
    private SparseRows() {}

    static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            copy[i] = matrix[i].clone();
        }
        return copy;
    }

    static void addTo(double[] sum, double factor, double[] vector) {
        if (factor != 0) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * vector[i];
            }
        }
    }

    /** Adds {@code factor · a bᵀ}. */
    static void addOuter(double[][] sum, double factor, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            addTo(sum[i], factor * a[i], b);
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double[] times(double[][] symmetric, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            addTo(product, vector[i], symmetric[i]);
        }
        return product;
    }
}
