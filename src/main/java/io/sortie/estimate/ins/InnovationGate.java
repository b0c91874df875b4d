package io.sortie.estimate.ins;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Vector3;

/** Admits one kind of measurement to the filter: learns its noise, plays down the doubtful and refuses the absurd. */
final class InnovationGate {
    /** Squared sigmas of innovation beyond which a measurement counts for less, and for nothing. */
    private static final double DOUBTFUL = 9;

    private static final double ABSURD = 36; // sigmas squared

    /** The noise is a mean over about this many measurements, and its first guess is worth a few. */
    private static final int MEMORY = 50;

    private static final int FIRST_GUESS = 4;

    static final double OUTAGE = 10; // s

    private final double leastVariance;
    private final double patience;
    private double variance;
    private int learned;
    private int agreed;
    private int refused;

    /** Refusals in a row that were off the same way. Those mean the filter is wrong; a faulty sensor scatters. */
    private int refusedAlike;

    private double alikeSince;
    private double lastOffered;
    private Vector3 lastInnovation = Vector3.ZERO;

    private double logLikelihood;

    /** {@code patience} is for how many seconds the filter is believed against the measurements. */
    InnovationGate(double firstSigma, double leastSigma, double patience) {
        this.variance = firstSigma * firstSigma;
        this.leastVariance = leastSigma * leastSigma;
        this.patience = patience;
    }

    InnovationGate copy() {
        InnovationGate copy = new InnovationGate(0, Math.sqrt(leastVariance), patience);
        copy.variance = variance;
        copy.learned = learned;
        copy.agreed = agreed;
        copy.refused = refused;
        copy.refusedAlike = refusedAlike;
        copy.alikeSince = alikeSince;
        copy.lastOffered = lastOffered;
        copy.lastInnovation = lastInnovation;

        copy.logLikelihood = logLikelihood;
        return copy;
    }

    /** Whether the filter should start again from the next measurement: it has had none, or has refused too many. */
    boolean needsAnchor(double time) {
        return agreed == 0 || refusedAlike >= agreed || (refusedAlike > 1 && time - alikeSince >= patience);
    }

    /** Whether the last measurement was refused for the same error as the one before. */
    boolean isContradicted() {
        return refusedAlike > 0;
    }

    void anchored() {
        agreed = 0;
        refused = 0;
        refusedAlike = 0;
    }

    /** Whether a second measurement has borne out the one it started from. */
    boolean isConfirmed() {
        return agreed > 1;
    }

    /** Of the last measurement offered, with heavy tails so that one bad fix cannot decide between filters. */
    double logLikelihood() {
        return logLikelihood;
    }

    /**
     * Updates the filter with all the parts of one measurement, or with none.
     *
     * @param modelVariance the error of the prediction that no state accounts for
     * @return whether it was taken
     */
    boolean offer(Kalman kalman, double time, double modelVariance, Observation... parts) {
        // After an outage the filter has little standing left against the measurements.
        agreed = time - lastOffered > OUTAGE ? Math.min(agreed, 2) : agreed;
        lastOffered = time;
        double noise = variance + modelVariance;
        double distance = 0;
        double volume = 1;
        double[] innovations = new double[3];
        for (int i = 0; i < parts.length; i++) {
            double expected = kalman.variance(parts[i]) + noise;
            innovations[i] = kalman.innovation(parts[i]);
            distance += square(innovations[i]) / expected;
            volume *= expected;
        }
        Vector3 innovation = Vector3.of(innovations, 0);
        boolean follows = innovation.minus(lastInnovation).norm() < innovation.norm() / 2;
        lastInnovation = innovation;
        double excess = Math.max(1, distance / DOUBTFUL);
        logLikelihood = -(Math.log(volume) + Math.min(distance, DOUBTFUL) + DOUBTFUL * Math.log(excess)) / 2;
        if (!(distance <= (refused > 1 && !follows ? DOUBTFUL : ABSURD))) {
            refused++;
            refusedAlike = follows ? refusedAlike + 1 : 0;
            alikeSince = refusedAlike == 0 || refused == 1 ? time : alikeSince;
            return false;
        }
        for (Observation part : parts) {
            kalman.update(part, noise + (excess - 1) * (kalman.variance(part) + noise));
        }
        learn(kalman, variance / noise, excess, parts);
        refused = 0;
        refusedAlike = 0;
        agreed++;

        return true;
    }

    /** The expectation-maximisation step for this gate's share of the noise. */
    private void learn(Kalman kalman, double share, double excess, Observation... parts) {
        double noise = variance / share;
        double seen = 0;
        for (Observation part : parts) {
            seen += (square(kalman.innovation(part)) / excess + Math.min(noise, kalman.variance(part))) / parts.length;
        }
        learned = Math.min(MEMORY, learned + 1);
        variance += share * share * (seen - noise) / (learned + FIRST_GUESS);
        variance = Math.max(leastVariance, variance);
    }
}
