package io.sortie.estimate.doppler;

import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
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
    private static final double AIRSPEED_WANDER = 0.5;
    private static final double WIND_WANDER = 0.05;
    private static final double WAY_WANDER = 4;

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
    record Leg(Vector3 way, Matrix covariance, double seconds, boolean coasted) {}

    private record Belief(Matrix state, Matrix covariance) {
        Belief given(Matrix sensitivity, Matrix measured, double variance) {
            Matrix shared = covariance.times(sensitivity.transpose());
            Matrix gain = shared.times(sensitivity
                    .times(shared)
                    .plus(Matrix.identity(measured.height()).times(variance))
                    .inverse());
            Matrix narrowed = covariance.minus(gain.times(shared.transpose()));
            return new Belief(
                    state.plus(gain.times(measured.minus(sensitivity.times(state)))),
                    narrowed.plus(narrowed.transpose()).times(0.5));
        }
    }

    private Belief belief = new Belief(Matrix.zeros(5, 1), Matrix.variances(300, 10, 10, 0, 0));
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
            Matrix motion = Matrix.identity(5)
                    .with(3, 0, Matrix.of(new double[] {chord * Math.cos(heading + half), seconds, 0}, new double[] {
                        chord * Math.sin(heading + half), 0, seconds
                    }));
            // With no heading for long, the way could have gone anywhere.
            double way = seconds > 2 * LONGEST_ARC
                    ? Math.abs(belief.state.get(0)) * Math.sqrt(seconds) / 4 + WAY_WANDER
                    : WAY_WANDER;
            belief = new Belief(
                    motion.times(belief.state),
                    belief.covariance
                            .through(motion)
                            .plus(Matrix.variances(AIRSPEED_WANDER, WIND_WANDER, WIND_WANDER, way, way)
                                    .times(seconds)));
        }
        time = now;
        heading = newHeading;
    }

    /** Takes the ground speed along the nose, when that is all there is. */
    void observeForward(double speed) {
        Matrix sensitivity = Matrix.of(new double[] {1, Math.cos(heading), Math.sin(heading), 0, 0});
        belief = belief.given(sensitivity, Matrix.column(speed), variance());
        observedAt = time;
    }

    /** The leg that would end now at this velocity. */
    Leg legTo(Vector3 velocity) {
        double seconds = time - legStart;
        Vector3 before = lastVelocity == null ? velocity : lastVelocity;
        Vector3 mean = velocity.plus(before).times(seconds / 2);
        double usual = lastVelocity == null ? 0 : Math.min(LONGEST_STEP, 1.5 * shortestLeg);
        if (seconds <= Math.max(LONGEST_ARC, usual)) {
            double half = Math.min(before.angleTo(velocity), 1) / 2;
            // No turn is steady over a longer step, and there the plain mean's errors cancel from leg to leg.
            double arc = half > 0 && seconds <= LONGEST_ARC ? Math.tan(half) / half : 1;
            return new Leg(
                    new Vector3(mean.x() * arc, mean.y() * arc, mean.z()),
                    Matrix.identity(3)
                            .times(MEASURED_WANDER * MEASURED_WANDER * seconds * Math.max(1, seconds * seconds)),
                    seconds,
                    false);
        }
        Belief ended = given(velocity);
        Matrix covariance =
                Matrix.variances(0, 0, UNSEEN_CLIMB * seconds).with(0, 0, ended.covariance.block(3, 3, 2, 2));
        return new Leg(new Vector3(ended.state.get(3), ended.state.get(4), 0), covariance, seconds, true);
    }

    /** Ends a leg now, and starts the next. */
    void arrive(Vector3 velocity) {
        Belief ended = given(velocity);
        Matrix restart = Matrix.diagonal(1, 1, 1, 0, 0);
        belief = new Belief(restart.times(ended.state), ended.covariance.through(restart));
        observedAt = time;
        shortestLeg = lastVelocity == null ? shortestLeg : Math.min(shortestLeg, time - legStart);
        legStart = time;
        lastVelocity = velocity;
    }

    private Belief given(Vector3 velocity) {
        Matrix sensitivity =
                Matrix.of(new double[] {Math.cos(heading), 1, 0, 0, 0}, new double[] {Math.sin(heading), 0, 1, 0, 0});
        return belief.given(sensitivity, Matrix.column(velocity.x(), velocity.y()), variance());
    }

    /** Samples within a second share their error, so a faster radar does not learn faster. */
    private double variance() {
        return TRIANGLE_SIGMA * TRIANGLE_SIGMA / Math.min(1, time - observedAt);
    }
}
