package io.sortie.live.stage;

import io.sortie.card.Derived;
import io.sortie.card.resolve.Resolver;
import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** A derived channel, worked out as its inputs grow. */
final class LiveDerived {
    private final BiFunction<Function<String, Series>, Span, Series> formula;
    private final Consumer<String> stopped;
    private final SampleCursor cursor = new SampleCursor();
    private final GrowingSeries values = new GrowingSeries();
    private boolean failed;

    /** {@code stopped} hears why, if it does. */
    LiveDerived(Derived derived, Consumer<String> stopped) {
        formula = derived.expression().following(derived.name(), derived.unit());
        this.stopped = stopped;
    }

    /** Works on what is new, and gives all of it so far. */
    Optional<Series> advance(Resolver card) {
        try {
            if (!failed) {
                cursor.advance(card, formula)
                        .ifPresent(step -> values.append(step.result().within(step.fresh())));
            }
        } catch (BadInputException e) {
            failed = true;
            stopped.accept(String.valueOf(e.getMessage()));
        }
        return values.series();
    }
}
