package io.sortie.live.stage;

import io.sortie.card.resolve.Resolver;
import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Lets code that is written for whole recordings work on growing ones. It names the span that is new and that every
 * channel read has reached.
 */
public final class SampleCursor {
    private final Set<String> references = new LinkedHashSet<>();
    private double done = Double.NEGATIVE_INFINITY;
    private String missing = "";

    /** What some work gave, and the times for which it is new. */
    public record Step<T>(T result, Span fresh) {}

    /**
     * Empty while there is nothing new, or a channel has yet to come. The work is given the channels and the span that it
     * must cover, and may throw a {@link BadInputException}.
     */
    public <T> Optional<Step<T>> advance(Resolver card, BiFunction<Function<String, Series>, Span, T> work) {
        if (done == Double.NEGATIVE_INFINITY) {
            // Until the work has once been done, which channels it needs may depend on which have come.
            references.clear();
        }
        double known = reached(card);
        if (known <= done) {
            return Optional.empty();
        }
        T result;
        try {
            result = work.apply(
                    reference -> {
                        Series series = card.withSamples(reference).orElseThrow(() -> new NotYet(reference));
                        references.add(reference);
                        return series;
                    },
                    new Span(done, known));
        } catch (NotYet notYet) {
            references.add(notYet.reference);
            reached(card);
            return Optional.empty();
        }
        Span fresh = new Span(Math.nextUp(done), Math.max(Math.nextUp(done), reached(card)));
        done = fresh.end();
        return Optional.of(new Step<>(result, fresh));
    }

    /** The channels that the work has been seen to read. */
    public Set<String> references() {
        return Collections.unmodifiableSet(references);
    }

    /** A channel that is read and has no samples; empty if there is none. */
    public String missing() {
        return missing;
    }

    private double reached(Resolver card) {
        double reached = Double.POSITIVE_INFINITY;
        missing = "";
        for (String reference : references) {
            Optional<Series> series = card.withSamples(reference);
            if (series.isEmpty()) {
                missing = reference;
                return Double.NEGATIVE_INFINITY;
            }
            reached = Math.min(reached, series.get().span().end());
        }
        return reached;
    }

    /** Work that can do without the channel may catch this. */
    private static final class NotYet extends NoSuchElementException {
        private static final long serialVersionUID = 1;

        private final String reference;

        NotYet(String reference) {
            this.reference = reference;
        }
    }
}
