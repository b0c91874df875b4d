package io.sortie.radar.fmcw;

/**
 * Unwraps one beam's Doppler from map to map.
 *
 * <p>Continuity ties each echo to the last. How many wraps the whole run of echoes holds is settled by all their range
 * walks together, so one bad walk cannot move it and a bad start does not last.
 */
final class EchoTracker {
    /** After this many seconds without an echo, the Doppler may have changed by half a wrap. */
    private static final double MEMORY = 5;

    /** The weight left to older walks at each new one. */
    private static final double FADING = 0.8;

    /** A walk has errors of this many range bins a dwell that its own scatter does not show. */
    private static final double WALK_SIGMA = 0.16;

    /** A hint is taken to be good to this share of the wrap speed. */
    private static final double HINT_SIGMA = 0.2;

    private final double hint;
    private double lastTime = Double.NEGATIVE_INFINITY;
    private double last;

    /** The weighted mean of how far the evidence lies from the tracked Doppler. */
    private double disagreement;

    private double weight;

    /** {@code hint} is the Doppler to expect when the beam finds the ground, or NaN. */
    EchoTracker(double hint) {
        this.hint = hint;
    }

    Reading next(double time, Echo echo) {
        boolean acquiring = Math.abs(time - lastTime) > MEMORY;
        double continued = echo.near(acquiring ? 0 : last).doppler();
        weight *= acquiring ? 0 : FADING;
        if (acquiring && !Double.isNaN(hint)) {
            weigh(hint - continued, HINT_SIGMA * echo.waveform().wrapSpeed());
        }
        double unseen =
                WALK_SIGMA * echo.waveform().rangeBin() / echo.waveform().dwell();
        weigh(echo.walk() - continued, Math.hypot(unseen, echo.walkSigma()));
        Reading reading = echo.near(continued + disagreement);
        disagreement -= reading.doppler() - continued;
        last = reading.doppler();
        lastTime = time;
        return reading;
    }

    /** Whether the last reading's wrap is open to doubt: the next wrap is within three standard errors of the evidence. */
    boolean isInDoubt(Waveform waveform) {
        return 2 * waveform.wrapSpeed() - Math.abs(disagreement) < 3 / Math.sqrt(weight);
    }

    private void weigh(double difference, double sigma) {
        double more = 1 / (sigma * sigma);
        if (more > 0) {
            weight += more;
            disagreement += (difference - disagreement) * more / weight;
        }
    }
}
