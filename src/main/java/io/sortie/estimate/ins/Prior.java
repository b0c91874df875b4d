package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.ins.SteadinessAid.Panning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What is believed of the sensors before a filter starts: a mean and a sigma for each of the {@link States}. */
final class Prior {
    /** Measured receivers lie from 0 to 1.9 s. A linear filter finds the latency only from near it. */
    private static final List<Double> LATENCIES = List.of(0.0, 0.4, 0.8, 1.2, 1.6, 2.0); // s

    private static final double LATENCY_REACH = 0.2; // s

    /** The gyros of one chip share most of their scale error. */
    private static final double OWN_SCALE_SHARE = 0.4;

    /** One sigma of each axis of a lever arm that is not given: from a phone's own antenna to one on the cabin roof. */
    private static final double LEVER_ARM_SIGMA = 0.5; // m

    private static final double WORST_GYRO_BIAS = degrees(10);
    private static final double WORST_ACCEL_BIAS = 1; // m/s²
    private static final double WORST_GYRO_SCALE = 0.3;

    private final double[] means;
    private final double[] sigmas;
    private final Panning panning;

    private Prior(double[] means, double[] sigmas, Panning panning) {
        this.means = means;
        this.sigmas = sigmas;
        this.panning = panning;
    }

    /** With the latency and the lever arm unknown. */
    static Prior of(double gyroBias, double accelBias, double gyroScale) {
        Prior prior = new Prior(new double[States.COUNT], new double[States.COUNT], Panning.DOUBTED);
        Arrays.fill(prior.sigmas, States.GYRO_BIAS, States.GYRO_BIAS + 3, gyroBias);
        Arrays.fill(prior.sigmas, States.ACCEL_BIAS, States.ACCEL_BIAS + 3, accelBias);
        Arrays.fill(prior.sigmas, States.GYRO_SCALE, States.GYRO_SCALE + 3, gyroScale);
        Arrays.fill(prior.sigmas, States.LEVER_ARM, States.LEVER_ARM + 3, LEVER_ARM_SIGMA);
        return prior.with(States.LATENCY, 0, Double.POSITIVE_INFINITY)
                .with(States.POSITION_LAG, 0, 0.25)
                .with(States.ALTITUDE_LAG, 0.5, 1);
    }

    Prior with(int state, double mean, double sigma) {
        Prior changed = new Prior(means.clone(), sigmas.clone(), panning);
        changed.means[state] = mean;
        changed.sigmas[state] = sigma;
        return changed;
    }

    /** As unsure as this, but starting from what an earlier pass found of the gyros and the GPS. */
    Prior centredOn(double[] calibration, double latencySigma) {
        Prior centred = withGyrosOf(calibration).with(States.LATENCY, calibration[States.LATENCY], latencySigma);
        System.arraycopy(calibration, States.POSITION_LAG, centred.means, States.POSITION_LAG, 2);
        System.arraycopy(calibration, States.LEVER_ARM, centred.means, States.LEVER_ARM, 3);
        // With their bias found, the gyros can be believed.
        return new Prior(centred.means, centred.sigmas, panning == Panning.DOUBTED ? Panning.BELIEVED : panning);
    }

    Prior withGyrosOf(double[] calibration) {
        Prior centred = new Prior(means.clone(), sigmas, panning);
        System.arraycopy(calibration, States.GYRO_BIAS, centred.means, States.GYRO_BIAS, 3);
        System.arraycopy(calibration, States.GYRO_SCALE, centred.means, States.GYRO_SCALE, 3);
        return centred;
    }

    /** Whether a filter has found a bias or scale that no working sensor has, and that this did not allow for. */
    boolean rulesOut(double[] calibration) {
        return exceeds(calibration, States.GYRO_BIAS, WORST_GYRO_BIAS)
                || exceeds(calibration, States.ACCEL_BIAS, WORST_ACCEL_BIAS)
                || exceeds(calibration, States.GYRO_SCALE, WORST_GYRO_SCALE);
    }

    private boolean exceeds(double[] calibration, int first, double worst) {
        return IntStream.range(first, first + 3)
                .anyMatch(state -> !(Math.abs(calibration[state]) <= Math.max(worst, 4 * sigmas[state])));
    }

    Prior expectingPans() {
        return new Prior(means, sigmas, Panning.EXPECTED);
    }

    Panning panning() {
        return panning;
    }

    boolean isLatencyGiven() {
        return sigmas[States.LATENCY] == 0;
    }

    /** The latencies to try side by side. */
    List<Double> latencies() {
        return Double.isInfinite(sigmas[States.LATENCY]) ? LATENCIES : List.of(means[States.LATENCY]);
    }

    /** The sigma about each of {@link #latencies}. */
    double latencySigma() {
        return Double.isInfinite(sigmas[States.LATENCY]) ? LATENCY_REACH : sigmas[States.LATENCY];
    }

    double[] means() {
        return means.clone();
    }

    /** The covariance of everything but the motion and the latency. */
    Kalman kalman() {
        Kalman kalman = new Kalman(States.COUNT);
        double[] commonScale = new double[States.COUNT];
        for (int state = States.MOTION; state < States.COUNT; state++) {
            if (state >= States.GYRO_SCALE && state < States.GYRO_SCALE + 3) {
                kalman.addNoise(state, square(OWN_SCALE_SHARE * sigmas[state]));
                commonScale[state] = sigmas[state];
            } else if (state != States.LATENCY) {
                kalman.addNoise(state, square(sigmas[state]));
            }
        }
        kalman.addNoise(commonScale, 1 - square(OWN_SCALE_SHARE));
        return kalman;
    }
}
