package io.sortie.plausibility;

import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The distance between fixes over time, against the speed: shows the clock's unit and the speed's. */
final class SpeedCheck {
    /** Long beside a receiver's noise, and short enough for a model aircraft to fly straight. */
    private static final double SHORTEST_METRES = 120;

    private static final double STRAIGHT = 0.98;
    private static final int MOST_STRETCHES = 200;

    /** A table may hold each fix for a second, which on so short a stretch is this much. */
    private static final double SLACK = 1.35;

    /** Nearer than this to 1 is no mistake of units: miles an hour for knots is 1.15. */
    private static final double SOUND = 1.12;

    /** Tells knots, 1.94, from a clock that runs at half speed. */
    private static final double UNIT_TOLERANCE = 0.025;

    private static final double WIND_TOLERANCE = 0.3;

    private static final double BEYOND_WIND = 1.8;

    /** Mach 3. */
    private static final double FASTEST = 1000; // m/s

    private static final List<Double> CLOCKS = DoubleStream.of(60, 1e3, 3600, 86_400, 1e6, 1e9)
            .flatMap(factor -> DoubleStream.of(factor, 1 / factor))
            .boxed()
            .toList();
    private static final List<Unit> UNITS = List.of(
            Units.METRE_PER_SECOND,
            Units.KNOT,
            Units.KILOMETRE_PER_HOUR,
            Units.MILE_PER_HOUR,
            Units.FOOT_PER_SECOND,
            Units.of("cm/s"));

    private record Stretch(double from, double to, double speed) {}

    private final Motion motion;
    private final List<Stretch> stretches;

    private SpeedCheck(Motion motion) {
        this.motion = motion;
        stretches = motion.first(LATITUDE).map(this::stretches).orElse(List.of());
    }

    static List<Finding> of(Motion motion) {
        SpeedCheck check = new SpeedCheck(motion);
        List<Channel> speeds = motion.among(List.of(GROUND_SPEED, VEL_NORTH));
        List<Channel> wrong = speeds.stream().filter(check::isOff).toList();
        if (speeds.isEmpty()) {
            return check.withoutGroundSpeed().stream().toList();
        }
        // One speed that fits the fixes vouches for the clock.
        return wrong.equals(speeds) ? check.clockOrUnits(wrong) : check.units(wrong);
    }

    /** The stated speed over the fixes'. */
    static Ratios againstFixes(Motion motion) {
        return new SpeedCheck(motion).ratios(motion.has(GROUND_SPEED) ? GROUND_SPEED : VEL_NORTH, SOUND);
    }

    /** Whether the fixes cover the distance that a stated speed says, or cannot tell. */
    static boolean fitsFixes(Motion motion) {
        Ratios ratios = againstFixes(motion);
        return !ratios.areEnough() || ratios.are(1);
    }

    private boolean isOff(Channel speed) {
        Ratios ratios = ratios(speed, SLACK);
        double median = ratios.median();
        return median > 0 && Math.max(median, 1 / median) > SOUND && ratios.are(median);
    }

    private Optional<Finding> withoutGroundSpeed() {
        Channel airspeed = motion.first(TAS, IAS).map(Series::channel).orElse(null);
        if (airspeed != null) {
            return clockUnit(airspeed, WIND_TOLERANCE).map(pace -> rescaledClock(airspeed, pace));
        }
        return stretches.size() >= Ratios.FEWEST && byFixes() > 10 * FASTEST
                ? Optional.of(Finding.uncured(Assignment.TIME, moving() + ", faster than an orbit", "check its unit"))
                : Optional.empty();
    }

    /** Every speed is off, which a wrong clock does as well as a wrong unit. */
    private List<Finding> clockOrUnits(List<Channel> speeds) {
        Channel first = speeds.get(0);
        List<Double> suspected = speeds.stream().flatMap(this::paces).distinct().toList();
        Double pace = Clock.paceByTurning(motion, suspected).orElse(null);
        if (pace != null && pace != 1) {
            return List.of(
                    CLOCKS.contains(pace)
                            ? rescaledClock(first, pace)
                            : Clock.atPace(pace, name(first) + " against the fixes"));
        }
        if (pace != null || Clock.isVouchedFor(motion, suspected)) {
            return units(speeds);
        }
        for (Channel speed : speeds) {
            Optional<Double> unit = clockUnit(speed, UNIT_TOLERANCE);
            if (unit.isPresent()) {
                return List.of(rescaledClock(speed, unit.get()));
            }
        }
        List<Finding> ofUnits = units(speeds);
        // No clock excuses a speed that nothing flies at.
        return ofUnits.isEmpty() || (stated(first) >= FASTEST && factor(first).isPresent())
                ? ofUnits
                : List.of(
                        Finding.uncured(Assignment.TIME, disagreement(first), "check its unit, and the clock's rate"));
    }

    /** The paces of the clock that would explain a speed, by themselves or with a wrong unit of its own. */
    private Stream<Double> paces(Channel speed) {
        Ratios ratios = ratios(speed, SLACK);
        return Stream.concat(
                Stream.of(ratios.among(CLOCKS, UNIT_TOLERANCE).orElse(ratios.median())),
                CLOCKS.stream()
                        .filter(pace -> factors(speed).stream()
                                .anyMatch(unit -> Math.abs(ratios.median() / pace / unit - 1) <= UNIT_TOLERANCE)));
    }

    /** A unit of time that explains it, where no unit of speed does. */
    private Optional<Double> clockUnit(Channel speed, double tolerance) {
        return ratios(speed, SLACK + WIND_TOLERANCE).among(CLOCKS, tolerance).filter(pace -> stated(speed) < FASTEST);
    }

    private Finding rescaledClock(Channel speed, double pace) {
        String evidence = moving() + " while " + name(speed) + " is " + Decimals.significant(stated(speed), 3)
                + " m/s, so its unit is wrong";
        return motion.setup().live()
                ? Finding.uncured(Assignment.TIME, evidence, "state it in the header or a profile")
                : Finding.cured(
                        Assignment.TIME,
                        evidence,
                        "rescale it",
                        Correction.of(new Assignment(Assignment.TIME, 0, 1 / pace, Assignment.TIME)));
    }

    private List<Double> factors(Channel speed) {
        return Stream.concat(
                        Stream.of(1000.0),
                        UNITS.stream()
                                .flatMap(unit -> Stream.of(
                                        motion.readAs(speed).scale() / unit.scale(), 1 / unit.scale(), unit.scale())))
                .toList();
    }

    private Optional<Double> factor(Channel speed) {
        return ratios(speed, SLACK).among(factors(speed), UNIT_TOLERANCE);
    }

    private List<Finding> units(List<Channel> speeds) {
        List<Finding> found = new ArrayList<>();
        speeds.forEach(speed -> unit(speed, found.isEmpty()).ifPresent(found::add));
        return found;
    }

    private Optional<Finding> unit(Channel speed, boolean withAirspeeds) {
        Double factor = factor(speed).orElse(null);
        if (factor == null) {
            // A projection or a lagging receiver can be a little off; only a gross factor is worth a word with no cure.
            double median = ratios(speed, SLACK).median();
            return Optional.of(Finding.uncured(speed, disagreement(speed), "check its unit"))
                    .filter(finding -> Math.max(median, 1 / median) > SLACK);
        }
        boolean vector = speed.equals(VEL_NORTH);
        List<Channel> alike = new ArrayList<>(vector ? List.of(VEL_NORTH, VEL_EAST) : List.of(speed));
        // The vertical often has a unit of its own, so it must show the same factor.
        List<Channel> vertical = vector ? motion.among(List.of(VEL_DOWN)) : List.of();
        boolean whole = vector && ClimbCheck.isOffBy(motion, VEL_DOWN, factor);
        alike.addAll(whole ? vertical : List.of());
        // An airspeed that is as many times too great has the same mistake, since no usual wind does that.
        List<Channel> airspeeds = Stream.of(TAS, IAS)
                .filter(air -> withAirspeeds && factor > BEYOND_WIND)
                .filter(air -> ratios(air, SLACK).are(factor))
                .toList();
        alike.addAll(airspeeds);
        return Optional.of(Finding.cured(
                speed,
                disagreement(speed)
                        + (airspeeds.isEmpty() ? "" : ", and so is the airspeed")
                        + (whole ? ", and vel_down is as far off" : Finding.untold("the same of", vertical)),
                "rescale it",
                Correction.scaling(1 / factor, alike)));
    }

    private double byFixes() {
        return Ratios.median(stretches.stream().mapToDouble(Stretch::speed));
    }

    private double stated(Channel speed) {
        return ratios(speed, SLACK).median() * byFixes();
    }

    private String moving() {
        return "time has the fixes moving at " + Units.METRE_PER_SECOND.written(byFixes(), 3);
    }

    private String disagreement(Channel speed) {
        return name(speed) + " is " + Ratios.times(ratios(speed, SLACK).median())
                + " the distance between fixes over time";
    }

    private Ratios ratios(Channel speed, double slack) {
        Ratios ratios = new Ratios(0, slack);
        for (Stretch stretch : stretches) {
            double mean = motion.mean(speed, stretch.from, stretch.to);
            ratios.add(
                    speed.equals(VEL_NORTH) ? Math.hypot(mean, motion.mean(VEL_EAST, stretch.from, stretch.to)) : mean,
                    stretch.speed);
        }
        return ratios;
    }

    /** They are measured out in samples and metres, because the seconds are in question. */
    private List<Stretch> stretches(Series fixes) {
        List<Stretch> found = new ArrayList<>();
        int stride = Math.max(1, fixes.size() / MOST_STRETCHES);
        int start = 0;
        while (start < fixes.size()) {
            int length = 2;
            double from = fixes.time(start);
            while (start + length < fixes.size()
                    && length <= fixes.size() / Ratios.FEWEST
                    && metres(from, fixes.time(start + length)) < SHORTEST_METRES) {
                length *= 2;
            }
            double to = start + length < fixes.size() ? fixes.time(start + length) : from;
            double middle = fixes.time(Math.min(start + length / 2, fixes.size() - 1));
            double way = metres(from, middle) + metres(middle, to);
            boolean counts = way >= SHORTEST_METRES && metres(from, to) >= STRAIGHT * way;
            if (counts) {
                found.add(new Stretch(from, to, way / (to - from)));
            }
            start += counts ? Math.max(length, stride) : stride;
        }
        return found;
    }

    private double metres(double from, double to) {
        return PathPoint.step(motion, from, to).norm();
    }

    private static String name(Channel speed) {
        return speed.equals(VEL_NORTH) ? "vel_north with vel_east" : speed.name();
    }
}
