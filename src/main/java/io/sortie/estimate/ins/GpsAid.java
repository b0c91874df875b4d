package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.estimate.fusion.Transition;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.List;

/** Corrects a filter with the level velocity and position of each fix, and notices when it has lost its way. */
final class GpsAid {
    /** The slow error of a position fix: its sigma north, east and down, and how long it lasts. */
    private static final List<Double> WANDER = List.of(2.5, 2.5, 4.0); // m

    private static final double WANDER_TIME = 100; // s

    /** How fast acceleration may change, where a fix has to be carried over to the filter's instant. */
    private static final double JERK = 2; // m/s³

    private static final double UNKNOWN_POSITION = square(1000); // m²
    private static final double UNKNOWN_VELOCITY = square(10); // (m/s)²

    /** The filter is lost after this many seconds of refused velocities, less half of those taken in between. */
    private static final double LONGEST_REFUSAL = 8;

    private static final double YOUNG = 12; // s

    private final InnovationGate velocity;
    private final InnovationGate position;
    private double lastStamp = Double.NaN;
    private double refusedFor;
    private double trustedFor;
    private double lastTrusted = Double.NEGATIVE_INFINITY;
    private Refusal refusal = Refusal.NONE;
    private double logLikelihood;

    /** What was wrong with the last fix. */
    enum Refusal {
        NONE,
        POSITION,
        VELOCITY
    }

    GpsAid() {
        velocity = new InnovationGate(0.3, 0.05, 4);
        position = new InnovationGate(2, 0.3, 20);
    }

    GpsAid(GpsAid other) {
        velocity = other.velocity.copy();
        position = other.position.copy();
        lastStamp = other.lastStamp;
        refusedFor = other.refusedFor;
        trustedFor = other.trustedFor;
        lastTrusted = other.lastTrusted;
        refusal = other.refusal;
        logLikelihood = other.logLikelihood;
    }

    static void addWander(Kalman kalman) {
        addWander(kalman, Double.POSITIVE_INFINITY);
    }

    static void addWander(Kalman kalman, double duration) {
        for (int axis = 0; axis < 3; axis++) {
            kalman.addNoise(
                    States.GPS_WANDER + axis, -square(WANDER.get(axis)) * Math.expm1(-2 * duration / WANDER_TIME));
        }
    }

    static void decayWander(double[] calibration, Transition transition, double duration) {
        double change = Math.expm1(-duration / WANDER_TIME);
        for (int state = States.GPS_WANDER; state < States.GPS_WANDER + 3; state++) {
            transition.add(state, state, change);
            calibration[state] *= 1 + change;
        }
    }

    /** The variance of a velocity carried over so many seconds at a steady acceleration. */
    static double carryVariance(double seconds) {
        return square(JERK * seconds * seconds / 2);
    }

    boolean knowsPosition() {
        return position.isConfirmed();
    }

    void forgetPosition() {
        position.anchored();
    }

    boolean isLost() {
        // A young filter that is contradicted was most likely aligned on a bad fix.
        return refusedFor > (trustedFor < YOUNG ? 1.5 : LONGEST_REFUSAL);
    }

    /** The filter's time when it last took a velocity with no distrust left. */
    double lastTrusted() {
        return lastTrusted;
    }

    Refusal refusal() {
        return refusal;
    }

    /** Of the last fix's velocity; zero when it had none. */
    double logLikelihood() {
        return logLikelihood;
    }

    /** An epoch has passed with no fix. */
    void skip() {
        refusal = Refusal.NONE;
        logLikelihood = 0;
    }

    /** Only the share {@code manoeuvre} of the acceleration may reveal the latency. */
    void apply(InsFilter filter, Fix fix, Antenna antenna, Vector3 acceleration, double manoeuvre) {
        skip();
        if (fix.hasVelocity()) {
            applyVelocity(filter, fix, antenna, acceleration, manoeuvre);
        }
        if (fix.hasPosition() && refusal == Refusal.NONE) {
            applyPosition(filter, fix, antenna, acceleration);
        }
    }

    private void applyVelocity(InsFilter filter, Fix fix, Antenna antenna, Vector3 acceleration, double manoeuvre) {
        double time = filter.nav.time();
        double lead = fix.time() - filter.latency() - time;
        Vector3 residual = fix.levelVelocity()
                .minus(filter.nav.velocity().plus(antenna.swing).plus(acceleration.times(lead)));
        Vector3 change = acceleration.times(manoeuvre).plus(antenna.swingChange);
        Observation north = antenna.moving(States.observed(residual.x()), Vector3.X)
                .by(States.VELOCITY, 1)
                .by(States.LATENCY, -change.x());
        Observation east = antenna.moving(States.observed(residual.y()), Vector3.Y)
                .by(States.VELOCITY + 1, 1)
                .by(States.LATENCY, -change.y());
        double step = Double.isNaN(lastStamp) ? 1 : Math.min(2, fix.time() - lastStamp);
        lastStamp = fix.time();
        if (velocity.needsAnchor(time)) {
            // Either the receiver has jumped, or the attitude is further off than the filter thinks.
            filter.kalman.anchor(States.VELOCITY, north, UNKNOWN_VELOCITY);
            filter.kalman.anchor(States.VELOCITY + 1, east, UNKNOWN_VELOCITY);
            filter.kalman.addNoise(States.ATTITUDE, 3, refusedFor > 0 ? square(degrees(5)) : 0);
            velocity.anchored();
        }
        // The errors of a fast receiver's fixes are much alike, so each counts for less.
        double alike = square(0.05) * Math.max(0, 1 / step - 1);
        double carried = carryVariance(Math.abs(lead) + filter.sigma(States.LATENCY));
        boolean taken = velocity.offer(filter.kalman, time, alike + carried + antenna.swingVariance, north, east);
        logLikelihood = velocity.logLikelihood();
        if (taken) {
            refusedFor = Math.max(0, refusedFor - step / 2);
            trustedFor += step;
            lastTrusted = refusedFor == 0 ? time : lastTrusted;
        } else {
            refusedFor += velocity.isContradicted() ? step : 0;
            refusal = Refusal.VELOCITY;
        }
    }

    private void applyPosition(InsFilter filter, Fix fix, Antenna antenna, Vector3 acceleration) {
        double time = filter.nav.time();
        Geodetic measured = new Geodetic(fix.latitude().value(), fix.longitude().value(), 0);
        double lead = fix.latitude().time() - filter.latency() - filter.calibration[States.POSITION_LAG] - time;
        Vector3 travel = filter.nav.velocity().plus(antenna.swing).plus(acceleration.times(lead / 2));
        Vector3 expected =
                travel.times(lead).plus(antenna.offset).plus(Vector3.of(filter.calibration, States.GPS_WANDER));
        if (position.needsAnchor(time)) {
            Geodetic place = measured.moved(expected.times(-1));
            filter.nav = filter.nav.at(place.latitude(), place.longitude());
            filter.kalman.addNoise(States.POSITION, 2, UNKNOWN_POSITION);
            position.anchored();
        }
        Vector3 residual = filter.nav.place().stepTo(measured).minus(expected);
        Vector3 then = travel.plus(acceleration.times(lead / 2));
        boolean taken = position.offer(
                filter.kalman,
                time,
                carryVariance(lead) * lead * lead,
                antenna.placed(placed(0, residual.x(), then.x(), lead), Vector3.X),
                antenna.placed(placed(1, residual.y(), then.y(), lead), Vector3.Y));
        refusal = taken ? Refusal.NONE : Refusal.POSITION;
    }

    private static Observation placed(int axis, double residual, double speed, double lead) {
        return States.observed(residual)
                .by(States.POSITION + axis, 1)
                .by(States.GPS_WANDER + axis, 1)
                .by(States.VELOCITY + axis, lead)
                .by(States.LATENCY, -speed)
                .by(States.POSITION_LAG, -speed);
    }
}
