package io.sortie.signal;

import io.sortie.data.Internal;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The few steps of filter equations that EJML has no one call for. Each gives a new matrix. */
@Internal
public final class Matrices {
    private Matrices() {}

    public static DMatrixRMaj column(double... values) {
        return new DMatrixRMaj(values);
    }

    public static DMatrixRMaj rows(List<Vector3> vectors) {
        return new DMatrixRMaj(vectors.stream()
                .map(each -> new double[] {each.x(), each.y(), each.z()})
                .toArray(double[][]::new));
    }

    /** The covariance of independent errors. */
    public static DMatrixRMaj variances(double... sigmas) {
        return CommonOps_DDRM.diag(
                Arrays.stream(sigmas).map(sigma -> sigma * sigma).toArray());
    }

    /** A B. */
    public static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    /** F P Fᵀ: a covariance carried through a linear map. */
    public static DMatrixRMaj propagated(DMatrixRMaj map, DMatrixRMaj covariance) {
        return CommonOps_DDRM.multTransB(product(map, covariance), map, null);
    }

    /** NaN throughout when there is none. */
    public static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = matrix.copy();
        if (!CommonOps_DDRM.invert(inverse)) {
            inverse.fill(Double.NaN);
        }
        return inverse;
    }
}
