package io.sortie.plausibility;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The gyros against the rates of the attitude: shows swapped and reversed axes, and radians for degrees. A mount turns both
 * alike, so this holds in a sensor's own axes. With no attitude, an upright sensor's yaw rate is held against the turn.
 */
final class GyroCheck {
    /** Long beside the lag of an attitude filter, and short beside a manoeuvre. */
    private static final double SECONDS = 1;

    /** Well above the steps of an attitude that is written to a tenth of a degree. */
    private static final double LEAST_RATE = degrees(1.5);

    private static final double SLACK = 1.6;

    /** Beyond this between two attitudes, the axis of the turn is lost. */
    private static final double LARGEST_TURN = degrees(60);

    /** With no heading, a turn leaks into the other rates by the sine of the pitch or the roll. */
    private static final double NEARLY_LEVEL = degrees(6);

    private static final double UPRIGHT = degrees(25);

    /** One of two readings is clearly the better when it leaves this share of the other's misfit. */
    private static final double CLEARLY = 0.7;

    private static final List<Double> FACTORS = DoubleStream.of(
                    1, RadiansCheck.DEGREES_IN_A_RADIAN, 1 / RadiansCheck.DEGREES_IN_A_RADIAN)
            .flatMap(size -> DoubleStream.of(size, -size))
            .boxed()
            .toList();

    private static final class Instant {
        final double[] read = new double[3];
        final double[] expected = new double[3];
    }

    /** The gyro {@code from} reads {@code factor} times the rate about an axis, in this share of the movement. */
    private record Match(int axis, int from, double factor, double share) {
        boolean isSound() {
            return axis == from && factor == 1;
        }

        Assignment cure() {
            return Assignment.of(GYRO.get(axis), 1 / factor, GYRO.get(from));
        }
    }

    private final Motion motion;
    private final List<Instant> instants = new ArrayList<>();

    private GyroCheck(Motion motion) {
        this.motion = motion;
        if (motion.among(GYRO).isEmpty()) {
            return;
        }
        Series attitude = motion.first(ROLL).orElse(null);
        if (attitude != null) {
            for (double time : Motion.instants(attitude, SECONDS / 2)) {
                add(time, attitudeRates(motion, time));
            }
        } else if (motion.setup().onAirframe()) {
            motion.path().stream()
                    .filter(point -> point.isUnderWay() && isUpright(motion, point.time()))
                    .forEach(point -> add(
                            point.time(),
                            new Vector3(Double.NaN, Double.NaN, point.turnRate() * Math.cos(point.bank()))));
        }
    }

    static List<Finding> of(Motion motion) {
        return new GyroCheck(motion).finding().stream().toList();
    }

    /** Each gyro against the rate about its own axis. */
    static List<Ratios> byAxis(Motion motion) {
        GyroCheck check = new GyroCheck(motion);
        return IntStream.range(0, 3).mapToObj(axis -> check.ratios(axis, axis)).toList();
    }

    static boolean fitsClearlyBetter(Motion one, Motion other) {
        return new GyroCheck(one).misfit() < CLEARLY * new GyroCheck(other).misfit();
    }

    /** Whether the gyros bear out both the roll and the pitch. */
    static boolean vouchesForTilt(Motion motion) {
        GyroCheck check = new GyroCheck(motion);
        return motion.has(ROLL)
                && IntStream.of(0, 1)
                        .allMatch(axis -> check.follows(axis)
                                && check.misfit() < CLEARLY * check.misfitReversing(check.angle(axis)));
    }

    /** The mean body rates over the second round an instant. */
    static Vector3 attitudeRates(Motion motion, double time) {
        EulerAngles from = motion.attitude(time - SECONDS / 2);
        EulerAngles to = motion.attitude(time + SECONDS / 2);
        if (motion.heading().isPresent()) {
            Vector3 turn = from.toRotation().inverse().times(to.toRotation()).toVector();
            return turn.times(turn.norm() < LARGEST_TURN ? 1 / SECONDS : Double.NaN);
        }
        return new Vector3(
                        Math.abs(from.pitch()) < 2 * NEARLY_LEVEL
                                ? Angles.difference(to.roll(), from.roll())
                                : Double.NaN,
                        Math.abs(from.roll()) < NEARLY_LEVEL ? to.pitch() - from.pitch() : Double.NaN,
                        Double.NaN)
                .times(1 / SECONDS);
    }

    static boolean isUpright(Motion motion, double time) {
        return motion.mean(ACCEL, time - SECONDS, time + SECONDS).angleTo(Vector3.Z.times(-1)) < UPRIGHT;
    }

    private boolean follows(int axis) {
        return match(axis, axis, 1).share >= Ratios.MOST;
    }

    private void add(double time, Vector3 expected) {
        Instant instant = new Instant();
        motion.mean(GYRO, time - SECONDS / 2, time + SECONDS / 2).copyTo(instant.read, 0);
        expected.copyTo(instant.expected, 0);
        instants.add(instant);
    }

    private Optional<Finding> finding() {
        List<Match> told = matches();
        List<Match> wrong = told.stream().filter(match -> !match.isSound()).toList();
        Optional<Finding> ofAngle = reversedAngle(0).or(() -> reversedAngle(1));
        if (wrong.isEmpty() || ofAngle.isPresent()) {
            return ofAngle;
        }
        Match first = wrong.get(0);
        if (wrong.size() == 1 && first.axis > 0 && mayComeOfReversedRoll(first)) {
            return Optional.empty();
        }
        Channel subject = GYRO.get(first.from);
        String evidence = wrong.stream().map(this::described).collect(Collectors.joining(", and "));
        boolean whole = wrong.stream()
                .map(Match::from)
                .sorted()
                .toList()
                .equals(wrong.stream().map(Match::axis).toList());
        if (!whole) {
            return Optional.of(Finding.uncured(subject, evidence, "check the order of the gyros' axes"));
        }
        List<Assignment> cure = wrong.stream().map(Match::cure).collect(Collectors.toCollection(ArrayList::new));
        List<Channel> untold = motion.among(GYRO).stream()
                .filter(gyro ->
                        told.stream().noneMatch(match -> GYRO.get(match.axis).equals(gyro)))
                .toList();
        double size = Math.abs(first.factor);
        if (size != 1 && told.stream().allMatch(match -> Math.abs(match.factor) == size)) {
            // An axis that hardly moved is in the same unit.
            untold.forEach(gyro -> cure.add(Assignment.of(gyro, 1 / size, gyro)));
        } else {
            evidence += Finding.untold("of", untold);
        }
        if (wrong.size() == 1 && first.factor == -1 && !isGyroAtFault(first)) {
            return Optional.of(Finding.uncured(subject, evidence, "check which of the two is reversed"));
        }
        return Optional.of(Finding.cured(subject, evidence, advice(wrong, cure.size()), new Correction(cure)));
    }

    private static String advice(List<Match> wrong, int channels) {
        boolean swapped = wrong.stream().anyMatch(match -> match.axis != match.from);
        String verb = swapped ? "swap" : wrong.get(0).factor == -1 ? "reverse" : "rescale";
        return verb + (channels == 1 ? " it" : " them");
    }

    /** A reversed angle looks much like a reversed gyro, but upsets the other axes in a turn. */
    private Optional<Finding> reversedAngle(int axis) {
        if (!motion.has(ROLL) || instants.isEmpty() || pathVouchesFor(axis)) {
            return Optional.empty();
        }
        Correction cure = reversing(angle(axis));
        GyroCheck cured = new GyroCheck(motion.corrected(cure));
        if (!(cured.misfit() < CLEARLY * misfit() && cured.misfit() < CLEARLY * misfitReversing(GYRO.get(axis)))) {
            return Optional.empty();
        }
        return Optional.of(Finding.cured(
                        angle(axis),
                        angle(axis) + " moves against the gyros: reversed, it follows " + GYRO.get(axis) + " in "
                                + Ratios.percentOf(cured.match(axis, axis, 1).share) + " of the movement",
                        "reverse it",
                        cure))
                .filter(finding ->
                        cured.follows(axis) && cured.matches().stream().allMatch(Match::isSound));
    }

    /** In a turn, the rate of pitch that the attitude implies has the sign of the roll. */
    private boolean mayComeOfReversedRoll(Match wrong) {
        return motion.has(ROLL)
                && !follows(0)
                && !pathVouchesFor(0)
                && new GyroCheck(motion.corrected(reversing(ROLL))).follows(wrong.axis);
    }

    private boolean isGyroAtFault(Match reversed) {
        return pathVouchesFor(reversed.axis)
                || misfitReversing(GYRO.get(reversed.axis)) < CLEARLY * misfitReversing(angle(reversed.axis));
    }

    private boolean pathVouchesFor(int axis) {
        return switch (axis) {
            case 0 -> RollCheck.ratios(motion).are(1);
            case 1 -> PitchCheck.ratios(motion).are(1);
            default -> !motion.has(ROLL) || (pathVouchesFor(0) && Facing.of(motion) == Facing.FORWARD);
        };
    }

    private Channel angle(int axis) {
        return List.of(ROLL, PITCH, motion.heading().orElse(HEADING)).get(axis);
    }

    private double misfitReversing(Channel channel) {
        return new GyroCheck(motion.corrected(reversing(channel))).misfit();
    }

    private static Correction reversing(Channel channel) {
        return Correction.scaling(-1, List.of(channel));
    }

    /** For each axis that can be told, the gyro that follows it. */
    private List<Match> matches() {
        List<Match> matches = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int about = axis;
            Match plain = match(axis, axis, 1);
            if (plain.share >= Ratios.MOST) {
                matches.add(plain);
            } else if (plain.share <= 2 * (1 - Ratios.MOST)) {
                IntStream.range(0, 3)
                        .boxed()
                        .flatMap(from -> FACTORS.stream().map(factor -> match(about, from, factor)))
                        .max(Comparator.comparingDouble(Match::share))
                        .filter(best -> best.share >= Ratios.MOST)
                        .ifPresent(matches::add);
            }
        }
        return matches;
    }

    private Match match(int axis, int from, double factor) {
        return new Match(axis, from, factor, ratios(axis, from).share(factor));
    }

    /** Both count from their medians, which takes out a gyro's bias and leaves nothing of one steady turn. */
    private Ratios ratios(int axis, int from) {
        List<Instant> known = instants.stream()
                .filter(one -> Double.isFinite(one.read[from] + one.expected[axis]))
                .toList();
        double usualRead = Ratios.median(known.stream().mapToDouble(one -> one.read[from]));
        double usual = Ratios.median(known.stream().mapToDouble(one -> one.expected[axis]));
        Ratios ratios = new Ratios(LEAST_RATE, SLACK);
        known.forEach(one -> ratios.add(one.read[from] - usualRead, one.expected[axis] - usual));
        return ratios;
    }

    private double misfit() {
        return instants.stream()
                .flatMapToDouble(
                        one -> IntStream.range(0, 3).mapToDouble(axis -> Math.abs(one.read[axis] - one.expected[axis])))
                .filter(Double::isFinite)
                .sum();
    }

    private String described(Match match) {
        String rate = motion.has(ROLL)
                ? "the attitude's rate of " + List.of("roll", "pitch", "yaw").get(match.axis)
                : "the rate of turn";
        String how =
                match.factor == 1 ? "follows" : match.factor == -1 ? "opposes" : "is " + Ratios.times(match.factor);
        return GYRO.get(match.from) + " " + how + " " + rate + " in " + Ratios.percentOf(match.share)
                + " of the movement";
    }
}
