package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Correction;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.Set;

/** The estimate at one epoch. */
final class Solution {
    /** Beyond these sigmas there is no answer. */
    static final double WORST_TILT = degrees(10);

    private static final double WORST_HEADING = degrees(30);
    private static final double WORST_VELOCITY = 15; // m/s
    private static final double WORST_POSITION = 500; // m

    final NavState nav;
    final double[] calibration;
    final GpsAid.Refusal refusal;

    /** Of roll, pitch and heading, then velocity and position in north, east, down. NaN where there is no answer. */
    final double[] sigmas = new double[States.MOTION];

    /** What a filter may have nothing to say about. */
    enum Part {
        HEADING,
        VELOCITY,
        POSITION,
        ALTITUDE,
        SINK
    }

    Solution(NavState nav, double[] calibration, Correction correction, Set<Part> known, GpsAid.Refusal refusal) {
        this.nav = nav;
        this.calibration = calibration;
        this.refusal = refusal;
        Arrays.setAll(sigmas, correction::sigma);
        boolean lost = !(Math.max(sigmas[0], sigmas[1]) <= WORST_TILT);
        boolean headed = known.contains(Part.HEADING) && sigmas[States.HEADING] <= WORST_HEADING;
        EulerAngles angles = correction.sigmasOf(nav.bodyToNed());
        new Vector3(angles.roll(), angles.pitch(), angles.yaw()).copyTo(sigmas, States.ATTITUDE);
        keep(States.HEADING, 1, headed, Math.PI);
        keep(States.VELOCITY, 2, known.contains(Part.VELOCITY), WORST_VELOCITY);
        keep(States.SINK, 1, known.contains(Part.SINK), WORST_VELOCITY);
        keep(States.POSITION, 2, known.contains(Part.POSITION), WORST_POSITION);
        keep(States.DOWN, 1, known.contains(Part.ALTITUDE), WORST_POSITION);
        keep(0, States.MOTION, !lost, Double.POSITIVE_INFINITY);
    }

    /** Widens the sigmas by the variances of how far rival filters lie from this one. */
    void widen(double[] spread) {
        Arrays.setAll(sigmas, state -> Math.sqrt(square(sigmas[state]) + spread[state]));
        keep(States.HEADING, 1, spread[States.HEADING] <= square(WORST_HEADING), Math.PI);
    }

    private void keep(int first, int count, boolean known, double worst) {
        for (int state = first; state < first + count; state++) {
            if (!known || sigmas[state] > worst) {
                Arrays.fill(sigmas, first, first + count, Double.NaN);
            }
        }
    }
}
