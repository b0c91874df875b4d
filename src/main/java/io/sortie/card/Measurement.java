package io.sortie.card;

import io.sortie.card.rule.BoundCheck;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * A check bound to its channels: its errors over the whole sortie, and when they count.
 *
 * @deprecated {@link Analysis#of} judges a check on recordings that are at hand, and each result has its errors.
 */
@Deprecated
public final class Measurement {
    private final DoublePredicate applies;
    private final Comparison all;
    private final Tolerance tolerance;

    private Measurement(BoundCheck check) {
        applies = check.condition();
        all = check.compare(Span.ALL);
        tolerance = check.tolerance(all.channel());
    }

    /** {@code channels} gives the series of a SOURCE.channel. */
    public static Measurement of(Check check, Function<String, Series> channels) {
        return new Measurement(new BoundCheck(check, channels));
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    public boolean applies(double time) {
        return applies.test(time);
    }

    /** Every error, whether or not the check's condition holds. */
    public Comparison all() {
        return all;
    }

    /** The errors that count in a span. */
    public Comparison counted(Span span) {
        return all.within(span).when(applies);
    }
}
