package io.sortie.plausibility;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Each altitude against each rate of climb: shows feet for metres, and a rate's unit and sign. */
final class ClimbCheck {
    static final List<Channel> HEIGHTS = List.of(ALTITUDE, ALTITUDE_ELLIPSOID, BARO_ALTITUDE, PRESSURE_ALTITUDE);
    static final List<Channel> RATES = List.of(CLIMB_RATE, VEL_DOWN);

    /** Long beside the lag of a vertical speed indicator. */
    private static final double SECONDS = 10;

    /** Over that time it is a few times a receiver's noise in height. */
    private static final double LEAST_CLIMB = 1; // m/s

    private static final double SLACK = 1.5;

    /** A barometer is 12 % off on a day that is 30 K from standard, and a small receiver's rate and height differ by as much. */
    private static final double TOLERANCE = 0.2;

    /** The rise that divides the pressure by e, low in the standard atmosphere. */
    private static final double SCALE_HEIGHT_METRES = 8000;

    private static final double FOOT = Units.feet(1);

    /** What a rate may read, as a multiple of its altitude's: feet, feet a minute, a minute and centimetres. */
    private static final List<Double> FACTORS = Stream.concat(
                    Stream.of(-1.0),
                    Stream.of(1 / FOOT, 60 / FOOT, 60.0, 100.0)
                            .flatMap(factor -> Stream.of(factor, 1 / factor, -factor, -1 / factor)))
            .toList();

    private ClimbCheck() {}

    static List<Finding> of(Motion given) {
        List<Finding> found = new ArrayList<>();
        Motion motion = given;
        for (Channel rate : given.among(RATES)) {
            for (Channel height : given.among(HEIGHTS)) {
                Finding finding = between(motion, rate, height).orElse(null);
                if (finding != null && finding.isOfClock()) {
                    return List.of(finding);
                } else if (finding != null) {
                    found.add(finding);
                    motion = finding.cure().orElse(null) instanceof Finding.Correct cure
                            ? motion.corrected(cure.more())
                            : motion.without(finding.suspects());
                }
            }
        }
        return found;
    }

    static Stream<Ratios> againstHeights(Motion motion, Channel rate) {
        return Stream.concat(HEIGHTS.stream(), Stream.of(STATIC_PRESSURE)).map(height -> ratios(motion, rate, height));
    }

    /** Whether a rate has a factor that is already known to be about, which takes less evidence than finding one. */
    static boolean isOffBy(Motion motion, Channel rate, double factor) {
        return againstHeights(motion, rate)
                .anyMatch(ratios -> ratios.share(factor) > Math.max(0.5, ratios.share(1))
                        && Math.abs(ratios.median() / factor - 1) <= TOLERANCE);
    }

    private static Optional<Finding> between(Motion motion, Channel rate, Channel height) {
        Ratios ratios = ratios(motion, rate, height);
        return ratios.among(FACTORS, TOLERANCE)
                .map(factor -> Clock.paceByTurning(motion, List.of(Math.abs(ratios.median())))
                        .filter(pace -> pace != 1 && factor != -1)
                        .map(pace -> Clock.atPace(pace, rate + " against " + height))
                        .orElseGet(() -> blame(motion, rate, height, factor, ratios)));
    }

    /** Another altitude, another rate or the pressure may vouch for one of the two. Failing that, the commoner mistake. */
    private static Finding blame(Motion motion, Channel rate, Channel height, double factor, Ratios ratios) {
        boolean rateSound = againstHeights(motion, rate).anyMatch(other -> other.are(1));
        boolean heightSound = Stream.concat(RATES.stream(), Stream.of(STATIC_PRESSURE))
                .anyMatch(other -> ratios(motion, other, height).are(1));
        boolean feetAsMetres = factor == FOOT && !motion.readAs(rate).equals(Units.FOOT_PER_SECOND);
        boolean metresAsFeet = factor == 1 / FOOT && motion.readAs(height).equals(Units.FOOT);
        boolean depth = factor == -1
                && motion.first(height)
                        .filter(series -> series.value(series.size() / 2) < 0)
                        .isPresent();
        String share = " in " + ratios.percent(factor) + " of climbs and descents";
        String ofRate = rate + (factor == -1 ? " opposes" : " is " + Ratios.times(factor)) + " the change of " + height;
        // Feet a minute against feet are 60 times too, and then both are wrong.
        if (rateSound == heightSound && (rateSound || depth || Math.abs(factor) == 60)) {
            return Finding.ofAny(List.of(rate, height), ofRate + share, "check the unit and sign of both");
        }
        String advice = factor == -1 ? "reverse it" : "rescale it";
        if (rateSound || (!heightSound && (feetAsMetres || metresAsFeet))) {
            return Finding.cured(
                    height,
                    height + " changes by " + Ratios.times(1 / factor) + " what " + rate + " says" + share,
                    advice,
                    Correction.scaling(factor, List.of(height)));
        }
        String doubt = factor == -1 ? "" : Finding.untold("the same of", otherAxesInDoubt(motion, rate));
        return Finding.cured(rate, ofRate + share + doubt, advice, Correction.scaling(1 / factor, List.of(rate)));
    }

    /** Those that may share a rate's wrong unit, and that no fixes clear. */
    private static List<Channel> otherAxesInDoubt(Motion motion, Channel rate) {
        return rate.equals(VEL_DOWN) && !SpeedCheck.againstFixes(motion).are(1)
                ? motion.among(List.of(VEL_NORTH, VEL_EAST))
                : List.of();
    }

    private static Ratios ratios(Motion motion, Channel rate, Channel height) {
        Series base = motion.first(height).filter(series -> motion.has(rate)).orElse(null);
        double[] times = base == null ? new double[0] : Motion.instants(base, SECONDS / 2);
        double[] read = new double[times.length];
        double[] expected = new double[times.length];
        double readSum = 0;
        double expectedSum = 0;
        for (int i = 0; i < times.length; i++) {
            read[i] = climb(motion, rate, times[i]);
            expected[i] = climb(motion, height, times[i]);
            if (Double.isFinite(read[i] + expected[i])) {
                readSum += Math.abs(read[i]);
                expectedSum += Math.abs(expected[i]);
            }
        }
        // An altitude in feet has its noise magnified too.
        double magnified = Math.max(1, Math.min(1 / FOOT, expectedSum / readSum));
        Ratios ratios = new Ratios(LEAST_CLIMB * magnified, SLACK);
        for (int i = 0; i < times.length; i++) {
            ratios.add(read[i], expected[i]);
        }
        return ratios;
    }

    private static double climb(Motion motion, Channel channel, double from) {
        double to = from + SECONDS;
        if (RATES.contains(channel)) {
            return (channel.equals(VEL_DOWN) ? -1 : 1) * motion.mean(channel, from, to);
        }
        double start = motion.at(channel, from);
        double end = motion.at(channel, to);
        return (channel.equals(STATIC_PRESSURE) ? SCALE_HEIGHT_METRES * Math.log(start / end) : end - start) / SECONDS;
    }
}
