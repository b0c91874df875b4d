package io.sortie.estimate.gps;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Units;
import io.sortie.signal.Interpolation;
import io.sortie.signal.Pace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value that is known only after the time it belongs to, such as a difference. Causally the latest one stands; in a
 * second pass each goes back to its own time.
 */
final class Delayed {
    private static final double ALWAYS_BRIDGED = GroundFeed.SHORTEST_LIFE; // s

    private final Pace pace = new Pace(ALWAYS_BRIDGED);
    private final @Nullable SeriesBuilder history;
    private @Nullable Series whole;
    private double value = Double.NaN;

    Delayed(boolean smoothing) {
        history = smoothing ? new SeriesBuilder(Channel.of("delayed", Units.NONE)) : null;
    }

    void add(double now, double belongsTo, double newValue) {
        pace.continues(now);
        value = newValue;
        if (history != null && belongsTo > history.lastTime()) {
            history.add(belongsTo, newValue);
        }
    }

    double latest(double now) {
        return pace.isOverdue(now) ? Double.NaN : value;
    }

    /** For the second pass, after the last value. */
    double centred(double time) {
        whole = whole == null ? Objects.requireNonNull(history).build() : whole;
        return Interpolation.bridging(whole, time, ALWAYS_BRIDGED);
    }
}
