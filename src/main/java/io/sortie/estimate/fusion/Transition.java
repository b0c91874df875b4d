package io.sortie.estimate.fusion;

import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;

/**
 * How errors carry from one epoch to the next: the identity plus a few entries. Most of an inertial filter's matrix is
 * zero, and skipping those entries is what makes it fast.
 */
public final class Transition {
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(int row, int column, double value) {}

    /** Adds to one element. */
    public void add(int row, int column, double value) {
        if (value != 0) {
            entries.add(new Entry(row, column, value));
        }
    }

    /** Adds to three elements of a column, from a row down. */
    public void add(int row, int column, Vector3 values) {
        add(row, column, values.x());
        add(row + 1, column, values.y());
        add(row + 2, column, values.z());
    }

    /** Φ M Φᵀ of a symmetric matrix, or Φᵀ M Φ going backward. */
    double[][] carry(double[][] symmetric, boolean backward) {
        double[][] half = times(symmetric, backward);
        for (int i = 0; i < half.length; i++) {
            for (int j = 0; j < i; j++) {
                double below = half[i][j];
                half[i][j] = half[j][i];
                half[j][i] = below;
            }
        }
        double[][] whole = times(half, backward);
        // Rounding would otherwise let the two triangles drift apart.
        for (int i = 0; i < whole.length; i++) {
            for (int j = 0; j < i; j++) {
                whole[i][j] = whole[j][i];
            }
        }
        return whole;
    }

    /** Φᵀ v. */
    double[] carryBack(double[] vector) {
        double[] product = vector.clone();
        for (Entry entry : entries) {
            product[entry.column] += entry.value * vector[entry.row];
        }
        return product;
    }

    private double[][] times(double[][] matrix, boolean transposed) {
        double[][] product = SparseRows.copy(matrix);
        for (Entry entry : entries) {
            SparseRows.addTo(
                    product[transposed ? entry.column : entry.row],
                    entry.value,
                    matrix[transposed ? entry.row : entry.column]);
        }
        return product;
    }
}
