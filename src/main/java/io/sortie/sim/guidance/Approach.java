package io.sortie.sim.guidance;

import io.sortie.data.BadInputException;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Airframe;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Limits;
import io.sortie.sim.dynamics.Site;

/** The centre line and glide path to a spot on the ground, with a flare at its end. */
final class Approach {
    private static final double STEEPEST_BANK = Math.toRadians(25);
    private static final double WIDEST_INTERCEPT = Math.toRadians(60);
    /** Seconds ahead on the centre line at which the pilot aims. */
    private static final double LOOK_AHEAD = 12;
    /** Seconds over which the flare bends the path. */
    private static final double FLARE = 3;
    /** The share of the glide's slope that is left at touchdown. */
    private static final double LAST_SLOPE = 0.25;

    private static final double HEIGHT_GAIN = 0.35; // 1/s
    private static final double FASTEST_CATCH_UP = 4; // m/s
    private static final double RUNWAY_HALF_WIDTH = 25; // m
    private static final double LONGEST_FLOAT = 500; // m

    private final Leg leg;
    private final Site site;
    private final double heading;
    private final Vector3 spot;
    private final Rotation nedToRunway;

    /** With no spot, the leg lands straight ahead. {@code overshoot} is the pilot's error in aim, m. */
    Approach(Leg leg, Site site, BodyState body, double overshoot) {
        this.leg = leg;
        this.site = site;
        boolean aimed = leg.course().point().isPresent();
        heading = leg.course().heading().orElse(aimed ? site.heading() : body.track());
        nedToRunway = Rotation.ofEuler(0, 0, -heading);
        Vector3 ahead = nedToRunway.inverse().apply(Vector3.X);
        double glideLength =
                (body.altitude() - site.ground()) / Math.tan(leg.profile().glide());
        spot = leg.course()
                .point()
                .orElse(site.offsetOf(body.place()).plus(ahead.times(glideLength + LOOK_AHEAD * body.groundSpeed())))
                .plus(ahead.times(overshoot));
    }

    double heading() {
        return heading;
    }

    double bank(BodyState body) {
        double intercept = Math.atan2(fromSpot(body).y(), LOOK_AHEAD * body.groundSpeed());
        double error = Angles.difference(heading - Limits.within(intercept, WIDEST_INTERCEPT), body.track());
        return Guidance.bankFor(error, body.groundSpeed(), STEEPEST_BANK);
    }

    /** {@code lead} is how many seconds the aircraft takes to follow. Below the glide path it flies level. */
    double climbRate(BodyState body, double lead) {
        double toGo = -fromSpot(body).x();
        if (toGo < -LONGEST_FLOAT && Math.abs(Angles.difference(body.track(), heading)) < Math.PI / 2) {
            throw missed();
        }
        double closing = nedToRunway.apply(body.velocity()).x();
        double ahead = toGo - lead * closing;
        double along = (height(ahead - 0.5) - height(ahead + 0.5)) * closing;
        double error = site.ground() + Airframe.STROKE + height(toGo) - body.altitude();
        return Math.min(0, along + Math.max(-FASTEST_CATCH_UP, HEIGHT_GAIN * error));
    }

    /** Refuses a touchdown beside the runway or across it. */
    void checkTouchdown(BodyState body) {
        if (Math.abs(fromSpot(body).y()) > RUNWAY_HALF_WIDTH
                || Math.abs(Angles.difference(body.track(), heading)) > Math.toRadians(15)) {
            throw missed();
        }
    }

    /** A hyperbola: the glide path far out, and a shallower slope through the spot. */
    private double height(double toGo) {
        double bend = FLARE * leg.speed();
        double shift = bend * LAST_SLOPE / Math.sqrt(1 - LAST_SLOPE * LAST_SLOPE);
        double run = toGo < 0 ? LAST_SLOPE * toGo : Math.hypot(toGo + shift, bend) - Math.hypot(shift, bend);
        return run * Math.tan(leg.profile().glide());
    }

    private Vector3 fromSpot(BodyState body) {
        return nedToRunway.apply(site.offsetOf(body.place()).minus(spot));
    }

    private BadInputException missed() {
        return leg.error("the aircraft cannot land on that spot from here; first fly to a point on the approach, "
                + "lower or further out");
    }
}
