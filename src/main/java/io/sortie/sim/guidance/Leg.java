package io.sortie.sim.guidance;

import io.sortie.data.BadInputException;
import io.sortie.data.Units;
import io.sortie.format.toml.TomlSection;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Aircraft;
import io.sortie.sim.dynamics.ScenarioTable;
import io.sortie.sim.dynamics.Site;
import io.sortie.sim.dynamics.Weather;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One part of a flight, in SI.
 *
 * @param place the scenario's file and line
 * @param name makes it a test point; empty when it is none
 * @param speed indicated
 * @param wander how loosely the pilot flies: 0 is an autopilot, 1 a steady hand
 */
public record Leg(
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

    private static final OptionalDouble NONE = OptionalDouble.empty();
    private static final double LONGEST_SECONDS = 4 * 3600;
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

    /** What the elevator does in place of holding a height or a climb. */
    enum Vertical {
        /** Holds the speed at full power, as in a sawtooth climb. */
        FULL_POWER,
        /** Is left at the trim for the speed, with the power that holds that level, so the phugoid runs free. */
        FREE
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

        private static final double ROLL_DEGREES_A_SECOND = 15;

        static Course read(ScenarioTable table, Kind kind) {
            boolean free = kind == Kind.FLY;
            boolean aimed = !kind.startsOnGround();
            return new Course(
                    free ? table.find("bank", Units.DEGREE, -75, 75) : NONE,
                    free
                            ? table.number("roll_rate", Units.DEGREE_PER_SECOND, ROLL_DEGREES_A_SECOND, 3, 90)
                            : Units.degrees(ROLL_DEGREES_A_SECOND),
                    free ? table.find("turn", Units.DEGREE, -36_000, 36_000) : NONE,
                    aimed ? table.find("heading", Units.DEGREE, -360, 360) : NONE,
                    aimed ? point(table) : Optional.empty(),
                    free ? table.number("sideslip", Units.DEGREE, 0, -15, 15) : 0);
        }

        int goals() {
            return (turn.isPresent() ? 1 : 0) + (heading.isPresent() ? 1 : 0) + (point.isPresent() ? 1 : 0);
        }

        private static Optional<Vector3> point(ScenarioTable table) {
            OptionalDouble north = table.find("north", Units.METRE, -500_000, 500_000);
            OptionalDouble east = table.find("east", Units.METRE, -500_000, 500_000);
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
    record Profile(
            OptionalDouble climb, OptionalDouble altitude, double pull, double glide, Optional<Vertical> vertical) {
        boolean is(Vertical how) {
            return vertical.isPresent() && vertical.get() == how;
        }

        static Profile read(ScenarioTable table, Kind kind) {
            boolean climbs = !kind.endsOnGround();
            return new Profile(
                    climbs ? table.find("climb", Units.FOOT_PER_MINUTE, -10_000, 10_000) : NONE,
                    climbs ? table.find("altitude", Units.FOOT, -1500, Aircraft.CEILING_FEET) : NONE,
                    kind == Kind.FLY ? table.number("pull", Units.G, 0.2, 0.05, 4) : 0.2 * Units.GRAVITY,
                    kind == Kind.LAND ? table.number("glide", Units.DEGREE, 3, 2, 7) : 0,
                    kind == Kind.FLY ? table.choice("vertical", Vertical.class) : Optional.empty());
        }
    }

    /** What a leg takes over from the one before it, or from the start. */
    private record Entry(boolean onGround, double speed, double turbulence, double wander) {}

    /** The {@code [[leg]]} tables, each entered as the one before it ends. */
    public static List<Leg> readAll(TomlSection top, Site site, Weather.Wind wind, Aircraft aircraft) {
        List<Leg> legs = new ArrayList<>();
        Entry entry = new Entry(site.isOnGround(), site.speed(), wind.turbulence(), 1);
        for (TomlSection section : top.sections("leg")) {
            Leg leg = read(new ScenarioTable(section), entry, aircraft);
            legs.add(leg);
            entry = new Entry(leg.kind.endsOnGround(), leg.speed, leg.turbulence, leg.wander);
        }
        if (legs.isEmpty()) {
            throw top.error("leg", "there is nothing to fly; add a [[leg]] with a 'duration'");
        }
        return legs;
    }

    private static Leg read(ScenarioTable table, Entry entry, Aircraft aircraft) {
        Kind kind = table.choice("kind", Kind.class).orElse(Kind.FLY);
        Leg leg = new Leg(
                table.place(),
                table.text("name").orElse(""),
                kind,
                kind == Kind.FLY || kind == Kind.STAND ? table.find("duration", Units.SECOND, 0.1, 86_400) : NONE,
                kind == Kind.STAND ? 0 : readSpeed(table, kind, entry, aircraft),
                Weather.readTurbulence(table, entry.turbulence()),
                table.number("wander", Units.NONE, entry.wander(), 0, 10),
                Course.read(table, kind),
                Profile.read(table, kind),
                kind == Kind.FLY ? readDoublet(table) : Optional.empty());
        table.finish();
        if (kind.startsOnGround() != entry.onGround()) {
            throw table.error(
                    "kind",
                    entry.onGround()
                            ? "the aircraft is on the ground here; put a leg with kind = \"takeoff\" first"
                            : "the aircraft is in the air here; land first, or start with speed = 0");
        }
        leg.checkGoals(table);
        return leg;
    }

    /** Whether its duration is up, to the nearest step. One with no duration is refused when it seems endless. */
    boolean isOverAfter(double seconds, double step) {
        if (duration.isEmpty() && seconds > LONGEST_SECONDS) {
            throw error("this leg has not ended after four hours; check its goal, or give it a 'duration'");
        }
        return duration.isPresent() && seconds > duration.getAsDouble() - step / 2;
    }

    BadInputException error(String message) {
        return new BadInputException(place + ": " + message);
    }

    private void checkGoals(ScenarioTable table) {
        if (kind == Kind.STAND && duration.isEmpty()) {
            throw error("this leg never ends; give it a 'duration'");
        }
        if (kind != Kind.FLY) {
            return;
        }
        if (profile.vertical().isPresent()
                && (profile.climb().isPresent() || profile.altitude().isPresent())) {
            throw table.error(
                    "vertical", "'vertical' leaves the height to the aircraft; leave out 'climb' and 'altitude'");
        }
        if (course.goals() > 1) {
            throw error("give only one of 'turn', 'heading', and 'north' with 'east'");
        }
        if (duration.isEmpty() && course.goals() == 0 && profile.altitude().isEmpty()) {
            throw error(
                    "this leg never ends; give it a 'duration', 'turn', 'heading', 'altitude', or 'north' and 'east'");
        }
        if (course.goals() > 0 && course.bank().orElse(1) == 0) {
            throw table.error("bank", "no turn is made with no bank; leave 'bank' out or raise it");
        }
    }

    private static double readSpeed(ScenarioTable table, Kind kind, Entry entry, Aircraft aircraft) {
        OptionalDouble speed = table.find("speed", Units.KNOT, 20, Aircraft.FASTEST_KNOTS);
        OptionalDouble alpha = table.find("alpha", Units.DEGREE, -1, 14);
        if (alpha.isPresent() && speed.isPresent()) {
            throw table.error("alpha", "'alpha' sets the speed; give only one of the two");
        }
        double usual = kind == Kind.LAND ? APPROACH_ALPHA : CLIMB_ALPHA;
        return speed.orElse(
                alpha.isEmpty() && kind == Kind.FLY ? entry.speed() : aircraft.speedAt(alpha.orElse(usual)));
    }

    private static Optional<Doublet> readDoublet(ScenarioTable table) {
        Optional<Surface> surface = table.choice("doublet", Surface.class);
        OptionalDouble amplitude = table.find("amplitude", Units.DEGREE, -10, 10);
        if (surface.isEmpty() && amplitude.isPresent()) {
            throw table.error(
                    "amplitude", "'amplitude' is that of a doublet; add doublet = \"elevator\" or \"rudder\"");
        }
        return surface.map(moved -> new Doublet(moved, amplitude.orElse(Units.degrees(2))));
    }
}
