package io.sortie.sim.guidance;

import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Limits;
import io.sortie.sim.dynamics.Site;
import java.util.OptionalDouble;

/** Turns one leg into the bank and climb rate to fly at each moment, and says when the leg is done. */
final class Guidance {
    private static final double USUAL_BANK = Math.toRadians(25);
    private static final double USUAL_CLIMB = Units.FOOT_PER_MINUTE.toSi(700);
    private static final double HEADING_GAIN = 0.3; // 1/s
    private static final double ALTITUDE_GAIN = 0.2; // 1/s
    private static final double HEADING_REACHED = Math.toRadians(1);
    private static final double ALTITUDE_REACHED = 2; // m
    private static final double TAKEOFF_HEIGHT = 50; // m
    /** Seconds of the present climb rate that pass before a level-off is complete. */
    private static final double LEVEL_OFF = 2.5;

    private final Leg leg;
    private final Site site;
    private final OptionalDouble altitude;
    private double heading;
    private double turnLeft;
    private boolean courseDone;
    private boolean altitudeDone;

    /** {@code held} is the altitude that the last leg kept, if any. */
    Guidance(Leg leg, Site site, BodyState body, OptionalDouble held) {
        this.leg = leg;
        this.site = site;
        Leg.Course course = leg.course();
        heading = body.heading();
        if (course.turn().isPresent()) {
            double turn = course.turn().getAsDouble();
            turnLeft = course.bank().orElse(0) < 0 ? -Math.abs(turn) : turn;
        } else {
            turnLeft = Angles.difference(course.heading().orElse(heading), heading);
        }
        courseDone = course.goals() == 0;
        altitude = altitudeOf(leg, site, body, held);
        altitudeDone = leg.kind() == Leg.Kind.FLY && leg.profile().altitude().isEmpty();
    }

    private static OptionalDouble altitudeOf(Leg leg, Site site, BodyState body, OptionalDouble held) {
        if (leg.profile().altitude().isPresent()) {
            return leg.profile().altitude();
        }
        if (leg.kind() == Leg.Kind.TAKEOFF) {
            return OptionalDouble.of(site.ground() + TAKEOFF_HEIGHT);
        }
        return leg.profile().climb().orElse(0) == 0 && leg.profile().vertical().isEmpty()
                ? OptionalDouble.of(held.orElse(body.altitude() + LEVEL_OFF * body.climbRate()))
                : OptionalDouble.empty();
    }

    /** The bank that turns a direction error away at the pilot's usual pace. */
    static double bankFor(double error, double speed, double limit) {
        return Limits.within(Math.atan(HEADING_GAIN * error * speed / Units.GRAVITY), limit);
    }

    /** Call once a step. */
    double bank(BodyState body, double airspeed) {
        Leg.Course course = leg.course();
        if (course.goals() == 0) {
            return course.bank().orElse(0);
        }
        double limit = Math.abs(course.bank().orElse(USUAL_BANK));
        if (course.point().isPresent()) {
            Vector3 toGo = course.point().get().minus(site.offsetOf(body.place()));
            // A point nearer than the turn's radius might be circled for ever.
            double speed = Math.max(airspeed, body.groundSpeed());
            courseDone |= toGo.norm() < speed * speed / (Units.GRAVITY * Math.tan(limit));
            double error = Angles.difference(Math.atan2(toGo.y(), toGo.x()), body.track());
            return courseDone ? 0 : bankFor(error, body.groundSpeed(), limit);
        }
        turnLeft -= Angles.difference(body.heading(), heading);
        heading = body.heading();
        courseDone |= Math.abs(turnLeft) < HEADING_REACHED + Math.toRadians(0.5) * leg.wander();
        return bankFor(turnLeft, airspeed, limit);
    }

    /** {@code misreading} is how much higher than it is the pilot takes the aircraft to be. */
    double climbRate(BodyState body, double misreading) {
        double climb = leg.profile().climb().orElse(0);
        if (altitude.isEmpty()) {
            return climb - ALTITUDE_GAIN * misreading / 2;
        }
        double toGo = altitude.getAsDouble() - body.altitude() - misreading;
        double limit = climb == 0 ? USUAL_CLIMB : Math.abs(climb);
        // A takeoff with no altitude of its own hands over while it still climbs.
        boolean passing =
                leg.kind() == Leg.Kind.TAKEOFF && leg.profile().altitude().isEmpty();
        altitudeDone |= Math.abs(toGo) < ALTITUDE_REACHED;
        return passing ? limit : Limits.within(ALTITUDE_GAIN * toGo, limit);
    }

    boolean isDone() {
        return courseDone && altitudeDone;
    }

    /** The altitude for the next leg to keep, if this one got to it. */
    OptionalDouble held() {
        boolean levels = leg.kind() == Leg.Kind.FLY || leg.profile().altitude().isPresent();
        return altitudeDone && levels ? altitude : OptionalDouble.empty();
    }
}
