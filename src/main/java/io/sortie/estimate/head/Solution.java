package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Correction;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;

/**
 * The filter's answer at the end of an epoch.
 *
 * @param gyros carries the attitude on from there
 * @param misfit at least 1: how many times the sigmas are widened, since the head has not stayed near its seat
 * @param ranAway whether the tilt was given up in this epoch
 * @param looksAside whether the pilot plainly does not look ahead on average
 * @param restBias the steady reading about the vertical that was last taken for bias, in rad/s; NaN before any rest
 */
record Solution(
        double time,
        Rotation headToBody,
        GyroIntegrator gyros,
        Correction correction,
        double misfit,
        boolean ranAway,
        boolean looksAside,
        double restBias) {

    Solution withMisfit(double least) {
        return new Solution(
                time, headToBody, gyros, correction, Math.max(misfit, least), ranAway, looksAside, restBias);
    }

    /** Of an attitude near this one, whose angles change at these rates. */
    EulerAngles sigmas(Rotation attitude, EulerAngles rates) {
        EulerAngles own = correction.sigmasOf(attitude);
        return new EulerAngles(
                widened(own.roll(), rates.roll()),
                widened(own.pitch(), rates.pitch()),
                widened(own.yaw(), rates.yaw()));
    }

    private double widened(double sigma, double rate) {
        return Math.min(Math.PI, Math.sqrt(square(misfit * sigma) + square(Tuning.GYRO_LAG * rate)));
    }
}
