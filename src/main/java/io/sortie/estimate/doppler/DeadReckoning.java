package io.sortie.estimate.doppler;

import static io.sortie.signal.Matrices.column;
import static io.sortie.signal.Matrices.inverse;
import static io.sortie.signal.Matrices.product;
import static io.sortie.signal.Matrices.propagated;
import static io.sortie.signal.Matrices.variances;
import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.diag;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;

import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The way flown from one measured velocity to the next.
 *
 * <p>Beams are lost in steep turns, where a straight line is the worst guess. So a Kalman filter learns the airspeed and
 * wind from ground velocity against heading, and flies them along the compass's heading through a gap. Its state is
 * airspeed, wind north and east, and the way north and east since the last velocity.
 */
final class DeadReckoning {
    /** Velocities further apart than this many seconds are joined by the wind triangle, not by an arc. */
    private static final double LONGEST_ARC = 3;

    /** A slow radar's usual step is no gap either, up to this many seconds. */
    private static final double LONGEST_STEP = 12;

    // One-sigma changes in a second: of airspeed and wind in m/s, and of the way, from slip and gusts, in metres.
    private static final double AIRSPEED_WANDER = 0.5; // m/s
    private static final double WIND_WANDER = 0.05; // m/s
    private static final double WAY_WANDER = 4; // m

    /** How well a second of ground velocity fits the wind triangle, in m/s. */
    private static final double TRIANGLE_SIGMA = 2;

    /** The one-sigma error of a second of measured way, in metres. */
    private static final double MEASURED_WANDER = 0.4;

    /** The one-sigma climb rate in a gap, in m/s. */
    private static final double UNSEEN_CLIMB = 5;

    /**
     * A piece of the way, in north, east and down.
     *
     * @param coasted whether it crosses a gap
     */
    record Displacement(Vector3 way, DMatrixRMaj covariance, double seconds, boolean coasted) {}

    private record Estimate(DMatrixRMaj state, DMatrixRMaj covariance) {
        /** The Kalman update, for measurements with independent errors of one variance. */
        Estimate given(DMatrixRMaj sensitivity, DMatrixRMaj measured, double variance) {
            DMatrixRMaj shared = multTransB(covariance, sensitivity, null);
            DMatrixRMaj spread = add(product(sensitivity, shared), variance, identity(measured.numRows), null);
            DMatrixRMaj gain = product(shared, inverse(spread));
            DMatrixRMaj innovation = subtract(measured, product(sensitivity, state), null);
            DMatrixRMaj narrowed = subtract(covariance, multTransB(gain, shared, null), null);
            return new Estimate(
                    add(state, product(gain, innovation), null),
                    add(0.5, narrowed, 0.5, transpose(narrowed, null), null));
        }
    }

    private Estimate estimate = new Estimate(new DMatrixRMaj(5, 1), variances(300, 10, 10, 0, 0));
    private double time = Double.NaN;
    private double heading;
    private double observedAt = Double.NEGATIVE_INFINITY;
    private double legStart = Double.NaN;
    private double shortestLeg = Double.POSITIVE_INFINITY;
    private @Nullable Vector3 lastVelocity;

    /** Flies on to a time, turning steadily to its heading. */
    void advance(double now, double newHeading) {
        if (Double.isNaN(time)) {
            legStart = now;
        } else {
            double seconds = now - time;
            double half = Angles.difference(newHeading, heading) / 2;
            double chord = seconds * (half == 0 ? 1 : Math.sin(half) / half);
            DMatrixRMaj motion = identity(5);
            motion.set(3, 0, chord * Math.cos(heading + half));
            motion.set(4, 0, chord * Math.sin(heading + half));
            motion.set(3, 1, seconds);
            motion.set(4, 2, seconds);
            // With no heading for long, the way could have gone anywhere.
            double way = seconds > 2 * LONGEST_ARC
                    ? Math.abs(estimate.state.get(0)) * Math.sqrt(seconds) / 4 + WAY_WANDER
                    : WAY_WANDER;
            DMatrixRMaj wander = variances(AIRSPEED_WANDER, WIND_WANDER, WIND_WANDER, way, way);
            estimate = new Estimate(
                    product(motion, estimate.state),
                    add(propagated(motion, estimate.covariance), seconds, wander, null));
        }
        time = now;
        heading = newHeading;
    }

    /** Takes the ground speed along the nose, when that is all there is. */
    void observeForward(double speed) {
        DMatrixRMaj sensitivity = new DMatrixRMaj(new double[][] {{1, Math.cos(heading), Math.sin(heading), 0, 0}});
        estimate = estimate.given(sensitivity, column(speed), variance());
        observedAt = time;
    }

    /** The leg that would end now at this velocity. */
    Displacement displacementTo(Vector3 velocity) {
        double seconds = time - legStart;
        Vector3 before = lastVelocity == null ? velocity : lastVelocity;
        Vector3 mean = velocity.plus(before).times(seconds / 2);
        double usual = lastVelocity == null ? 0 : Math.min(LONGEST_STEP, 1.5 * shortestLeg);
        if (seconds <= Math.max(LONGEST_ARC, usual)) {
            double half = Math.min(before.angleTo(velocity), 1) / 2;
            // No turn is steady over a longer step, and there the plain mean's errors cancel from leg to leg.
            double arc = half > 0 && seconds <= LONGEST_ARC ? Math.tan(half) / half : 1;
            double variance = MEASURED_WANDER * MEASURED_WANDER * seconds * Math.max(1, seconds * seconds);
            Vector3 way = new Vector3(mean.x() * arc, mean.y() * arc, mean.z());
            return new Displacement(way, diag(variance, variance, variance), seconds, false);
        }
        Estimate ended = given(velocity);
        DMatrixRMaj covariance = variances(0, 0, UNSEEN_CLIMB * seconds);
        extract(ended.covariance, 3, 5, 3, 5, covariance, 0, 0);
        return new Displacement(new Vector3(ended.state.get(3), ended.state.get(4), 0), covariance, seconds, true);
    }

    /** Ends a leg now, and starts the next. */
    void arrive(Vector3 velocity) {
        Estimate ended = given(velocity);
        DMatrixRMaj restart = diag(1, 1, 1, 0, 0);
        estimate = new Estimate(product(restart, ended.state), propagated(restart, ended.covariance));
        observedAt = time;
        shortestLeg = lastVelocity == null ? shortestLeg : Math.min(shortestLeg, time - legStart);
        legStart = time;
        lastVelocity = velocity;
    }

    private Estimate given(Vector3 velocity) {
        DMatrixRMaj sensitivity =
                new DMatrixRMaj(new double[][] {{Math.cos(heading), 1, 0, 0, 0}, {Math.sin(heading), 0, 1, 0, 0}});
        return estimate.given(sensitivity, column(velocity.x(), velocity.y()), variance());
    }

    /** Samples within a second share their error, so a faster radar does not learn faster. */
    private double variance() {
        return TRIANGLE_SIGMA * TRIANGLE_SIGMA / Math.min(1, time - observedAt);
    }
}
