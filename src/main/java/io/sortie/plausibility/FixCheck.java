package io.sortie.plausibility;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import java.util.List;
import java.util.stream.DoubleStream;

/** Latitude and longitude that are swapped, or in radians. It comes first, since the other checks trust the fixes. */
final class FixCheck {
    static final Correction SWAP = Correction.swapping(LATITUDE, LONGITUDE);

    private static final List<Channel> BOTH = List.of(LATITUDE, LONGITUDE);

    private FixCheck() {}

    static List<Finding> of(Motion motion) {
        if (!motion.among(BOTH).equals(BOTH)) {
            return List.of();
        }
        if (BOTH.stream().allMatch(angle -> RadiansCheck.fitsRadians(motion, angle))) {
            Correction cure = Correction.scaling(RadiansCheck.DEGREES_IN_A_RADIAN, BOTH);
            // A simulator may well fly there, so the place alone shows nothing.
            if (mendsDistance(motion, motion.corrected(cure))) {
                return List.of(Finding.cured(
                        LATITUDE,
                        "latitude, longitude: within 6.3 deg of nought throughout, but right for the speed if read as radians",
                        "rescale them",
                        cure));
            }
        }
        if (usualSize(motion, LONGITUDE) > Math.PI / 2) {
            return List.of();
        }
        Motion swapped = motion.corrected(SWAP);
        double latitude = usualSize(motion, LATITUDE);
        if (latitude > Math.PI / 2) {
            return latitude <= Math.PI && SpeedCheck.fitsFixes(swapped) ? swap("latitude is beyond 90 deg") : List.of();
        }
        // An angle that is counted from east has the direction wrong too, but not the distance or the sense of the
        // turns.
        if (isOnCourse(motion) || !isOnCourse(swapped)) {
            return List.of();
        } else if (mendsDistance(motion, swapped)) {
            return swap("read so, they follow the speed and the direction of travel");
        }
        return DirectionCheck.senseOfTurns(swapped) > 0 && SpeedCheck.fitsFixes(swapped)
                ? swap("read so, they follow the turns and the direction of travel")
                : List.of();
    }

    private static List<Finding> swap(String evidence) {
        return List.of(Finding.cured(LATITUDE, "latitude and longitude are swapped: " + evidence, "swap them", SWAP));
    }

    private static boolean mendsDistance(Motion motion, Motion cured) {
        return SpeedCheck.againstFixes(cured).are(1)
                && !SpeedCheck.againstFixes(motion).are(1);
    }

    private static boolean isOnCourse(Motion motion) {
        return motion.among(List.of(TRACK, VEL_NORTH, HEADING)).stream()
                .anyMatch(stated -> DirectionCheck.isMostlyOnCourse(motion, stated));
    }

    private static double usualSize(Motion motion, Channel angle) {
        Series series = motion.first(angle).orElseThrow();
        return Ratios.median(DoubleStream.of(Motion.instants(series, 0)).map(time -> Math.abs(series.valueAt(time))));
    }
}
