package io.sortie.sim;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** One run of a scenario's legs, step by step. */
final class Flight {
    private static final int STEPS_A_SECOND = 100;
    private static final double STEP = 1.0 / STEPS_A_SECOND;
    private static final double HIGHEST_LATITUDE = Math.toRadians(89);
    private static final double STEEPEST_PITCH = Math.toRadians(60);
    private static final double CEILING = 20_000;
    /** A leg that has lasted this many seconds should be at its speed. */
    private static final double SETTLED = 60;

    private final Aircraft aircraft;
    private final Site site;
    private final Vector3 wind;
    private final Airframe airframe;
    private final Pilot pilot;
    private final Weather weather;
    private final List<Note> notes = new ArrayList<>();
    private Truth now;
    private long steps;

    Flight(Aircraft aircraft, Site site, Weather.Wind wind, Noise noise) {
        this.aircraft = aircraft;
        this.site = site;
        this.wind = wind.velocity();
        airframe = new Airframe(aircraft, site.ground());
        pilot = new Pilot(aircraft, site, this.wind, noise.of("pilot"));
        weather = new Weather(noise.of("weather"));
        // Gusts build from nothing, so that the flight starts in trim.
        now = truth(trimmed(), weather.nextGust(0, 0, STEP), 1);
    }

    double time() {
        return now.time();
    }

    /** Where the aircraft could not do what a leg asked. */
    List<Note> notes() {
        return List.copyOf(notes);
    }

    /** Flies a leg, and shows the observer the truth before and after each step. */
    void fly(Leg leg, BiConsumer<Truth, Truth> observer) {
        long first = steps;
        Pilot.Task task = pilot.begin(leg, now.body());
        Optional<Controls> controls = task.next(now.body(), 0, STEP);
        while (controls.isPresent()) {
            Truth before = now;
            Vector3 gust = weather.nextGust(leg.turbulence(), before.height(), STEP);
            Vector3 meanWind = wind.plus(before.gust().plus(gust).times(0.5));
            pilot.feel(gust, STEP);
            steps++;
            now = truth(
                    airframe.step(before.body(), controls.get(), meanWind, STEP),
                    gust,
                    controls.get().brake());
            checkEnvelope(leg);
            observer.accept(before, now);
            controls = task.next(now.body(), (steps - first) * STEP, STEP);
        }
        double speed = now.air().indicated(now.body().flow(wind).speed());
        if (leg.kind() == Leg.Kind.FLY
                && (steps - first) * STEP >= SETTLED
                && Math.abs(speed / leg.speed() - 1) > 0.1) {
            notes.add(Note.info("the leg at " + leg.place() + " ends at " + knots(speed) + ", not " + knots(leg.speed())
                    + ", because thrust is limited"));
        }
    }

    private void checkEnvelope(Leg leg) {
        Body body = now.body();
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

    private Truth truth(Body body, Vector3 gust, double brake) {
        return new Truth(
                (double) steps / STEPS_A_SECOND,
                body,
                airframe.specificForce(body, wind.plus(gust), brake),
                wind,
                gust,
                body.altitude() - site.ground(),
                Math.max(0, body.thrust() / aircraft.thrust()));
    }

    private Body trimmed() {
        Rotation level = Rotation.ofEuler(0, 0, site.heading());
        if (site.isOnGround()) {
            return new Body(site.place(), Vector3.ZERO, level, Vector3.ZERO, 0);
        }
        Air air = Air.at(site.place().height());
        double speed = air.trueAirspeed(site.speed());
        double loading = aircraft.loading(air, speed);
        double alpha = Aircraft.alphaFor(Units.GRAVITY / loading);
        return new Body(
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
