package io.sortie.estimate.ins;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * Where the GPS antenna is from the IMU at one fix, and how it swings about it. Even a short lever arm matters: its
 * swing in a quick rotation would otherwise be put down to the gyros' scale.
 */
final class Antenna {
    /** The body rates are a mean over this long on each side of the fix. */
    static final double HALF_WINDOW = 0.05; // s

    /** A rate stands out from its noise beyond this. */
    private static final double CLEAR = 16; // sigmas squared

    /** From the IMU to the antenna, in metres north, east and down. */
    final Vector3 offset;

    /** The antenna's velocity less the IMU's, in m/s north, east and down. */
    final Vector3 swing;

    /** Of each axis of the swing, beyond what the filter's states account for, in (m/s)². */
    final double swingVariance;

    /** How fast the swing is clearly changing, in m/s², which helps to show the latency. */
    final Vector3 swingChange;

    private final Rotation bodyToNed;

    /** The part of the body rates that stands out from noise; only that may reveal anything. */
    private final Vector3 clearRate;

    private final Vector3 clearSwing;

    /** The IMU's record must reach from {@code first} to {@code last}, with the filter's instant between them. */
    Antenna(InsFilter filter, double first, double last) {
        double time = filter.nav.time();
        Rate measured = Rate.around(filter, time, first, last);
        Vector3 rate = measured.mean;
        // While the latency is in doubt, so is the rate that the fix saw.
        double doubt = filter.sigma(States.LATENCY);
        double reach = Math.max(HALF_WINDOW, doubt);
        Vector3 before = Rate.around(filter, time - reach, first, last).mean.minus(rate);
        Vector3 after = Rate.around(filter, time + reach, first, last).mean.minus(rate);
        double noise = measured.variance + square(filter.sigma(States.GYRO_BIAS + 2));
        double changePerAxis = (before.dot(before) + after.dot(after)) / 2 / 3;
        double rateVariance = Math.max(noise, changePerAxis * square(doubt / reach));
        Vector3 arm = Vector3.of(filter.calibration, States.LEVER_ARM);
        double armSquared = arm.dot(arm);
        for (int state = States.LEVER_ARM; state < States.LEVER_ARM + 3; state++) {
            armSquared += square(filter.sigma(state)) / 3;
        }
        bodyToNed = filter.nav.bodyToNed();
        offset = bodyToNed.apply(arm);
        swing = bodyToNed.apply(rate.cross(arm));
        // With no heading, the swing could be any way.
        swingVariance = rateVariance * armSquared + (filter.isHeaded() ? 0 : swing.dot(swing));
        clearRate = rate.times(filter.isHeaded() ? InsFilter.signalShare(rate.dot(rate), CLEAR * rateVariance) : 0);
        clearSwing = bodyToNed.apply(clearRate.cross(arm));
        Vector3 change = after.minus(before);
        double share = filter.isHeaded() ? InsFilter.signalShare(change.dot(change), 2 * CLEAR * noise) : 0;
        swingChange = bodyToNed.apply(change.cross(arm)).times(share / (2 * reach));
    }

    /** The body rates in rad/s, and the variance that noise gives each. */
    private record Rate(Vector3 mean, double variance) {
        static Rate around(InsFilter filter, double time, double first, double last) {
            double middle = Math.max(first, Math.min(last, time));
            ImuLog.Steps step =
                    filter.imu.steps(Math.max(first, middle - HALF_WINDOW), Math.min(last, middle + HALF_WINDOW));
            Vector3 angle = Vector3.ZERO;
            double noise = 0;
            double seconds = 0;
            while (step.next()) {
                angle = angle.plus(step.value(Strapdown.GYRO).times(step.length()));
                noise += step.noise(Strapdown.GYRO);
                seconds += step.length();
            }
            if (seconds == 0) {
                return new Rate(Vector3.ZERO, 0);
            }
            Vector3 unbiased = angle.times(1 / seconds).minus(Vector3.of(filter.calibration, States.GYRO_BIAS));
            return new Rate(
                    unbiased.plus(unbiased.scaled(Vector3.of(filter.calibration, States.GYRO_SCALE))),
                    noise / (seconds * seconds));
        }
    }

    /** Makes an observation of the IMU's position along a direction into one of the antenna's. */
    Observation placed(Observation observation, Vector3 direction) {
        return observation
                .by(States.LEVER_ARM, bodyToNed.inverse().apply(direction))
                .by(States.ATTITUDE, offset.cross(direction));
    }

    /** Makes an observation of the IMU's velocity along a direction into one of the antenna's. */
    Observation moving(Observation observation, Vector3 direction) {
        return observation
                .by(States.LEVER_ARM, bodyToNed.inverse().apply(direction).cross(clearRate))
                .by(States.ATTITUDE, clearSwing.cross(direction));
    }
}
