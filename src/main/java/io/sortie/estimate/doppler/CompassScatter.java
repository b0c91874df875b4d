package io.sortie.estimate.doppler;

import org.jspecify.annotations.Nullable;

/**
 * How much more the estimate of the compass's error moves about than the filter expects. A map's errors last for many
 * samples, so the filter, which takes each range as independent, follows them and is too sure of the result.
 */
final class CompassScatter {
    /** About as long as the filter takes to follow a change. */
    private static final double SPAN = 15; // s

    /** The ratio is a mean over about this many spans. */
    private static final int MEMORY = 8;

    private @Nullable CompassError spanStart;
    private double ratio = 1;
    private int spans = 1;

    void add(CompassError now) {
        CompassError then = spanStart;
        // A first large correction shows only that the compass was far off.
        if (then == null || !then.isKnown()) {
            spanStart = now;
        } else if (now.time() - then.time() >= SPAN) {
            double wander = CompassError.WANDER * CompassError.WANDER * (now.time() - then.time());
            double expected = wander + Math.max(0, then.variance() - now.variance());
            spans = Math.min(MEMORY, spans + 1);
            ratio += (Math.pow(now.angle() - then.angle(), 2) / expected - ratio) / spans;
            spanStart = now;
        }
    }

    /** By how much to widen the filter's sigma; at least 1. */
    double widening() {
        return Math.sqrt(Math.max(1, ratio));
    }
}
