package io.sortie.live;

import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.LinkedHashSet;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Lets code that is written for whole recordings work on a growing one. It hands over only the stretch that is new and
 * that every channel read has reached, with enough on each side to interpolate and to tell a gap.
 */
final class Frontier {
    private static final int MARGIN = 10;

    private final Set<String> references = new LinkedHashSet<>();
    private double done = Double.NEGATIVE_INFINITY;
    private String missing = "";

    /** What some work gave, and the times for which it is new. */
    record Step<T>(T result, Span fresh) {}

    /** Empty while there is nothing new, or a channel has yet to come. The work may throw a {@link BadInputException}. */
    <T> Optional<Step<T>> advance(Shelf shelf, Function<Function<String, Series>, T> work) {
        double known = reached(shelf);
        if (known <= done) {
            return Optional.empty();
        }
        T result;
        try {
            result = work.apply(reference -> slice(shelf, reference, known));
        } catch (NoSuchElementException notYet) {
            reached(shelf);
            return Optional.empty();
        }
        double reached = reached(shelf);
        Span fresh = new Span(Math.nextUp(done), Math.max(Math.nextUp(done), reached));
        done = fresh.end();
        return Optional.of(new Step<>(result, fresh));
    }

    /** A channel that is read and has no samples; empty if there is none. */
    String missing() {
        return missing;
    }

    private double reached(Shelf shelf) {
        double reached = Double.POSITIVE_INFINITY;
        missing = "";
        for (String reference : references) {
            Optional<Series> series = shelf.find(reference);
            if (series.isEmpty()) {
                missing = reference;
                return Double.NEGATIVE_INFINITY;
            }
            reached = Math.min(reached, series.get().span().end());
        }
        return reached;
    }

    private Series slice(Shelf shelf, String reference, double until) {
        references.add(reference);
        Series series = shelf.find(reference).orElseThrow();
        return series.slice(
                Math.max(0, series.indexAtOrBefore(done) - MARGIN),
                Math.min(series.size(), series.indexAtOrBefore(until) + MARGIN));
    }
}
