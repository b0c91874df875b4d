package io.sortie.plausibility;

import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;

import java.util.List;
import java.util.Set;

/** Roll and pitch in each other's place. It comes before the check that would swap the gyros instead. */
final class SwapCheck {
    private static final Correction ANGLES = Correction.swapping(ROLL, PITCH);
    private static final Correction GYROS = Correction.swapping(ROLL_RATE, PITCH_RATE);
    private static final Set<Agreement> TILT_GYROS = Set.of(Agreement.ROLL_GYRO, Agreement.PITCH_GYRO);

    private SwapCheck() {}

    static List<Finding> of(Motion motion) {
        if (!motion.has(ROLL) || !motion.has(PITCH) || RollCheck.ratios(motion).are(1)) {
            return List.of();
        }
        Motion swapped = motion.corrected(ANGLES);
        Set<Agreement> gained = Agreement.in(swapped);
        Set<Agreement> asRead = Agreement.in(motion);
        if (!gained.containsAll(asRead)) {
            return List.of();
        }
        gained.removeAll(asRead);
        // A sensor that is turned a quarter round has its pitch follow the turns too, but not its heading the course.
        if (gained.contains(Agreement.TURNS)
                && (gained.contains(Agreement.SLOPES) || Facing.of(swapped) == Facing.FORWARD)) {
            return cured(
                    "pitch follows the bank of " + RollCheck.ratios(swapped).percent(1) + " of turns");
        }
        return byGyros(motion, swapped, gained);
    }

    private static List<Finding> byGyros(Motion motion, Motion swapped, Set<Agreement> gained) {
        Motion rival = motion.corrected(GYROS);
        if (!gained.containsAll(TILT_GYROS) && !Agreement.in(rival).containsAll(TILT_GYROS)) {
            return List.of();
        }
        // Swapped gyros look much the same, but for the path, or a heading that changes while the sensor is tilted.
        boolean byHeading = motion.heading().isPresent();
        boolean byPath = gained.contains(Agreement.TURNS) || gained.contains(Agreement.SLOPES);
        String evidence = "each follows the other's gyro";
        if (gained.containsAll(TILT_GYROS) && (byPath || (byHeading && GyroCheck.fitsClearlyBetter(swapped, rival)))) {
            return cured(evidence);
        }
        return byHeading && GyroCheck.fitsClearlyBetter(rival, swapped)
                ? List.of()
                : List.of(Finding.ofAny(
                        List.of(ROLL, PITCH, ROLL_RATE, PITCH_RATE),
                        "roll, pitch: " + evidence,
                        "check whether they are swapped, or roll_rate and pitch_rate"));
    }

    private static List<Finding> cured(String evidence) {
        return List.of(Finding.cured(ROLL, "roll and pitch are swapped: " + evidence, "swap them", ANGLES));
    }
}
