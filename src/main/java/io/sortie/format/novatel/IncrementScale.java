package io.sortie.format.novatel;

import io.sortie.format.device.Missing;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Finds what turns CORRIMUDATA into rates. Older receivers log one IMU sample, so the factor is the IMU's rate; newer
 * ones sum over the log interval, so it is the log's rate. The log does not say which, but the attitude does: each
 * stretch of turning votes for the factor that explains it.
 */
final class IncrementScale {
    private static final double STRETCH_SECONDS = 0.19;
    private static final double LONGEST_STRETCH_SECONDS = 1.5;

    /** In rad/s. */
    private static final double SLOWEST_TURN = Math.toRadians(1);

    private static final double RELATIVE_TOLERANCE = 0.1;
    private static final int DECISIVE_VOTES = 8;
    private static final int FEWEST_VOTES = 2;
    private static final double USUAL_IMU_HERTZ = 100;

    /** Roughly where OEM7's build numbers take over from OEM6's, and failing that the date: January 2018. */
    private static final int FIRST_OEM7_BUILD = 14_000;

    private static final double OEM7_UNIX_SECONDS = 1_514_764_800;

    private final Map<Double, Integer> votes = new TreeMap<>();
    private Rotation startAttitude = Rotation.IDENTITY;
    private double startTime = Double.NaN;
    private Vector3 sum = Vector3.ZERO;
    private int summed;
    private double measured = Double.NaN;
    private int build;

    void firmware(int buildNumber) {
        build = Math.max(build, buildNumber);
    }

    /** An angle increment in body axes. */
    void increment(Vector3 angle) {
        sum = sum.plus(angle);
        summed++;
    }

    void attitude(double time, Rotation bodyToNed, double logRate) {
        double elapsed = time - startTime;
        if (isMeasured() || (0 <= elapsed && (elapsed < STRETCH_SECONDS || summed == 0))) {
            return;
        }
        Vector3 rate = startAttitude.inverse().times(bodyToNed).toVector().times(1 / elapsed);
        if (0 < elapsed && elapsed < LONGEST_STRETCH_SECONDS && rate.norm() > SLOWEST_TURN) {
            double factor = rate.dot(rate) * summed / rate.dot(sum);
            DoubleStream.concat(DoubleStream.of(logRate), ImuModel.rates())
                    .filter(candidate -> Math.abs(factor / candidate - 1) < RELATIVE_TOLERANCE)
                    .findFirst()
                    .ifPresent(candidate -> votes.merge(candidate, 1, Integer::sum));
            elect(DECISIVE_VOTES);
        }
        startTime = time;
        startAttitude = bodyToNed;
        sum = Vector3.ZERO;
        summed = 0;
    }

    /** No more attitude will come, so fewer votes must do. */
    void finish() {
        elect(FEWEST_VOTES);
    }

    boolean isMeasured() {
        return !Double.isNaN(measured);
    }

    /** The measured factor, or else the usual one for the receiver's generation. A rate may be NaN. */
    double factor(double time, double logRate, double imuRate) {
        if (isMeasured()) {
            return measured;
        }
        boolean summing = build == 0 ? time >= OEM7_UNIX_SECONDS : build >= FIRST_OEM7_BUILD;
        return summing || logRate >= USUAL_IMU_HERTZ ? logRate : Missing.or(imuRate, USUAL_IMU_HERTZ);
    }

    private void elect(int needed) {
        int all = votes.values().stream().mapToInt(Integer::intValue).sum();
        votes.forEach((candidate, count) -> {
            if (count >= needed && 3 * count >= 2 * all) {
                measured = candidate;
            }
        });
    }
}
