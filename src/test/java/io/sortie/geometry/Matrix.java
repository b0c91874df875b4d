package io.sortie.geometry;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** EJML's arithmetic as expressions, for working out expected values the textbook way. */
public record Matrix(DMatrixRMaj values) {
    public Matrix(double[][] rows) {
        this(new DMatrixRMaj(rows));
    }

    public static Matrix diag(double... elements) {
        return new Matrix(CommonOps_DDRM.diag(elements));
    }

    /** By its place counted along the rows. */
    public double get(int index) {
        return values.get(index);
    }

    public Matrix mult(Matrix other) {
        return new Matrix(CommonOps_DDRM.mult(values, other.values, null));
    }

    public Matrix plus(Matrix other) {
        return new Matrix(CommonOps_DDRM.add(values, other.values, null));
    }

    public Matrix minus(Matrix other) {
        return plus(other.scale(-1));
    }

    public Matrix scale(double factor) {
        DMatrixRMaj scaled = values.copy();
        CommonOps_DDRM.scale(factor, scaled);
        return new Matrix(scaled);
    }

    public Matrix transpose() {
        return new Matrix(CommonOps_DDRM.transpose(values, null));
    }

    public Matrix invert() {
        DMatrixRMaj inverse = values.copy();
        CommonOps_DDRM.invert(inverse);
        return new Matrix(inverse);
    }

    public double normF() {
        return NormOps_DDRM.normF(values);
    }
}
