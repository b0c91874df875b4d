package io.sortie.radar.fmcw;

/**
 * Unwraps one beam's Doppler from map to map.
 *
 * <p>Continuity ties each echo to the last. How many wraps the whole run of echoes holds is settled by all their range
 * walks together, so one bad walk cannot move it and a bad start does not last.
 */
final class EchoTracker {
    /** In a gap a Doppler drifts by about this share of the wrap speed a second, up to {@link #MOST_DRIFT}. */
    private static final double DRIFT = 0.05;

    private static final double MOST_DRIFT = 0.5; // share of the wrap speed

    /** A wrap is settled when the logarithm of its odds against the next is above this. */
    private static final double SETTLED = 5;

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

    /** {@code hint} is the Doppler to expect when the beam first finds the ground, or NaN. */
    EchoTracker(double hint) {
        this.hint = hint;
    }

    Reading next(double time, Echo echo) {
        double drift = echo.waveform().wrapSpeed() * Math.min(MOST_DRIFT, DRIFT * (time - lastTime));
        double continued = echo.near(last).doppler();
        weight = Math.min(weight * FADING, 1 / (drift * drift));
        if (drift > MOST_DRIFT / 2 * echo.waveform().wrapSpeed()) {
            // After a gap, continuity is only one more piece of evidence.
            disagreement += last - continued;
        }
        if (weight == 0 && !Double.isNaN(hint)) {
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

    /** Whether the last reading's wrap is open to doubt. */
    boolean isInDoubt(Waveform waveform) {
        double wrap = waveform.wrapSpeed();
        return 2 * wrap * (wrap - Math.abs(disagreement)) * weight < SETTLED;
    }

    private void weigh(double difference, double sigma) {
        double more = 1 / (sigma * sigma);
        if (more > 0) {
            weight += more;
            disagreement += (difference - disagreement) * more / weight;
        }
    }
}
