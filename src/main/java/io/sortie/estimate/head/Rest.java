package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Learns the gyros' bias about the vertical while the head is still in the airframe. Tilt shows the bias about the other
 * two axes, so a slow nod is never taken for one.
 */
final class Rest {
    private static final int EPOCHS = (int) Math.round(Tuning.REST_TIME / Tuning.STEP);

    /** The latest epochs, the oldest first. */
    private final List<Rates> window = new ArrayList<>();

    /**
     * While a steady rate is taken for a turn, how near nought it must come to be rest again, in rad/s. Else the growing
     * doubt of the bias would let a long turn in at last.
     */
    private double heldGate = Double.POSITIVE_INFINITY;

    /** Seconds since the first rest. */
    private double learntFor;

    private double bias = Double.NaN;

    /** An epoch's mean readings in each gyro's axes, the airframe's sure rate, and the variance of the noise. */
    private record Rates(Vector3 head, Vector3 body, Vector3 sure, double noise) {}

    Rest copy() {
        Rest copy = new Rest();
        copy.window.addAll(window);
        copy.heldGate = heldGate;
        copy.learntFor = learntFor;
        copy.bias = bias;
        return copy;
    }

    /** The steady reading to the right that the latest rest took for bias, in rad/s; NaN before the first. */
    double bias() {
        return bias;
    }

    /** {@code down} is the unit vector against the force. */
    void apply(Kalman kalman, Propagation epoch, double[] state, Vector3 down, double gyroNoise) {
        double dt = epoch.duration;
        learntFor += Double.isNaN(bias) ? 0 : dt;
        window.add(new Rates(
                epoch.headTurn.times(1 / dt),
                epoch.bodyTurn.times(1 / dt),
                epoch.sureBodyTurn(kalman).times(1 / dt),
                gyroNoise / (dt * dt)));
        if (window.size() == EPOCHS) {
            if (epoch.hasAirframe) {
                park(kalman, Vector3.of(state, States.BODY_GYRO_BIAS));
            }
            holdStill(kalman, epoch.gyros.headToBody(), state, down);
            window.remove(0);
        }
    }

    /** A parked airframe shows its own gyro's bias, which else would come back as drift once the head tilts. */
    private void park(Kalman kalman, Vector3 bodyBias) {
        double scatter = scatter(Rates::body) / 3;
        if (scatter < square(Tuning.PARKED_WOBBLE)) {
            Vector3 rate = mean(Rates::body).minus(bodyBias);
            List<Observation> axes = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                axes.add(new Observation(States.COUNT, rate.dot(Vector3.AXES.get(axis)))
                        .by(States.BODY_GYRO_BIAS + axis, 1));
            }
            if (axes.stream().allMatch(axis -> Math.abs(axis.residual()) < gate(kalman.variance(axis)))) {
                axes.forEach(axis -> kalman.update(axis, scatter + square(Tuning.REST_FLOOR)));
            }
        }
    }

    private void holdStill(Kalman kalman, Rotation headToBody, double[] state, Vector3 down) {
        Function<Rates, Vector3> relative = one -> headToBody
                .apply(GyroIntegrator.calibrated(one.head, state))
                .minus(one.body.minus(Vector3.of(state, States.BODY_GYRO_BIAS)));
        double noise = window.stream().mapToDouble(Rates::noise).sum() / EPOCHS;
        double byNoise = Math.min(Tuning.NOISE_MARGIN * noise, square(Tuning.NOISIEST_REST));
        if (scatter(relative) / 3 > byNoise + square(Tuning.REST_WOBBLE)) {
            heldGate = Double.POSITIVE_INFINITY;
            return;
        }
        // The middle epoch is clear of the start and the end of any move.
        Rates middle = window.get(EPOCHS / 2);
        Vector3 sure = middle.sure;
        Vector3 headDown = headToBody.inverse().apply(down);
        Observation still = new Observation(
                        States.COUNT, -relative.apply(middle).dot(down))
                .by(States.TURN, sure.cross(down))
                .by(States.HEAD_GYRO_BIAS, headDown.times(-1))
                .by(States.BODY_GYRO_BIAS, down)
                .by(States.HEAD_GYRO_SCALE, headDown.scaled(headToBody.inverse().apply(sure)));

        // Noise averages out from epoch to epoch. What is more than noise lasts through the window.
        double scatter = scatter(one -> down.times(relative.apply(one).dot(down)));
        double give = Tuning.REST_GIVE
                * window.stream().mapToDouble(one -> one.sure.norm()).max().orElseThrow();
        // Until both have settled, the horizontal bias leaks in through the tilt's error.
        double leak = GyroGrade.horizontalVariance(kalman, headDown) * kalman.covariance(States.TURN, States.TURN);
        double variance = Math.min(noise, Tuning.NOISE_MARGIN * scatter)
                + EPOCHS * (Math.max(0, scatter - Tuning.NOISE_MARGIN * noise) + square(give) + leak)
                + square(Tuning.REST_FLOOR);

        double rate = mean(relative).dot(down);
        double reading = mean(Rates::head).dot(headDown) - mean(Rates::body).dot(down);
        double doubt = kalman.variance(still);
        boolean unknown = Double.isNaN(bias) && doubt > square(Tuning.USUAL_GYRO_BIAS / 2);
        double gate = Math.min(heldGate, unknown ? Tuning.LARGEST_GYRO_BIAS : gate(doubt + variance / EPOCHS));
        if (Math.abs(rate) < gate) {
            heldGate = Double.POSITIVE_INFINITY;
            bias = reading;
            kalman.update(still, variance);
        } else if (Math.abs(bias) > Tuning.SUSPECT_BIAS && Math.abs(reading) < Math.abs(bias) / 3) {
            unlearn(kalman, headDown, down, rate);
        } else {
            heldGate = gate;
        }
    }

    /** The first rest was a steady turn, and all of that turn since then has been missed. */
    private void unlearn(Kalman kalman, Vector3 headDown, Vector3 down, double rate) {
        double[] direction = new double[States.COUNT];
        headDown.copyTo(direction, States.HEAD_GYRO_BIAS);
        kalman.addNoise(direction, square(rate));
        direction = new double[States.COUNT];
        down.copyTo(direction, States.TURN);
        kalman.addNoise(direction, square(Math.min(Math.PI, Math.abs(rate) * learntFor)));
        heldGate = Double.POSITIVE_INFINITY;
        bias = Double.NaN;
        learntFor = 0;
    }

    /** The fastest steady rate that can be bias, in rad/s. */
    private static double gate(double variance) {
        return Tuning.DOUBT * Math.sqrt(variance) + Tuning.SLOWEST_TURN;
    }

    private Vector3 mean(Function<Rates, Vector3> of) {
        return window.stream().map(of).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / EPOCHS);
    }

    /** The variances of the three axes together. */
    private double scatter(Function<Rates, Vector3> of) {
        Vector3 mean = mean(of);
        return window.stream()
                        .map(of)
                        .mapToDouble(one -> square(one.minus(mean).norm()))
                        .sum()
                / EPOCHS;
    }
}
