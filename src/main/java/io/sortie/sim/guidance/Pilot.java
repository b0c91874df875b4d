package io.sortie.sim.guidance;

import io.sortie.data.Decimals;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Air;
import io.sortie.sim.dynamics.Aircraft;
import io.sortie.sim.dynamics.Airframe;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Controls;
import io.sortie.sim.dynamics.GaussMarkov;
import io.sortie.sim.dynamics.Lag;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.Site;
import java.util.Optional;
import java.util.OptionalDouble;

/** Flies one leg after another, a little loosely. One is made for each run. */
final class Pilot {
    private static final double ROTATION_ALPHA = Math.toRadians(10);
    private static final double AIRBORNE = 0.5; // m
    private static final double STOPPED = 0.01; // m/s

    // The RMS errors at wander = 1.
    private static final double BANK_WANDER = Math.toRadians(0.7);
    private static final double ALTITUDE_WANDER = 2; // m
    private static final double SPEED_WANDER = 0.3; // m/s
    private static final double AIM_WANDER = 8; // m

    private final Aircraft aircraft;
    private final Site site;
    private final Vector3 wind;
    private final InnerLoops loops;
    private final Noise noise;
    private final GaussMarkov bankError;
    private final GaussMarkov altitudeError;
    private final GaussMarkov speedError;
    private final Lag wanderLag = new Lag(2);
    private final Lag brake = new Lag(0.5);
    private OptionalDouble held;
    private boolean onGround;

    /** One leg in progress. */
    interface Task {
        /** The controls for the next step; empty when the leg is over. */
        Optional<Controls> next(BodyState body, double elapsed, double step);
    }

    Pilot(Aircraft aircraft, Site site, Vector3 wind, InnerLoops loops, Noise noise) {
        this.aircraft = aircraft;
        this.site = site;
        this.wind = wind;
        this.noise = noise;
        this.loops = loops;
        bankError = new GaussMarkov(noise.of("bank"), 5, 1.5);
        altitudeError = new GaussMarkov(noise.of("altitude"), 20, 5);
        speedError = new GaussMarkov(noise.of("speed"), 20, 5);
        held = OptionalDouble.of(site.place().height());
        onGround = site.isOnGround();
    }

    Task begin(Leg leg, BodyState body) {
        return switch (leg.kind()) {
            case FLY -> cruise(leg, body);
            case STAND -> stand(body);
            case TAKEOFF -> takeoff(leg, body);
            case LAND -> land(leg, body);
        };
    }

    private Task stand(BodyState start) {
        Rotation parked = Rotation.ofEuler(0, 0, start.heading());
        return (body, elapsed, step) -> Optional.of(new Controls.Rolling(0, brake.next(1, step), parked));
    }

    private Task cruise(Leg leg, BodyState start) {
        Guidance guidance = new Guidance(leg, site, start, held);
        return (body, elapsed, step) -> {
            if (body.altitude() < site.ground() + Airframe.STROKE) {
                throw leg.error("the aircraft hits the ground " + Decimals.fixed(elapsed, 0)
                        + " s into this leg; fly higher, or use kind = \"land\"");
            }
            double wander = wander(leg, body, step);
            double airspeed = body.velocity().minus(wind).norm();
            double bank = guidance.bank(body, airspeed);
            double climbRate = guidance.climbRate(body, wander * ALTITUDE_WANDER * altitudeError.next(step));
            InnerLoops.Target target = target(leg, bank, climbRate, wander, step);
            held = guidance.held();
            return leg.duration().isEmpty() && guidance.isDone()
                    ? Optional.empty()
                    : Optional.of(loops.fly(leg, elapsed, target, body, step));
        };
    }

    private Task takeoff(Leg leg, BodyState start) {
        double runway = start.heading();
        Task climb = cruise(leg, start);
        return (body, elapsed, step) -> {
            onGround &= body.altitude() <= site.ground() + AIRBORNE;
            if (!onGround) {
                return climb.next(body, elapsed, step);
            }
            double speed = Air.at(body.altitude())
                    .indicated(Math.max(0, body.airVelocity(wind).x()));
            double pitch = speed > aircraft.speedAt(ROTATION_ALPHA) ? ROTATION_ALPHA : 0;
            return Optional.of(
                    new Controls.Rolling(aircraft.thrust(), brake.next(0, step), Rotation.ofEuler(0, pitch, runway)));
        };
    }

    private Task land(Leg leg, BodyState start) {
        Approach approach = new Approach(leg, site, start, noise.normal(leg.wander() * AIM_WANDER));
        Rotation onRunway = Rotation.ofEuler(0, 0, approach.heading());
        held = OptionalDouble.empty();
        return (body, elapsed, step) -> {
            if (!onGround && body.altitude() < site.ground() + Airframe.STROKE) {
                approach.checkTouchdown(body);
                onGround = true;
            }
            double braking = brake.next(onGround ? 1 : 0, step);
            if (onGround) {
                return body.groundSpeed() < STOPPED
                        ? Optional.empty()
                        : Optional.of(new Controls.Rolling(0, braking, onRunway));
            }
            double climbRate = approach.climbRate(body, 1 / InnerLoops.CLIMB_GAIN);
            InnerLoops.Target target = target(leg, approach.bank(body), climbRate, wander(leg, body, step), step);
            return Optional.of(loops.fly(leg, elapsed, target, body, step));
        };
    }

    /** What is wanted, with the pilot's slow errors of bank and speed. */
    private InnerLoops.Target target(Leg leg, double bank, double climbRate, double wander, double step) {
        double speed = leg.speed() + wander * SPEED_WANDER * speedError.next(step);
        return new InnerLoops.Target(bank + wander * BANK_WANDER * bankError.next(step), climbRate, speed);
    }

    /** Every pilot pays more attention near the ground. */
    private double wander(Leg leg, BodyState body, double step) {
        return wanderLag.next(leg.wander(), step) * Math.min(1, (body.altitude() - site.ground()) / 100);
    }
}
