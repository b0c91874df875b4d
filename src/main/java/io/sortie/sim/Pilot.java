package io.sortie.sim;

import io.sortie.data.Decimals;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Optional;
import java.util.OptionalDouble;

/** Flies one leg after another, a little loosely. One is made for each run. */
final class Pilot {
    private static final double ROTATION_ALPHA = Math.toRadians(10);
    private static final double AIRBORNE = 0.5;
    private static final double STOPPED = 0.01;
    private static final double LONGEST_LEG = 4 * 3600;

    // The RMS errors at wander = 1.
    private static final double BANK_WANDER = Math.toRadians(0.7);
    private static final double ALTITUDE_WANDER = 2;
    private static final double SPEED_WANDER = 0.3;
    private static final double AIM_WANDER = 8;

    private final Aircraft aircraft;
    private final Site site;
    private final Vector3 wind;
    private final Hands hands;
    private final Noise noise;
    private final Drift bankError;
    private final Drift altitudeError;
    private final Drift speedError;
    private final Lag looseness = new Lag(2);
    private final Lag brake = new Lag(0.5);
    private OptionalDouble held;

    /** One leg in progress. */
    interface Task {
        /** The controls for the next step; empty when the leg is over. */
        Optional<Controls> next(Body body, double elapsed, double step);
    }

    Pilot(Aircraft aircraft, Site site, Vector3 wind, Noise noise) {
        this.aircraft = aircraft;
        this.site = site;
        this.wind = wind;
        this.noise = noise;
        hands = new Hands(aircraft, wind);
        bankError = new Drift(noise.of("bank"), 5, 1.5);
        altitudeError = new Drift(noise.of("altitude"), 20, 5);
        speedError = new Drift(noise.of("speed"), 20, 5);
        held = OptionalDouble.of(site.place().height());
    }

    void feel(Vector3 gust, double step) {
        hands.feel(gust, step);
    }

    Task begin(Leg leg, Body body) {
        Task task =
                switch (leg.kind()) {
                    case FLY -> cruise(leg, body);
                    case STAND -> stand(body);
                    case TAKEOFF -> takeoff(leg, body);
                    case LAND -> land(leg, body);
                };
        return (now, elapsed, step) -> {
            if (leg.duration().isPresent() && elapsed > leg.duration().getAsDouble() - step / 2) {
                return Optional.empty();
            }
            if (leg.duration().isEmpty() && elapsed > LONGEST_LEG) {
                throw leg.error("this leg has not ended after four hours; check its goal, or give it a 'duration'");
            }
            return task.next(now, elapsed, step);
        };
    }

    private Task stand(Body start) {
        Rotation parked = Rotation.ofEuler(0, 0, start.bodyToNed().toEuler().yaw());
        return (body, elapsed, step) -> Optional.of(new Controls.Rolling(0, brake.next(1, step), parked));
    }

    private Task cruise(Leg leg, Body start) {
        Guidance guidance = new Guidance(leg, site, start, held);
        return (body, elapsed, step) -> {
            if (body.altitude() < site.ground() + Airframe.STROKE) {
                throw leg.error("the aircraft hits the ground " + Decimals.fixed(elapsed, 0)
                        + " s into this leg; fly higher, or use kind = \"land\"");
            }
            double wander = wander(leg, body, step);
            double airspeed = body.velocity().minus(wind).norm();
            Hands.Aim aim = new Hands.Aim(
                    guidance.bank(body, body.bodyToNed().toEuler().yaw(), airspeed)
                            + wander * BANK_WANDER * bankError.next(step),
                    guidance.climbRate(body, wander * ALTITUDE_WANDER * altitudeError.next(step)),
                    leg.speed() + wander * SPEED_WANDER * speedError.next(step));
            held = guidance.held();
            return leg.duration().isEmpty() && guidance.isDone()
                    ? Optional.empty()
                    : Optional.of(hands.fly(leg, elapsed, aim, body, step));
        };
    }

    private Task takeoff(Leg leg, Body start) {
        double runway = start.bodyToNed().toEuler().yaw();
        Task climb = cruise(leg, start);
        return new Task() {
            private boolean airborne;

            @Override
            public Optional<Controls> next(Body body, double elapsed, double step) {
                airborne |= body.altitude() > site.ground() + AIRBORNE;
                if (airborne) {
                    return climb.next(body, elapsed, step);
                }
                double speed = Air.at(body.altitude())
                        .indicated(Math.max(0, body.airVelocity(wind).x()));
                double pitch = speed > aircraft.speedAt(ROTATION_ALPHA) ? ROTATION_ALPHA : 0;
                return Optional.of(new Controls.Rolling(
                        aircraft.thrust(), brake.next(0, step), Rotation.ofEuler(0, pitch, runway)));
            }
        };
    }

    private Task land(Leg leg, Body start) {
        Approach approach = new Approach(leg, site, start, noise.normal(leg.wander() * AIM_WANDER));
        Rotation onRunway = Rotation.ofEuler(0, 0, approach.heading());
        held = OptionalDouble.empty();
        return new Task() {
            private boolean down;

            @Override
            public Optional<Controls> next(Body body, double elapsed, double step) {
                if (!down && body.altitude() < site.ground() + Airframe.STROKE) {
                    approach.checkTouchdown(body);
                    down = true;
                }
                double braking = brake.next(down ? 1 : 0, step);
                if (down) {
                    return body.groundSpeed() < STOPPED
                            ? Optional.empty()
                            : Optional.of(new Controls.Rolling(0, braking, onRunway));
                }
                double wander = wander(leg, body, step);
                Hands.Aim aim = new Hands.Aim(
                        approach.bank(body) + wander * BANK_WANDER * bankError.next(step),
                        approach.climbRate(body, 1 / Hands.CLIMB_GAIN),
                        leg.speed() + wander * SPEED_WANDER * speedError.next(step));
                return Optional.of(hands.fly(leg, elapsed, aim, body, step));
            }
        };
    }

    /** Every pilot pays more attention near the ground. */
    private double wander(Leg leg, Body body, double step) {
        return looseness.next(leg.wander(), step) * Math.min(1, (body.altitude() - site.ground()) / 100);
    }
}
