package io.sortie.data;

import java.util.Optional;

/** A stretch of time in seconds, both ends included. */
public record Span(double start, double end) {
    public static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * Checks its ends.
     *
     * @throws IllegalArgumentException if it ends before it starts, or either is NaN
     */
    public Span {
        if (!(start <= end)) {
            throw new IllegalArgumentException("a span cannot run from " + start + " to " + end);
        }
    }

    public double duration() {
        return end - start;
    }

    public boolean contains(double time) {
        return start <= time && time <= end;
    }

    public Span shifted(double seconds) {
        return new Span(start + seconds, end + seconds);
    }

    /** The shortest span that holds both. */
    public Span union(Span other) {
        return new Span(Math.min(start, other.start), Math.max(end, other.end));
    }

    public Optional<Span> intersection(Span other) {
        double from = Math.max(start, other.start);
        double to = Math.min(end, other.end);
        return from <= to ? Optional.of(new Span(from, to)) : Optional.empty();
    }
}
