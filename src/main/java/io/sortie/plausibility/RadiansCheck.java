package io.sortie.plausibility;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;

import io.sortie.data.Channel;
import io.sortie.geometry.Angles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Angles in radians that were read as degrees. Every choice among the angles that are small enough is tried, since one that is
 * wrong upsets the others' rates. It comes before the checks that would blame the gyros.
 */
final class RadiansCheck {
    static final double DEGREES_IN_A_RADIAN = 180 / Math.PI;

    /** A whole turn and a right angle in radians, rounded up, as they are when read as degrees. */
    private static final double TURN = Math.toRadians(6.3);

    private static final double RIGHT_ANGLE = Math.toRadians(1.6);

    private static final List<Channel> HEADINGS = List.of(HEADING, HEADING_MAGNETIC);

    /** What agrees when these angles are taken as radians. */
    private record Reading(List<Channel> radians, Set<Agreement> agreed) {}

    private RadiansCheck() {}

    static List<Finding> ofTrack(Motion motion) {
        return of(motion, motion.among(List.of(TRACK)));
    }

    static List<Finding> ofAttitude(Motion motion) {
        return of(motion, motion.among(List.of(ROLL, PITCH, HEADING, HEADING_MAGNETIC)));
    }

    static boolean fitsRadians(Motion motion, Channel angle) {
        double most = angle.wrap() == Channel.Wrap.NONE ? RIGHT_ANGLE : TURN;
        return motion.first(angle)
                .filter(series -> DoubleStream.of(Motion.instants(series, 0))
                        .allMatch(time -> Math.abs(Angles.signed(series.valueAt(time))) <= most))
                .isPresent();
    }

    private static List<Finding> of(Motion motion, List<Channel> angles) {
        List<Channel> small =
                angles.stream().filter(angle -> fitsRadians(motion, angle)).toList();
        if (small.isEmpty()) {
            return List.of();
        }
        // A heading is seldom north throughout by chance, so then the whole attitude is likely to be in one unit.
        boolean whole = small.equals(angles)
                && !Collections.disjoint(angles, HEADINGS)
                && !DirectionCheck.isMostlyOnCourse(motion, motion.heading().orElseThrow());
        Set<Agreement> asRead = Agreement.in(motion);
        List<Reading> better = choices(small).stream()
                .map(radians -> new Reading(radians, Agreement.in(motion.corrected(cure(radians)))))
                .filter(one -> one.agreed.containsAll(asRead) && one.agreed.size() > asRead.size())
                .filter(one -> whole || !mayBeTheGyros(one, asRead))
                .toList();
        int most = better.stream().mapToInt(one -> one.agreed.size()).max().orElse(0);
        List<Reading> best =
                better.stream().filter(one -> one.agreed.size() == most).toList();
        if (best.isEmpty()) {
            return List.of();
        }
        List<Channel> possible = small.stream()
                .filter(angle -> best.stream().anyMatch(one -> one.radians.contains(angle)))
                .toList();
        List<Channel> wrong = possible.stream()
                .filter(angle -> (whole && possible.equals(angles))
                        || best.stream().allMatch(one -> one.radians.contains(angle)))
                .toList();
        if (wrong.isEmpty()) {
            return List.of();
        }
        List<Channel> untold =
                possible.stream().filter(angle -> !wrong.contains(angle)).toList();
        String witnesses = best.get(0).agreed.stream()
                .filter(one -> !asRead.contains(one))
                .map(one -> one.witness)
                .distinct()
                .collect(Collectors.joining(" and the "));
        return List.of(Finding.cured(
                wrong.get(0),
                Finding.names(wrong) + ": within 6.3 deg of nought throughout, but right for the " + witnesses
                        + " if read as radians" + Finding.untold("the unit of", untold),
                wrong.size() == 1 ? "rescale it" : "rescale them",
                cure(wrong)));
    }

    /** Gyros that are as many times too great would agree too, but then none would agree with an angle in degrees. */
    private static boolean mayBeTheGyros(Reading reading, Set<Agreement> asRead) {
        boolean yawInDegrees =
                reading.agreed.contains(Agreement.YAW_GYRO) && Collections.disjoint(reading.radians, HEADINGS);
        return !yawInDegrees
                && Collections.disjoint(asRead, Agreement.GYROS)
                && reading.agreed.stream().allMatch(one -> asRead.contains(one) || Agreement.GYROS.contains(one));
    }

    /** Every choice of one or more. */
    private static List<List<Channel>> choices(List<Channel> angles) {
        List<List<Channel>> choices = new ArrayList<>();
        for (int bits = 1; bits < 1 << angles.size(); bits++) {
            int chosen = bits;
            choices.add(IntStream.range(0, angles.size())
                    .filter(i -> (chosen & (1 << i)) != 0)
                    .mapToObj(angles::get)
                    .toList());
        }
        return choices;
    }

    private static Correction cure(List<Channel> radians) {
        return Correction.scaling(DEGREES_IN_A_RADIAN, radians);
    }
}
