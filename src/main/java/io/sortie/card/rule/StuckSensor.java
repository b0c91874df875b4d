package io.sortie.card.rule;

import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.OptionalDouble;

/** A sensor that has stuck goes on giving samples, all of exactly one value. */
final class StuckSensor {
    private static final double SHORTEST_SECONDS = 10;
    private static final double LEAST_PERCENT = 50;

    private StuckSensor() {}

    /** For how much of the time that counts a channel holds one value, if that is long enough to doubt it. */
    static OptionalDouble percentOfTime(Series channel, ConditionTimes condition, Span span) {
        // Counts and states are meant to hold still.
        if (channel.channel().unit().quantity() == Quantity.NUMBER) {
            return OptionalDouble.empty();
        }
        Series watched = channel.within(span);
        double longest = 0;
        int from = 0;
        for (int i = 1; i <= watched.size(); i++) {
            if (i == watched.size() || watched.value(i) != watched.value(from) || Coverage.isGap(watched, i - 1)) {
                longest = Math.max(
                        longest, i - from > 2 ? condition.secondsHeld(watched.time(from), watched.time(i - 1)) : 0);
                from = i;
            }
        }
        double percent = 100 * longest / condition.secondsHeld(span.start(), span.end());
        return longest >= SHORTEST_SECONDS && percent > LEAST_PERCENT
                ? OptionalDouble.of(percent)
                : OptionalDouble.empty();
    }
}
