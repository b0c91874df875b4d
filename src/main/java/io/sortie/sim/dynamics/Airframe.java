package io.sortie.sim.dynamics;

import io.sortie.data.Units;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * A rigid body over a level runway on an earth that does not turn. Forces come from a linear wing, a drag polar, thrust
 * and one sprung wheel; moments are those that give the aircraft's short period and Dutch roll.
 */
public record Airframe(Aircraft aircraft, double ground) {
    /** How far the weight compresses the gear. At rest the aircraft is at the ground's altitude. */
    public static final double STROKE = 0.1; // m

    /** Roll rate away from a sideslip, per radian of it. */
    public static final double DIHEDRAL = 1.5; // 1/s

    private static final Vector3 GRAVITY = Vector3.Z.times(Units.GRAVITY); // m/s²
    private static final double ROLL_LAG = 0.25; // s
    private static final double ENGINE_LAG = 1; // s
    private static final double STEERING_FREQUENCY = 1.5; // rad/s
    private static final double WIDEST_FLOW_ANGLE = Math.toRadians(25);
    private static final double GEAR_DAMPING = 1.5; // share of the load per m/s
    private static final double ROLLING_FRICTION = 0.02;
    private static final double BRAKING_FRICTION = 0.25;
    private static final double SIDE_FRICTION = 0.4;
    /** The speed below which friction fades, m/s, so that it has no step at rest. */
    private static final double CREEP = 0.4;

    private static final double TAXI_SPEED = 5; // m/s

    /** One step by the midpoint rule. The wind is that of the middle of the step. */
    public BodyState step(BodyState start, Controls controls, Vector3 wind, double step) {
        return advance(start, advance(start, start, controls, wind, step / 2), controls, wind, step);
    }

    /** What an accelerometer at the centre of gravity reads. */
    public Vector3 specificForce(BodyState body, Vector3 wind, double brake) {
        Vector3 force = aerodynamic(body, wind);
        double compression = (ground + STROKE - body.altitude()) / STROKE;
        if (compression > 0) {
            // Without this a parked aircraft would creep downwind, because its friction fades at rest.
            force = force.times(Math.min(1, body.groundSpeed() / TAXI_SPEED)).plus(gear(body, compression, brake));
        }
        return force.plus(Vector3.X.times(body.thrust()));
    }

    private BodyState advance(BodyState from, BodyState slope, Controls controls, Vector3 wind, double step) {
        Vector3 acceleration = slope.bodyToNed()
                .apply(specificForce(slope, wind, controls.brake()))
                .plus(GRAVITY);
        Vector3 spin = controls instanceof Controls.Rolling rolling
                ? steering(slope, rolling)
                : moments(slope, (Controls.Flying) controls, wind);
        return new BodyState(
                from.place().moved(slope.velocity().times(step)),
                from.velocity().plus(acceleration.times(step)),
                from.bodyToNed().turned(slope.rate(), step),
                from.rate().plus(spin.times(step)),
                from.thrust() + (controls.thrust() - slope.thrust()) * step / ENGINE_LAG);
    }

    private Vector3 aerodynamic(BodyState body, Vector3 wind) {
        Vector3 velocity = body.airVelocity(wind);
        Airflow flow = Airflow.of(velocity);
        if (flow.speed() == 0) {
            return Vector3.ZERO;
        }
        // Taxiing with the wind behind or abeam, α leaps about and the wing gives no lift.
        double ahead = Limits.between(2 * velocity.x() / flow.speed(), 0, 1);
        double alpha = ahead * Limits.within(flow.alpha(), WIDEST_FLOW_ANGLE);
        double lift = ahead * Aircraft.lift(alpha);
        double side = -Aircraft.SIDE_SLOPE * Limits.within(flow.beta(), WIDEST_FLOW_ANGLE);
        return new Vector3(lift * Math.sin(alpha), side, -lift * Math.cos(alpha))
                .minus(velocity.unit().times(Aircraft.drag(alpha)))
                .times(aircraft.loading(Air.at(body.altitude()), flow.speed()));
    }

    private static Vector3 gear(BodyState body, double compression, double brake) {
        double load = Units.GRAVITY * compression * Math.max(0, 1 - GEAR_DAMPING * body.climbRate());
        Rotation runwayToNed = Rotation.ofEuler(0, 0, body.heading());
        Vector3 slip = runwayToNed.inverse().apply(body.velocity());
        Vector3 onRunway = new Vector3(
                (ROLLING_FRICTION + BRAKING_FRICTION * brake) * Math.tanh(slip.x() / CREEP),
                SIDE_FRICTION * Math.tanh(slip.y() / CREEP),
                1);
        return body.bodyToNed().inverse().apply(runwayToNed.apply(onRunway.times(-load)));
    }

    private static Vector3 steering(BodyState body, Controls.Rolling controls) {
        Vector3 error = body.bodyToNed().inverse().times(controls.bodyToNed()).toVector();
        return error.times(STEERING_FREQUENCY).minus(body.rate().times(2)).times(STEERING_FREQUENCY);
    }

    private Vector3 moments(BodyState body, Controls.Flying controls, Vector3 wind) {
        Airflow flow = body.flow(wind);
        Vector3 rate = body.rate();
        double perSpeed = aircraft.loading(Air.at(body.altitude()), flow.speed()) / flow.speed();
        double alphaDecay = perSpeed * Aircraft.LIFT_SLOPE;
        double betaDecay = perSpeed * (Aircraft.SIDE_SLOPE + Aircraft.drag(flow.alpha()));
        double rolling = (controls.rollRate() - DIHEDRAL * flow.beta() - rate.x()) / ROLL_LAG;
        // The yaw rate that makes no sideslip, and how fast it changes. Following it keeps the Dutch roll as set.
        Vector3 falling = body.bodyToNed().inverse().apply(GRAVITY).times(1 / (flow.speed() * Math.cos(flow.alpha())));
        double coordinated = falling.y() + rate.x() * Math.tan(flow.alpha());
        double coordinating = falling.cross(rate).y() + rolling * Math.tan(flow.alpha());
        Aircraft.Mode pitch = aircraft.shortPeriod();
        Aircraft.Mode yaw = aircraft.dutchRoll();
        return new Vector3(
                rolling,
                pitch.angleGain(alphaDecay) * (controls.alpha() - flow.alpha())
                        + pitch.rateGain(alphaDecay) * (controls.pitchRate() - rate.y()),
                yaw.angleGain(betaDecay) * flow.beta()
                        - yaw.frequency() * yaw.frequency() * controls.beta()
                        + yaw.rateGain(betaDecay) * (coordinated - rate.z())
                        + coordinating);
    }
}
