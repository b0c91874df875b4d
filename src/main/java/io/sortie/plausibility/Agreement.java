package io.sortie.plausibility;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.TRACK;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What can bear an angle out. Of several readings of a recording, the right one has the most of these. */
enum Agreement {
    TURNS("turns"),
    SLOPES("flight path"),
    HEADING_ON_COURSE("course"),
    MAGNETIC_ON_COURSE("course"),
    TRACK_ON_COURSE("course"),
    ROLL_GYRO("gyros"),
    PITCH_GYRO("gyros"),
    YAW_GYRO("gyros");

    static final List<Agreement> GYROS = List.of(ROLL_GYRO, PITCH_GYRO, YAW_GYRO);

    final String witness;

    Agreement(String witness) {
        this.witness = witness;
    }

    static Set<Agreement> in(Motion motion) {
        List<Ratios> gyros = GyroCheck.byAxis(motion);
        Set<Agreement> found = EnumSet.allOf(Agreement.class);
        found.removeIf(one -> !switch (one) {
            case TURNS -> RollCheck.ratios(motion).are(1);
            case SLOPES -> PitchCheck.ratios(motion).areBothWays(1);
            case HEADING_ON_COURSE -> DirectionCheck.follows(motion, HEADING);
            case MAGNETIC_ON_COURSE -> DirectionCheck.follows(motion, HEADING_MAGNETIC);
            case TRACK_ON_COURSE -> DirectionCheck.follows(motion, TRACK);
            case ROLL_GYRO, PITCH_GYRO, YAW_GYRO ->
                gyros.get(GYROS.indexOf(one)).are(1);
        });
        return found;
    }
}
