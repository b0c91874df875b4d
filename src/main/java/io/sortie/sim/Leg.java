package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One part of a flight, in SI.
 *
 * @param place the scenario's file and line
 * @param name makes it a test point; empty when it is none
 * @param speed indicated
 * @param wander how loosely the pilot flies: 0 is an autopilot, 1 a steady hand
 */
record Leg(
        String place,
        String name,
        Kind kind,
        OptionalDouble duration,
        double speed,
        double turbulence,
        double wander,
        Course course,
        Profile profile,
        Optional<Doublet> doublet) {
    static final double CEILING_FEET = 60_000;
    static final double FASTEST_KNOTS = 450;

    private static final double APPROACH_ALPHA = Math.toRadians(8);
    private static final double CLIMB_ALPHA = Math.toRadians(5);

    enum Kind {
        FLY,
        STAND,
        TAKEOFF,
        LAND;

        boolean startsOnGround() {
            return this == STAND || this == TAKEOFF;
        }

        boolean endsOnGround() {
            return this == STAND || this == LAND;
        }
    }

    enum Surface {
        ELEVATOR,
        RUDDER
    }

    /** A push each way on one surface, with the change in α or β that it would hold. */
    record Doublet(Surface surface, double amplitude) {}

    /**
     * The leg seen from above.
     *
     * @param point a waypoint or the spot to land on, north and east of the start
     */
    record Course(
            OptionalDouble bank,
            double rollRate,
            OptionalDouble turn,
            OptionalDouble heading,
            Optional<Vector3> point,
            double sideslip) {
        private static final OptionalDouble NONE = OptionalDouble.empty();
        private static final double ROLL_RATE = 15;

        static Course read(Keys keys, Kind kind) {
            return switch (kind) {
                case FLY ->
                    new Course(
                            keys.find("bank", Units.DEGREE, -75, 75),
                            keys.number("roll_rate", Units.DEGREE_PER_SECOND, ROLL_RATE, 3, 90),
                            keys.find("turn", Units.DEGREE, -36_000, 36_000),
                            keys.find("heading", Units.DEGREE, -360, 360),
                            point(keys),
                            keys.number("sideslip", Units.DEGREE, 0, -15, 15));
                case LAND ->
                    new Course(
                            NONE,
                            Units.degrees(ROLL_RATE),
                            NONE,
                            keys.find("heading", Units.DEGREE, -360, 360),
                            point(keys),
                            0);
                case STAND, TAKEOFF -> new Course(NONE, Units.degrees(ROLL_RATE), NONE, NONE, Optional.empty(), 0);
            };
        }

        long goals() {
            return Stream.of(turn.isPresent(), heading.isPresent(), point.isPresent())
                    .filter(given -> given)
                    .count();
        }

        private static Optional<Vector3> point(Keys keys) {
            OptionalDouble north = keys.find("north", Units.METRE, -500_000, 500_000);
            OptionalDouble east = keys.find("east", Units.METRE, -500_000, 500_000);
            return north.isEmpty() && east.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Vector3(north.orElse(0), east.orElse(0), 0));
        }
    }

    /**
     * The leg seen from the side.
     *
     * @param pull the most vertical acceleration used to change the climb rate
     */
    record Profile(OptionalDouble climb, OptionalDouble altitude, double pull, double glide) {
        static Profile read(Keys keys, Kind kind) {
            boolean climbs = !kind.endsOnGround();
            return new Profile(
                    climbs ? keys.find("climb", Units.FOOT_PER_MINUTE, -10_000, 10_000) : OptionalDouble.empty(),
                    climbs ? keys.find("altitude", Units.FOOT, -1500, CEILING_FEET) : OptionalDouble.empty(),
                    kind == Kind.FLY ? keys.number("pull", Units.G, 0.2, 0.05, 4) : 0.2 * Units.GRAVITY,
                    kind == Kind.LAND ? keys.number("glide", Units.DEGREE, 3, 2, 7) : 0);
        }
    }

    /** What a leg takes over from the one before it, or from the start. */
    record Before(boolean onGround, double speed, double turbulence, double wander) {}

    static Leg read(Keys keys, Before before, Aircraft aircraft) {
        Kind kind = keys.choice("kind", Kind.class).orElse(Kind.FLY);
        Leg leg = new Leg(
                keys.place(),
                keys.text("name").orElse(""),
                kind,
                kind == Kind.FLY || kind == Kind.STAND
                        ? keys.find("duration", Units.SECOND, 0.1, 86_400)
                        : OptionalDouble.empty(),
                kind == Kind.STAND ? 0 : readSpeed(keys, kind, before, aircraft),
                Weather.readTurbulence(keys, before.turbulence()),
                keys.number("wander", Units.NONE, before.wander(), 0, 10),
                Course.read(keys, kind),
                Profile.read(keys, kind),
                kind == Kind.FLY ? readDoublet(keys) : Optional.empty());
        keys.finish();
        if (kind.startsOnGround() != before.onGround()) {
            throw keys.error(
                    "kind",
                    before.onGround()
                            ? "the aircraft is on the ground here; put a leg with kind = \"takeoff\" first"
                            : "the aircraft is in the air here; land first, or start with speed = 0");
        }
        leg.checkGoals(keys);
        return leg;
    }

    Before after() {
        return new Before(kind.endsOnGround(), speed, turbulence, wander);
    }

    BadInputException error(String message) {
        return new BadInputException(place + ": " + message);
    }

    private void checkGoals(Keys keys) {
        if (kind == Kind.STAND && duration.isEmpty()) {
            throw error("this leg never ends; give it a 'duration'");
        }
        if (kind != Kind.FLY) {
            return;
        }
        if (course.goals() > 1) {
            throw error("give only one of 'turn', 'heading', and 'north' with 'east'");
        }
        if (duration.isEmpty() && course.goals() == 0 && profile.altitude().isEmpty()) {
            throw error(
                    "this leg never ends; give it a 'duration', 'turn', 'heading', 'altitude', or 'north' and 'east'");
        }
        if (course.goals() > 0 && course.bank().orElse(1) == 0) {
            throw keys.error("bank", "no turn is made with no bank; leave 'bank' out or raise it");
        }
    }

    private static double readSpeed(Keys keys, Kind kind, Before before, Aircraft aircraft) {
        OptionalDouble speed = keys.find("speed", Units.KNOT, 20, FASTEST_KNOTS);
        OptionalDouble alpha = keys.find("alpha", Units.DEGREE, -1, 14);
        if (alpha.isPresent() && speed.isPresent()) {
            throw keys.error("alpha", "'alpha' sets the speed; give only one of the two");
        }
        double usual = kind == Kind.LAND ? APPROACH_ALPHA : CLIMB_ALPHA;
        return speed.orElse(
                alpha.isEmpty() && kind == Kind.FLY ? before.speed() : aircraft.speedAt(alpha.orElse(usual)));
    }

    private static Optional<Doublet> readDoublet(Keys keys) {
        Optional<Surface> surface = keys.choice("doublet", Surface.class);
        OptionalDouble amplitude = keys.find("amplitude", Units.DEGREE, -10, 10);
        if (surface.isEmpty() && amplitude.isPresent()) {
            throw keys.error("amplitude", "'amplitude' is that of a doublet; add doublet = \"elevator\" or \"rudder\"");
        }
        return surface.map(moved -> new Doublet(moved, amplitude.orElse(Units.degrees(2))));
    }
}
