package io.sortie.plausibility;

import io.sortie.data.Recording;
import io.sortie.format.Mount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Finds a wrong sign, unit, axis or clock from the physics that ties a recording's channels. It is not enough for channels
 * to disagree, as they do on a car or a drone: they must agree once one known mistake is undone. Each check looks at a
 * bounded number of instants, however long the recording is.
 */
public final class Plausibility {
    /** Each leans on what those before it have settled. */
    private static final List<Function<Motion, List<Finding>>> CHECKS = List.of(
            FixCheck::of,
            SpeedCheck::of,
            ClimbCheck::of,
            StuckCheck::of,
            RadiansCheck::ofTrack,
            RadiansCheck::ofAttitude,
            GravityCheck::ofSize,
            DirectionCheck::ofTrack,
            SwapCheck::of,
            DirectionCheck::ofHeading,
            UpsideDownCheck::of,
            RollCheck::of,
            PitchCheck::of,
            GyroCheck::of,
            GravityCheck::ofOffset,
            GravityCheck::ofDirection);

    /** What a sensor is and what has been done about it. */
    public record Setup(Correction correction, Mount mount, boolean onAirframe, boolean live) {
        /** A recording of the airframe, taken as it was read. */
        public static final Setup PLAIN = new Setup(Correction.NONE, Mount.FLAT, true, false);
    }

    private final List<Finding> findings = new ArrayList<>();
    private Motion motion;

    private Plausibility(Motion motion) {
        this.motion = motion;
    }

    /** The recording has had the setup's correction, and is still in the sensor's own axes. */
    public static List<Finding> of(Recording corrected, Setup setup) {
        Plausibility all = new Plausibility(new Motion(corrected, setup));
        for (Function<Motion, List<Finding>> check : CHECKS) {
            // With a wrong clock, the rest would measure seconds that are none.
            if (all.findings.stream().noneMatch(Finding::isOfClock)) {
                all.take(check.apply(all.motion));
            }
        }
        return List.copyOf(all.findings);
    }

    /** Later checks see the recording as if it were cured, so that one fault is named once. */
    private void take(List<Finding> found) {
        for (Finding finding : found) {
            Finding.Cure cure = finding.cure().orElse(null);
            if (cure instanceof Finding.Correct correct) {
                Correction asRead = correct.more().after(motion.setup().correction());
                findings.add(Finding.cured(finding.subject(), finding.evidence(), finding.advice(), asRead));
                motion = motion.corrected(correct.more().withoutClock());
            } else {
                findings.add(finding);
                motion = cure instanceof Finding.Remount remount
                        ? motion.mounted(remount.mount())
                        : motion.without(finding.suspects());
            }
        }
    }
}
