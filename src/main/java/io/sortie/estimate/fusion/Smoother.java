package io.sortie.estimate.fusion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * The Rauch-Tung-Striebel smoother, in the Bryson-Frazier form, which gives the same answer and inverts no matrix.
 *
 * <p>Only one block of epochs is held at a time. Earlier blocks are run again from a saved copy of the filter when the
 * backward pass reaches them, so a long recording costs little memory beyond its results.
 */
public final class Smoother {
    private static final int BLOCK = 1000;

    /** The adjoint λ is what the later measurements say of the errors here, and the information Λ how firmly. */
    private double[] adjoint;

    private double[][] information;

    /** A filter on its way through a recording. Two copies must take the same steps. */
    public interface Pass<R> {
        /** Runs one epoch; false when there is none left. */
        boolean next();

        Pass<R> copy();

        Kalman kalman();

        /** The answer at this epoch, given the errors of its nominal state. */
        R result(Correction correction);
    }

    private Smoother(int states) {
        adjoint = new double[states];
        information = new double[states][states];
    }

    /** The result of every epoch in time order. Sigmas are worked out for the first {@code reported} errors. */
    public static <R> List<R> smooth(Pass<R> pass, int reported) {
        Deque<Pass<R>> blockStarts = new ArrayDeque<>();
        List<Pass<R>> block = List.of();
        for (boolean more = true; more; more = block.size() == BLOCK) {
            blockStarts.push(pass.copy());
            block = runBlock(pass);
        }
        blockStarts.pop();
        Smoother smoother = new Smoother(pass.kalman().covariance().length);
        List<R> results = new ArrayList<>();
        smoother.goBack(block, reported, results);
        while (!blockStarts.isEmpty()) {
            smoother.goBack(runBlock(blockStarts.pop()), reported, results);
        }
        Collections.reverse(results);
        return results;
    }

    private static <R> List<Pass<R>> runBlock(Pass<R> pass) {
        List<Pass<R>> epochs = new ArrayList<>();
        while (epochs.size() < BLOCK && pass.next()) {
            epochs.add(pass.copy());
        }
        return epochs;
    }

    private <R> void goBack(List<Pass<R>> epochs, int reported, List<R> results) {
        for (int i = epochs.size() - 1; i >= 0; i--) {
            Kalman kalman = epochs.get(i).kalman();
            results.add(epochs.get(i).result(correction(kalman.covariance(), reported)));
            for (int u = kalman.updates().size() - 1; u >= 0; u--) {
                absorb(kalman.updates().get(u));
            }
            adjoint = kalman.transition().carryBack(adjoint);
            information = kalman.transition().carry(information, true);
        }
    }

    /** The errors P λ, with covariance P - P Λ P. */
    private Correction correction(double[][] filtered, int reported) {
        double[][] smoothed = new double[reported][reported];
        for (int i = 0; i < reported; i++) {
            double[] row = SparseRows.times(information, filtered[i]);
            for (int j = 0; j <= i; j++) {
                smoothed[i][j] = filtered[i][j] - SparseRows.dot(row, filtered[j]);
                smoothed[j][i] = smoothed[i][j];
            }
        }
        return new Correction(SparseRows.times(filtered, adjoint), smoothed);
    }

    /** λ = (I - KH)ᵀ λ + Hᵀ ν / S and Λ = (I - KH)ᵀ Λ (I - KH) + Hᵀ H / S. */
    private void absorb(Kalman.Update update) {
        double[] h = update.sensitivity();
        double inverse = 1 / update.variance();
        SparseRows.addTo(
                adjoint, (update.innovation() - SparseRows.dot(update.crossCovariance(), adjoint)) * inverse, h);
        double[] weighted = SparseRows.times(information, update.crossCovariance());
        SparseRows.addOuter(information, -inverse, h, weighted);
        SparseRows.addOuter(information, -inverse, weighted, h);
        SparseRows.addOuter(
                information, inverse * (1 + inverse * SparseRows.dot(update.crossCovariance(), weighted)), h, h);
    }
}
