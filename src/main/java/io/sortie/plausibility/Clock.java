package io.sortie.plausibility;

import io.sortie.data.Decimals;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What other channels say of the clock, when a speed and the way it covers disagree and either may be at fault. A
 * clock's pace is how many seconds it counts in one.
 */
final class Clock {
    /** A witness whose median is off by this factor says nothing for a pace. */
    private static final double OFF = 1.3;

    private Clock() {}

    /** The one of these paces, or 1, at which the gyros follow the attitude or the turn, and the roll is the turn's bank. */
    static Optional<Double> paceByTurning(Motion motion, List<Double> suspected) {
        return best(
                motion,
                suspected,
                timed -> Stream.concat(GyroCheck.byAxis(timed).stream(), Stream.of(RollCheck.ratios(timed))));
    }

    /** Whether dates or the rate of climb show it right. A climb cannot show it wrong, as it may share the speed's unit. */
    static boolean isVouchedFor(Motion motion, List<Double> suspected) {
        return motion.isDated()
                || best(
                                motion,
                                suspected,
                                timed -> timed.among(ClimbCheck.RATES).stream()
                                        .flatMap(rate -> ClimbCheck.againstHeights(timed, rate)))
                        .equals(Optional.of(1.0));
    }

    /** No cure, since a measured pace is not exact and a cure would hide what is left. */
    static Finding atPace(double pace, String shownBy) {
        return Finding.uncured(
                Assignment.TIME,
                "time counts " + Decimals.significant(pace, 3) + " s in every second, by " + shownBy
                        + " and by the rate of turning",
                "check its unit, or the rate of the rows");
    }

    private static Optional<Double> best(
            Motion motion, List<Double> suspected, Function<Motion, Stream<Ratios>> witnesses) {
        record Trial(double pace, double support) {}
        return Stream.concat(Stream.of(1.0), suspected.stream())
                .map(pace -> new Trial(pace, support(witnesses.apply(pace == 1 ? motion : motion.slowed(pace)))))
                .filter(trial -> trial.support > 0)
                .max(Comparator.comparingDouble(Trial::support))
                .map(Trial::pace);
    }

    private static double support(Stream<Ratios> witnesses) {
        return witnesses
                .filter(ratios -> ratios.are(1))
                .mapToDouble(ratios -> Math.max(0, Math.log(OFF) - Math.abs(Math.log(ratios.median()))))
                .sum();
    }
}
