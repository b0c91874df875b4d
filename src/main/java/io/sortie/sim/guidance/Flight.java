package io.sortie.sim.guidance;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Air;
import io.sortie.sim.dynamics.Aircraft;
import io.sortie.sim.dynamics.Airframe;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Controls;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.Site;
import io.sortie.sim.dynamics.TrueState;
import io.sortie.sim.dynamics.Weather;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One run of a scenario's legs, step by step. */
public final class Flight {
    private static final int STEPS_A_SECOND = 100;
    private static final double STEP = 1.0 / STEPS_A_SECOND; // s
    private static final double HIGHEST_LATITUDE = Math.toRadians(89);
    private static final double STEEPEST_PITCH = Math.toRadians(60);
    private static final double CEILING = 20_000; // m
    /** A leg that has lasted this many seconds should be at its speed. */
    private static final double SETTLED = 60;

    private final Aircraft aircraft;
    private final Site site;
    private final Vector3 wind;
    private final Airframe airframe;
    private final InnerLoops loops;
    private final Pilot pilot;
    private final Weather weather;
    private final Consumer<Note> notes;
    private TrueState now;
    private long steps;

    /** Starts in trim. {@code notes} hears where the aircraft could not do what a leg asked. */
    public Flight(Aircraft aircraft, Site site, Weather.Wind wind, Noise noise, Consumer<Note> notes) {
        this.notes = notes;
        this.aircraft = aircraft;
        this.site = site;
        this.wind = wind.velocity();
        airframe = new Airframe(aircraft, site.ground());
        loops = new InnerLoops(aircraft, this.wind);
        pilot = new Pilot(aircraft, site, this.wind, loops, noise.of("pilot"));
        weather = new Weather(noise.of("weather"));
        // Gusts build from nothing, so that the flight starts in trim.
        now = truth(trimmed(), weather.nextGust(0, 0, STEP), 1);
    }

    public double time() {
        return now.time();
    }

    /** Flies a leg, and shows the observer the truth before and after each step. */
    public void fly(Leg leg, BiConsumer<TrueState, TrueState> observer) {
        long first = steps;
        Pilot.Task task = pilot.begin(leg, now.body());
        for (double elapsed = 0; !leg.isOverAfter(elapsed, STEP); elapsed = (steps - first) * STEP) {
            Controls controls = task.next(now.body(), elapsed, STEP).orElse(null);
            if (controls == null) {
                break;
            }
            TrueState before = now;
            Vector3 gust = weather.nextGust(leg.turbulence(), before.height(), STEP);
            Vector3 meanWind = wind.plus(before.gust().plus(gust).times(0.5));
            loops.feel(gust, STEP);
            steps++;
            now = truth(airframe.step(before.body(), controls, meanWind, STEP), gust, controls.brake());
            checkEnvelope(leg);
            observer.accept(before, now);
        }
        double speed = now.air().indicated(now.body().flow(wind).speed());
        if (leg.kind() == Leg.Kind.FLY
                && (steps - first) * STEP >= SETTLED
                && Math.abs(speed / leg.speed() - 1) > 0.1) {
            notes.accept(Note.info("the leg at " + leg.place() + " ends at " + knots(speed) + ", not "
                    + knots(leg.speed()) + ", because thrust is limited"));
        }
    }

    private void checkEnvelope(Leg leg) {
        BodyState body = now.body();
        EulerAngles attitude = body.bodyToNed().toEuler();
        if (Math.abs(attitude.roll()) > Math.PI / 2 || Math.abs(attitude.pitch()) > STEEPEST_PITCH) {
            throw leg.error("the pilot loses control in this leg; ease the bank, the sideslip or the speed");
        }
        boolean inside = Math.abs(body.place().latitude()) < HIGHEST_LATITUDE
                && body.altitude() < CEILING
                && body.velocity().minus(wind).norm() < now.air().speedOfSound();
        if (!inside) {
            throw leg.error(
                    "this leg leaves what can be simulated; stay below 20 km, Mach 1 and 89 degrees of latitude");
        }
    }

    private TrueState truth(BodyState body, Vector3 gust, double brake) {
        return new TrueState(
                (double) steps / STEPS_A_SECOND,
                body,
                airframe.specificForce(body, wind.plus(gust), brake),
                wind,
                gust,
                body.altitude() - site.ground(),
                Math.max(0, body.thrust() / aircraft.thrust()));
    }

    private BodyState trimmed() {
        Rotation level = Rotation.ofEuler(0, 0, site.heading());
        if (site.isOnGround()) {
            return new BodyState(site.place(), Vector3.ZERO, level, Vector3.ZERO, 0);
        }
        Air air = Air.at(site.place().height());
        double speed = air.trueAirspeed(site.speed());
        double loading = aircraft.loading(air, speed);
        double alpha = Aircraft.alphaFor(Units.GRAVITY / loading);
        return new BodyState(
                site.place(),
                level.apply(Vector3.X.times(speed)).plus(wind),
                Rotation.ofEuler(0, alpha, site.heading()),
                Vector3.ZERO,
                Math.min(aircraft.thrust(), loading * Aircraft.drag(alpha) / Math.cos(alpha)));
    }

    private static String knots(double speed) {
        return Decimals.fixed(Units.KNOT.fromSi(speed), 0) + " kt";
    }
}
