package io.sortie.estimate.fusion;

import io.sortie.data.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * The errors of a nominal state, true minus nominal, and their covariance. An epoch is {@link #predict}, any noise and
 * updates, then {@link #takeErrors}. It remembers the epoch for the {@link Smoother}.
 */
public final class Kalman {
    private double[][] covariance;
    private double[] errors;
    private Transition transition = new Transition();
    private List<Update> updates = new ArrayList<>();

    /** One update: {@code crossCovariance} is P Hᵀ before it, and {@code variance} that of the innovation. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and copies would slow every update.
    record Update(double[] sensitivity, double[] crossCovariance, double innovation, double variance) {}

    /** With every error known to be zero. */
    public Kalman(int states) {
        this(new double[states][states], new double[states]);
    }

    private Kalman(double[][] covariance, double[] errors) {
        this.covariance = covariance;
        this.errors = errors;
    }

    /** An independent filter in the same state, with the same memory of its epoch. */
    public Kalman copy() {
        Kalman copy = new Kalman(SparseRows.copy(covariance), errors.clone());
        copy.transition = transition;
        copy.updates = new ArrayList<>(updates);
        return copy;
    }

    /** Of two errors, in the product of their units. */
    public double covariance(int a, int b) {
        return covariance[a][b];
    }

    /** Begins an epoch. */
    public void predict(Transition next) {
        covariance = next.carry(covariance, false);
        transition = next;
        updates = new ArrayList<>();
    }

    /** Adds to one error's variance, in its unit squared. */
    public void addNoise(int state, double variance) {
        covariance[state][state] += variance;
    }

    /** Independent noise on each of several errors in a row. */
    public void addNoise(int first, int count, double variance) {
        for (int state = first; state < first + count; state++) {
            addNoise(state, variance);
        }
    }

    /** One source of noise that moves several errors together, each by its element of the direction. */
    public void addNoise(double[] direction, double variance) {
        SparseRows.addOuter(covariance, variance, direction, direction);
    }

    /** What the residual leaves unexplained after this epoch's updates so far. */
    public double innovation(Observation observation) {
        return observation.residual - SparseRows.dot(observation.sensitivity, errors);
    }

    /** The variance of the prediction, without the measurement's own noise. */
    public double variance(Observation observation) {
        return SparseRows.dot(observation.sensitivity, SparseRows.times(covariance, observation.sensitivity));
    }

    /** Gives up what is known of one error, and moves it to agree with the observation. */
    public void anchor(int state, Observation observation, double variance) {
        errors[state] += innovation(observation) / observation.sensitivity[state];
        addNoise(state, variance);
    }

    /** Takes in a measurement whose noise has this variance, which must be above zero. */
    public void update(Observation observation, double noise) {
        double[] crossCovariance = SparseRows.times(covariance, observation.sensitivity);
        double variance = SparseRows.dot(observation.sensitivity, crossCovariance) + noise;
        double innovation = innovation(observation);
        SparseRows.addTo(errors, innovation / variance, crossCovariance);
        SparseRows.addOuter(covariance, -1 / variance, crossCovariance, crossCovariance);
        updates.add(new Update(observation.sensitivity, crossCovariance, innovation, variance));
    }

    /** Ends the epoch. The caller adds these errors to its nominal state. */
    public double[] takeErrors() {
        double[] taken = errors;
        errors = new double[taken.length];
        return taken;
    }

    /** The errors now, which are zero between epochs, with their covariance. */
    public Correction current() {
        return new Correction(errors, covariance);
    }

    double[][] covariance() {
        return covariance;
    }

    Transition transition() {
        return transition;
    }

    List<Update> updates() {
        return updates;
    }

    /** A sigma's variance. */
    @Internal
    public static double square(double sigma) {
        return sigma * sigma;
    }
}
