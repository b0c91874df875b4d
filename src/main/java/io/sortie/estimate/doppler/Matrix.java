package io.sortie.estimate.doppler;

import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** A small immutable matrix over EJML, so that filter equations read as they are written. */
final class Matrix {
    private final DMatrixRMaj cells;

    private Matrix(DMatrixRMaj cells) {
        this.cells = cells;
    }

    static Matrix of(double[]... rows) {
        return new Matrix(new DMatrixRMaj(rows));
    }

    static Matrix rows(List<Vector3> vectors) {
        return of(vectors.stream()
                .map(each -> new double[] {each.x(), each.y(), each.z()})
                .toArray(double[][]::new));
    }

    static Matrix column(double... values) {
        return new Matrix(new DMatrixRMaj(values));
    }

    static Matrix zeros(int rows, int columns) {
        return new Matrix(new DMatrixRMaj(rows, columns));
    }

    static Matrix identity(int size) {
        return new Matrix(CommonOps_DDRM.identity(size));
    }

    static Matrix diagonal(double... values) {
        return new Matrix(CommonOps_DDRM.diag(values));
    }

    /** The covariance of independent errors. */
    static Matrix variances(double... sigmas) {
        return diagonal(Arrays.stream(sigmas).map(sigma -> sigma * sigma).toArray());
    }

    int height() {
        return cells.numRows;
    }

    /** Counting along the rows. */
    double get(int index) {
        return cells.get(index);
    }

    double get(int row, int column) {
        return cells.get(row, column);
    }

    Vector3 toVector() {
        return new Vector3(get(0), get(1), get(2));
    }

    boolean isFinite() {
        return !MatrixFeatures_DDRM.hasUncountable(cells);
    }

    double largest() {
        return CommonOps_DDRM.elementMaxAbs(cells);
    }

    Matrix block(int row, int column, int rows, int columns) {
        return new Matrix(CommonOps_DDRM.extract(cells, row, row + rows, column, column + columns));
    }

    /** With a block in place of its own, from a row and column on. */
    Matrix with(int row, int column, Matrix block) {
        DMatrixRMaj copy = cells.copy();
        CommonOps_DDRM.insert(block.cells, copy, row, column);
        return new Matrix(copy);
    }

    Matrix plus(Matrix other) {
        return new Matrix(CommonOps_DDRM.add(cells, other.cells, null));
    }

    Matrix minus(Matrix other) {
        return new Matrix(CommonOps_DDRM.subtract(cells, other.cells, null));
    }

    Matrix times(Matrix other) {
        return new Matrix(CommonOps_DDRM.mult(cells, other.cells, null));
    }

    Matrix times(double factor) {
        DMatrixRMaj copy = cells.copy();
        CommonOps_DDRM.scale(factor, copy);
        return new Matrix(copy);
    }

    /** This covariance carried through a linear map. */
    Matrix through(Matrix map) {
        return map.times(this).times(map.transpose());
    }

    double dot(Matrix other) {
        return CommonOps_DDRM.dot(cells, other.cells);
    }

    Matrix transpose() {
        return new Matrix(CommonOps_DDRM.transpose(cells, null));
    }

    /** Not finite when there is none. */
    Matrix inverse() {
        DMatrixRMaj copy = cells.copy();
        return CommonOps_DDRM.invert(copy) ? new Matrix(copy) : times(Double.NaN);
    }

    Matrix pseudoInverse() {
        DMatrixRMaj inverse = new DMatrixRMaj(cells.numCols, cells.numRows);
        CommonOps_DDRM.pinv(cells, inverse);
        return new Matrix(inverse);
    }

    /** The unit vector that it shrinks most. */
    Matrix nullVector() {
        return new Matrix(SingularOps_DDRM.nullspaceSVD(cells.copy(), 1));
    }
}
