package io.sortie.estimate.doppler;

import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attitude to expect before the ranges are read. It is far too loose to bias a solution, but among hills several
 * attitudes can give the same ranges, and it chooses between them.
 */
final class AttitudePrior {
    /** Seconds after which the last attitude says less than the turn and the flow do. */
    private static final double MEMORY = 2.5;

    /** The turn rate is taken over at least this many seconds. */
    private static final double TURN_SPAN = 0.5;

    private static final double ROLL_SIGMA = Math.toRadians(10);
    private static final double PITCH_SIGMA = Math.toRadians(4);

    /**
     * What to expect, and where to look.
     *
     * @param guesses the expected pose first
     * @param continued whether it follows on from a solution a moment ago
     * @param rollSigma how far the roll may be from the first guess, in radians; and so for pitch
     */
    record Expected(List<GroundPose> guesses, boolean continued, double rollSigma, double pitchSigma) {
        /** An instrument's roll and pitch, which leave nothing to search for. */
        static Expected measured(GroundPose pose, double sigma) {
            return new Expected(List.of(pose), true, sigma, sigma);
        }
    }

    private @Nullable GroundPose last;
    private double lastTime;
    private double heading;
    private double headingTime = Double.NEGATIVE_INFINITY;
    private double turnRate;

    void headed(double time, double newHeading) {
        if (time - headingTime >= TURN_SPAN) {
            turnRate = Angles.difference(newHeading, heading) / (time - headingTime);
            heading = newHeading;
            headingTime = time;
        }
    }

    void found(double time, GroundPose pose) {
        last = pose;
        lastTime = time;
    }

    /** {@code level} is the solution for flat ground. */
    Expected expected(double time, Vector3 body, GroundPose level) {
        double bank = Math.atan(turnRate * body.x() / Units.GRAVITY);
        // In a level, coordinated turn the velocity has no downward part.
        double pitch = Math.atan2(body.z() * Math.cos(bank), Math.max(Math.abs(body.x()), body.norm()));
        GroundPose steady = new GroundPose(level.height(), bank, pitch, 0);
        GroundPose recent = time - lastTime <= MEMORY ? last : null;
        GroundPose centre = recent == null ? steady : recent;
        List<GroundPose> guesses = new ArrayList<>(List.of(centre, level));
        if (recent != null) {
            guesses.add(steady);
        }
        for (int side = -1; side <= 1; side += 2) {
            guesses.add(new GroundPose(centre.height(), centre.roll() + side * 1.5 * ROLL_SIGMA, centre.pitch(), 0));
            guesses.add(new GroundPose(centre.height(), centre.roll(), centre.pitch() + side * 1.5 * PITCH_SIGMA, 0));
        }
        return new Expected(guesses, recent != null, ROLL_SIGMA, PITCH_SIGMA);
    }
}
