package io.sortie.card;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Estimators;
import io.sortie.estimate.gps.GpsBank;
import io.sortie.estimate.head.Ahrs;
import io.sortie.estimate.head.Head;
import io.sortie.estimate.ins.Ins;
import io.sortie.estimate.tilt.Complementary;
import io.sortie.estimate.tilt.ForceBalance;
import io.sortie.estimate.tilt.Tilt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The card for a recording that came without one. */
final class AutomaticCard {
    private static final double FLYING_KNOTS = 50;
    /** Most of a flight is level, where an estimate of nought is right. So the time beyond this bank is also shown alone. */
    private static final double TURNING_DEGREES = 10;

    /** Below this top speed the recording is of a drone or a car, and all of it counts. */
    private static final double AEROPLANE_SPEED = Units.knots(70);

    /** Those with a published requirement. Any other is shown unjudged: no sortie should fail on a band that nobody set. */
    private static final List<Channel> JUDGED = Channels.ATTITUDE_ANGLES;

    private static final List<EstimatorType> SUPERSEDED_BY_INS =
            List.of(Tilt.TYPE, Complementary.TYPE, ForceBalance.TYPE);

    private AutomaticCard() {}

    static Card of(Source source, Recording recording) {
        Card card = Card.titled(
                        source.file().map(Path::getFileName).map(Path::toString).orElse(source.name()))
                .with(source);
        String when = flying(source, recording);
        List<EstimatorType> types = Estimators.all().stream()
                .filter(type -> !type.outputs().isEmpty()
                        && type.inputs().unmetBy(recording).isEmpty())
                .toList();
        List<Check> checks = new ArrayList<>();
        for (EstimatorType type : types) {
            card = card.with(Estimate.of(type.name(), type.name(), source.name()));
            boolean suited = isSuited(type, types, !when.isEmpty());
            for (Channel output : type.outputs()) {
                if (recording.has(output)
                        && !output.equals(Channels.LONGITUDE)
                        && !output.name().endsWith("_sigma")) {
                    // An estimator's own input is no truth to judge it by.
                    boolean judged = suited
                            && JUDGED.contains(output)
                            && !type.inputs().channels().contains(output);
                    checks.add(check(source.name(), type.name(), output)
                            .with(Check.TOLERANCE, judged ? usualTolerance(output) : "")
                            .with(Check.WHEN, when));
                }
            }
        }
        checks.sort(Comparator.comparingInt(AutomaticCard::prominence)
                .thenComparing(check -> !check.settings().has(Check.TOLERANCE)));
        if (turns(recording, !when.isEmpty())) {
            String turning = (when.isEmpty() ? "" : when + " and ") + "abs(" + inFormula(source, Channels.ROLL) + ") > "
                    + Units.DEGREE.written(TURNING_DEGREES, 3);
            checks.addAll(checks.stream()
                    .filter(check -> check.settings().has(Check.TOLERANCE)
                            && List.of("roll", "pitch").contains(References.channel(check.subject())))
                    .map(check -> check.with(Check.NAME, check.subject() + " in turns")
                            .with(Check.WHEN, turning)
                            .with(Check.BASELINE, "true"))
                    .toList());
        }
        return card.withChecks(checks);
    }

    /** Whether the recording is known to meet what an estimator assumes, and no better one runs beside it. */
    private static boolean isSuited(EstimatorType type, List<EstimatorType> running, boolean aeroplane) {
        if (type.equals(GpsBank.TYPE)) {
            return aeroplane;
        }
        if (type.equals(Head.TYPE)) {
            // Without the IMU that ahrs reads, it takes the airframe as still.
            return running.contains(Ahrs.TYPE);
        }
        // Any sustained turn deceives ahrs. Beside ins, the published phone methods are there only to compare.
        return !type.equals(Ahrs.TYPE) && !(SUPERSEDED_BY_INS.contains(type) && running.contains(Ins.TYPE));
    }

    static Check check(String truth, String estimate, Channel channel) {
        return channel.equals(Channels.LATITUDE)
                ? Check.of(Check.Kind.POSITION).with(Check.TRUTH, truth).with(Check.ESTIMATE, estimate)
                : Check.of(truth + "." + channel, estimate + "." + channel);
    }

    /** The thresholds of the phone and HUD papers where they give one. */
    static String usualTolerance(Channel channel) {
        if (channel.equals(Channels.CLIMB_RATE) || channel.equals(Channels.VEL_DOWN)) {
            return "300 ft/min";
        }
        boolean fine = channel.name().startsWith("head_")
                || List.of(Channels.ALPHA, Channels.BETA, Channels.FLIGHT_PATH_ANGLE)
                        .contains(channel);
        return switch (channel.unit().quantity()) {
            case ANGLE -> fine ? "2 deg" : "5 deg";
            case LENGTH -> "50 ft";
            case SPEED -> "5 kt";
            default -> "";
        };
    }

    /** Attitude first: it is what the window opens on. */
    private static int prominence(Check check) {
        List<String> first = List.of(".roll", ".pitch", ".alpha", ".head_roll", ".head_pitch", ".head_yaw");
        return IntStream.range(0, first.size())
                .filter(i -> check.subject().endsWith(first.get(i)))
                .findFirst()
                .orElse(first.size());
    }

    /** Hours on the ramp would make any estimate look good. */
    private static String flying(Source source, Recording recording) {
        boolean aeroplane = recording.find(Channels.GROUND_SPEED).stream()
                .flatMapToDouble(speed -> Arrays.stream(speed.values()))
                .anyMatch(speed -> speed > AEROPLANE_SPEED);
        return aeroplane ? inFormula(source, Channels.GROUND_SPEED) + " > " + Units.KNOT.written(FLYING_KNOTS, 3) : "";
    }

    private static boolean turns(Recording recording, boolean inFlightOnly) {
        return recording.find(Channels.ROLL).stream()
                .anyMatch(roll -> IntStream.range(0, roll.size())
                        .filter(i -> Math.abs(roll.value(i)) > Units.degrees(TURNING_DEGREES))
                        .anyMatch(i -> !inFlightOnly
                                || recording.series(Channels.GROUND_SPEED).valueAt(roll.time(i))
                                        > Units.knots(FLYING_KNOTS)));
    }

    private static String inFormula(Source source, Channel channel) {
        return References.inFormula(source.name() + "." + channel);
    }
}
