package io.sortie.plausibility;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Heading, track and velocity against the way that the fixes go: shows an angle that is counted from east, or anticlockwise.
 * Each direction of travel is one vote, because on one course any mistake looks like a sensor that is turned in its mount.
 */
final class DirectionCheck {
    private static final int SECTORS = 12;
    private static final int FEWEST_SECTORS = 4;
    private static final int FEWEST_IN_A_SECTOR = 2;

    /** A way to miscount. The true angle is {@code zero} degrees plus {@code sense} times what is read. */
    private record Mistake(String what, double zero, double sense) {
        Correction cure(Channel channel) {
            if (!channel.equals(VEL_NORTH)) {
                return Correction.of(new Assignment(channel.name(), zero, sense, channel.name()));
            }
            return zero == 0
                    ? Correction.scaling(-1, List.of(VEL_EAST))
                    : Correction.of(Assignment.of(VEL_NORTH, -sense, VEL_EAST), Assignment.of(VEL_EAST, 1, VEL_NORTH));
        }
    }

    private static final List<Mistake> MISTAKES = List.of(
            new Mistake("anticlockwise from east", 90, -1),
            new Mistake("anticlockwise", 0, -1),
            new Mistake("clockwise from east", 90, 1));

    /** As when a sensor counts from north and is taken to count from east. */
    private static final Mistake CLOCKWISE_FROM_WEST = new Mistake("clockwise from west", -90, 1);

    /** Further than this from a quarter turn, it is a sensor with a north of its own. */
    private static final double NEARLY_SQUARE = degrees(15);

    private static final double LEAST_TURN = degrees(1.5); // a second
    private static final double TURN_SLACK = 1.6;

    private DirectionCheck() {}

    /** Whether it points along the path, in enough directions to show that it is counted rightly. */
    static boolean follows(Motion motion, Channel channel) {
        List<Double> errors = errors(motion, motion, channel);
        return errors.size() >= FEWEST_SECTORS && share(errors, 0) >= Ratios.MOST;
    }

    /** Whether it points along the path for most of the time, be that in one direction. */
    static boolean isMostlyOnCourse(Motion motion, Channel channel) {
        List<Double> errors = motion.path().stream()
                .map(point -> direction(motion, channel, point.time()) - point.course())
                .filter(Double::isFinite)
                .toList();
        return errors.size() >= Ratios.FEWEST && share(errors, 0) >= Ratios.MOST;
    }

    /** Whether the roll, or an upright sensor's yaw rate, has the sense of the path's turns: 1, -1, or 0 if neither tells. */
    static int senseOfTurns(Motion motion) {
        Ratios yawing = new Ratios(LEAST_TURN, TURN_SLACK);
        motion.path().stream()
                .filter(point -> point.isUnderWay() && GyroCheck.isUpright(motion, point.time()))
                .forEach(point -> yawing.add(
                        motion.mean(YAW_RATE, point.time() - 1, point.time() + 1),
                        point.turnRate() * Math.cos(point.bank())));
        return Stream.of(RollCheck.ratios(motion), yawing)
                .map(ratios -> ratios.are(1) ? 1 : ratios.are(-1) ? -1 : 0)
                .filter(sense -> sense != 0)
                .findFirst()
                .orElse(0);
    }

    static List<Finding> ofTrack(Motion motion) {
        if (!motion.has(LATITUDE)) {
            return List.of();
        }
        List<Finding> found = Stream.of(TRACK, VEL_NORTH)
                .flatMap(stated -> check(motion, stated, MISTAKES).stream())
                .toList();
        if (found.isEmpty()) {
            return found;
        }
        // Mirrored fixes do the same. Then they turn against the roll and the gyros, or cover the wrong distance.
        int sense = senseOfTurns(motion);
        if (sense < 0 || !SpeedCheck.fitsFixes(motion) || (sense == 0 && mayBeMirrored(motion))) {
            return List.of(mirrored(found.get(0)));
        }
        return found;
    }

    /** Whether nothing follows the fixes as they are, and they would do as well swapped, or with west positive. */
    private static boolean mayBeMirrored(Motion motion) {
        List<Channel> stated = motion.among(List.of(TRACK, VEL_NORTH, HEADING));
        return stated.stream().noneMatch(one -> follows(motion, one))
                && Stream.of(FixCheck.SWAP, Correction.scaling(-1, List.of(LONGITUDE)))
                        .map(motion::corrected)
                        .anyMatch(mirror ->
                                SpeedCheck.fitsFixes(mirror) && stated.stream().anyMatch(one -> follows(mirror, one)));
    }

    private static Finding mirrored(Finding instead) {
        return Finding.uncured(
                LATITUDE,
                "latitude and longitude trace a mirror image of " + instead.subject(),
                "check how that is counted, whether they are swapped, and that east is positive");
    }

    static List<Finding> ofHeading(Motion motion) {
        List<Finding> found = new ArrayList<>();
        for (Channel heading : motion.among(List.of(HEADING, HEADING_MAGNETIC))) {
            Ratios roll = RollCheck.ratios(motion);
            // A sensor that is turned a quarter round reads so too, but then its roll is not the aircraft's.
            List<Mistake> possible = Stream.concat(MISTAKES.stream(), Stream.of(CLOCKWISE_FROM_WEST))
                    .filter(mistake -> mistake.sense < 0 || roll.are(1))
                    .toList();
            check(motion, heading, possible)
                    .filter(finding -> motion.setup().onAirframe())
                    .map(finding -> unlessPathIsMirrored(motion, roll, finding))
                    .ifPresent(found::add);
        }
        return found;
    }

    /** A path that only one thing tells may itself be what is wrong, unless the roll follows its turns. */
    private static Finding unlessPathIsMirrored(Motion motion, Ratios roll, Finding ofHeading) {
        boolean fixes = motion.has(LATITUDE);
        boolean twice = fixes && (motion.has(TRACK) || motion.has(VEL_NORTH));
        if (twice || roll.are(1) || (fixes && !roll.are(-1))) {
            return ofHeading;
        }
        return fixes
                ? mirrored(ofHeading)
                : Finding.uncured(
                        motion.has(VEL_NORTH) ? VEL_NORTH : TRACK,
                        ofHeading.subject() + " turns against the track",
                        "check which of them is counted anticlockwise");
    }

    private static Optional<Finding> check(Motion motion, Channel channel, List<Mistake> mistakes) {
        List<Double> errors = motion.has(channel) ? errors(motion, motion, channel) : List.of();
        if (errors.size() < FEWEST_SECTORS || share(errors, 0) >= Ratios.MOST) {
            return Optional.empty();
        }
        boolean onlyTurned = errors.stream().anyMatch(offset -> share(errors, offset) >= Ratios.MOST);
        for (Mistake mistake : mistakes) {
            Correction cure = mistake.cure(channel);
            List<Double> cured = errors(motion, motion.corrected(cure), channel);
            boolean square =
                    Math.abs(mean(cured.stream().map(DirectionCheck::unit).toList())) < NEARLY_SQUARE;
            if ((mistake.sense > 0 ? onlyTurned && square : !onlyTurned) && share(cured, 0) > Ratios.MOST) {
                String name = channel.equals(VEL_NORTH) ? "the direction of vel_north and vel_east" : channel.name();
                return Optional.of(Finding.cured(
                        channel,
                        name + " is counted " + mistake.what + ": read so, it follows the path in "
                                + Ratios.percentOf(share(cured, 0)) + " of directions, and as it is in "
                                + Ratios.percentOf(share(errors, 0)),
                        "turn it",
                        cure));
            }
        }
        return Optional.empty();
    }

    /** For each sector of the compass that was travelled in, the mean of the direction less the course. */
    private static List<Double> errors(Motion along, Motion seen, Channel channel) {
        Map<Integer, List<Vector3>> sectors = along.path().stream()
                .filter(point -> Double.isFinite(point.course()))
                .collect(Collectors.groupingBy(
                        point -> (int) (Angles.compass(point.course()) / (2 * Math.PI) * SECTORS),
                        Collectors.mapping(
                                point -> unit(direction(seen, channel, point.time()) - point.course()),
                                Collectors.filtering(Vector3::isFinite, Collectors.toList()))));
        return sectors.values().stream()
                .filter(errors -> errors.size() >= FEWEST_IN_A_SECTOR)
                .map(DirectionCheck::mean)
                .toList();
    }

    private static double direction(Motion motion, Channel channel, double time) {
        if (channel.equals(VEL_NORTH)) {
            return Math.atan2(motion.at(VEL_EAST, time), motion.at(VEL_NORTH, time));
        }
        return channel.equals(TRACK)
                ? motion.at(TRACK, time)
                : motion.bodyAttitude(time, channel).yaw();
    }

    private static double share(List<Double> errors, double offset) {
        return (double) errors.stream()
                        .filter(error -> Math.abs(Angles.difference(error, offset)) < Facing.OFF_COURSE)
                        .count()
                / errors.size();
    }

    private static double mean(List<Vector3> directions) {
        return PathPoint.direction(directions.stream().reduce(Vector3.ZERO, Vector3::plus));
    }

    private static Vector3 unit(double angle) {
        return new Vector3(Math.cos(angle), Math.sin(angle), 0);
    }
}
