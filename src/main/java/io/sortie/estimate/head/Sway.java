package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.data.Units;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * Holds the head near its seat, as loosely as it is seen to move. The measure of that is its changing acceleration. The
 * misses of position would not do, since the filter's own errors swell them just when it should correct fastest.
 */
final class Sway {
    /** So many times a sigma leaves nothing of what was known. */
    private static final double FORGETTING = 30;

    private double age;
    private Vector3 meanAcceleration = Vector3.ZERO;

    /** The mean square of the acceleration about that mean, less the noise. */
    private double power;

    /** The recent horizontal misses, summed and scaled so that chance would give each axis a variance of 1. */
    private Vector3 drift = Vector3.ZERO;

    private double meanDriftSquared;
    private boolean ranAway;

    Sway copy() {
        Sway copy = new Sway();
        copy.age = age;
        copy.meanAcceleration = meanAcceleration;
        copy.power = power;
        copy.drift = drift;
        copy.meanDriftSquared = meanDriftSquared;
        copy.ranAway = ranAway;
        return copy;
    }

    /** How many times further than expected the head has lately drifted, and at least 1. Errors grow alike. */
    double misfit() {
        return Math.sqrt(Math.max(1, meanDriftSquared));
    }

    /** Whether the last epoch gave up the tilt. */
    boolean ranAway() {
        return ranAway;
    }

    /** Adds the epoch's noise of motion and then measures, so it comes before the epoch's other measurements. */
    void apply(Kalman kalman, Propagation epoch, double[] state) {
        double dt = epoch.duration;
        double acceleration = measure(epoch);
        kalman.addNoise(States.VELOCITY, 3, square(Tuning.SURGE_PER_ACCEL * acceleration) * dt);
        kalman.addNoise(States.PLACE, 3, square(Tuning.WANDER_PER_ACCEL * acceleration) * dt);
        kalman.addNoise(States.HEAD_GYRO_BIAS, 3, square(Tuning.BIAS_WALK_PER_ACCEL * acceleration) * dt);
        double noise = (square(Tuning.LEAST_SWAY) + square(Tuning.SWAY_PER_ACCEL * acceleration)) / dt;

        Rotation headToBody = epoch.gyros.headToBody();
        Vector3 miss = headToBody.apply(Vector3.of(state, States.NECK)).minus(epoch.place);
        watchDrift(miss, noise + kalman.covariance(States.PLACE, States.PLACE), dt);
        ranAway = drift.norm() > Tuning.RUNAWAY;
        if (ranAway) {
            startAfresh(kalman, epoch, state, miss);
        }
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            kalman.update(
                    new Observation(States.COUNT, miss.dot(unit))
                            .by(States.PLACE + axis, 1)
                            .by(States.NECK, headToBody.inverse().apply(unit).times(-1)),
                    noise);
        }
    }

    /** The RMS acceleration of late, in m/s². */
    private double measure(Propagation epoch) {
        age += epoch.duration;
        double weight = epoch.duration / Math.min(age, Tuning.SWAY_MEMORY);
        Vector3 acceleration = epoch.meanAcceleration();
        meanAcceleration =
                meanAcceleration.plus(acceleration.minus(meanAcceleration).times(weight));
        double seen = square(acceleration.minus(meanAcceleration).norm())
                - 3 * Tuning.NOISE_MARGIN * epoch.accelNoise / square(epoch.duration);
        // One knock is soon forgotten.
        power += weight * (Math.min(seen, square(2 * Tuning.HARDEST_SWAY)) - power);
        return Math.min(Tuning.HARDEST_SWAY, Math.sqrt(Math.max(0, power)));
    }

    private void watchDrift(Vector3 miss, double variance, double dt) {
        double weight = dt / Tuning.DRIFT_TIME;
        drift = drift.times(1 - weight)
                .plus(new Vector3(miss.x(), miss.y(), 0).times(Math.sqrt(2 * weight / variance)));
        meanDriftSquared += (drift.dot(drift) / 2 - meanDriftSquared) * dt / Tuning.MISFIT_MEMORY;
    }

    /**
     * After a knock beyond the gyro's range, or a turn of a vehicle that was taken as still, the tilt must take the blame.
     * What the calibration has learnt meanwhile would else stay as a lasting error.
     */
    private void startAfresh(Kalman kalman, Propagation epoch, double[] state, Vector3 miss) {
        double tilt = (meanAcceleration.norm()
                        + Vector3.of(state, States.HEAD_ACCEL_BIAS).norm())
                / Units.GRAVITY;
        kalman.addNoise(States.TURN, 3, square(Tuning.START_TILT) + square(tilt));
        kalman.addNoise(States.VELOCITY, 3, square(epoch.velocity.norm()));
        kalman.addNoise(States.PLACE, 3, square(miss.norm()));
        forget(kalman, state, States.HEAD_ACCEL_BIAS, Tuning.HEAD_ACCEL_BIAS);
        forget(kalman, state, States.BODY_ACCEL_BIAS, Tuning.BODY_ACCEL_BIAS);
        forget(kalman, state, States.HEAD_GYRO_SCALE, Tuning.GYRO_SCALE);
        drift = Vector3.ZERO;
    }

    /** Puts three errors back to nought with this sigma, in steps that the smoother can follow. */
    private static void forget(Kalman kalman, double[] state, int first, double sigma) {
        kalman.addNoise(first, 3, square(FORGETTING * sigma));
        for (int i = first; i < first + 3; i++) {
            kalman.update(new Observation(States.COUNT, -state[i]).by(i, 1), square(sigma));
        }
    }
}
