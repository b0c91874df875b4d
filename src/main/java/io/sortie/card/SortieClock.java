package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.settings.Settings;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/**
 * How a card's times are read and written. Every time in memory is on the first source's clock, with its offset added.
 *
 * @param sortie the first source's span
 * @param ownZero where the zero of that source's own clock lies, which is its offset
 */
@Internal
public record SortieClock(Card.Clock counts, Span sortie, double ownZero) {
    /** A source that starts nearer to zero than this reads the same on both clocks. */
    private static final double SAME_SECONDS = 0.05;

    /** Given the card's first source, with its offset added. */
    public static SortieClock of(Card card, Recording first) {
        Settings settings = card.sources().get(0).settings();
        return new SortieClock(
                card.clock(), first.span(), settings.is(Source.OFFSET, "auto") ? 0 : settings.number(Source.OFFSET));
    }

    /** The time that the card writes as 0. */
    public double zero() {
        return counts == Card.Clock.SOURCE ? ownZero : sortie.start();
    }

    /** The clock that the card does not count by. */
    public SortieClock other() {
        return new SortieClock(counts == Card.Clock.SOURCE ? Card.Clock.ELAPSED : Card.Clock.SOURCE, sortie, ownZero);
    }

    public boolean isCalendar() {
        return Recording.isCalendarTime(sortie.start());
    }

    /** Whether the source's own seconds are worth showing beside the elapsed ones. */
    public boolean hasOwnSeconds() {
        return !isCalendar() && Math.abs(sortie.start() - ownZero) > SAME_SECONDS;
    }

    public double timeOf(Moment moment) {
        return moment.on(sortie, zero());
    }

    public Span spanOf(Point point) {
        return point.on(sortie, zero());
    }

    /** What its seconds count from, as in "the first sample of the first source". */
    public String origin() {
        return counts == Card.Clock.SOURCE
                ? "the zero of the first source's own clock"
                : "the first sample of the first source";
    }

    /** As in "55.0 to 80.0 s". */
    public String written(Span span) {
        return Decimals.fixed(span.start() - zero(), 1) + " to " + Decimals.fixed(span.end() - zero(), 1) + " s";
    }

    /** As in "55.0 to 80.0 s elapsed (105.1 to 130.1 s on the source's clock)", or with UTC for a calendar clock. */
    public String writtenOnBoth(Span span) {
        if (isCalendar() && Recording.isCalendarTime(span.start()) && Recording.isCalendarTime(span.end())) {
            String utc = timeOfDay(span.start()) + " to " + timeOfDay(span.end()) + " UTC";
            return counts == Card.Clock.SOURCE ? utc : written(span) + " (" + utc + ")";
        }
        return hasOwnSeconds() ? named(span) + " (" + other().named(span) + ")" : written(span);
    }

    /** What to tell of a point that lies in the recording only when it is read on the other clock. */
    public Optional<String> misfit(Point point) {
        return sortie.duration() > 0 && !fits(point) && other().fits(point)
                ? Optional.of("the point's times fit the recording only " + other().name()
                        + "; if that is meant, set clock = \""
                        + other().counts.name().toLowerCase(Locale.ROOT) + "\" in the card")
                : Optional.empty();
    }

    /** A point's ends are often rounded outwards, so nine tenths of it will do. */
    private boolean fits(Point point) {
        try {
            Span span = spanOf(point);
            return span.intersection(sortie)
                    .filter(inside -> inside.duration() >= 0.9 * span.duration())
                    .isPresent();
        } catch (BadInputException backwards) {
            return false;
        }
    }

    private String named(Span span) {
        return written(span) + (counts == Card.Clock.SOURCE ? " on the source's clock" : " elapsed");
    }

    private String name() {
        return counts == Card.Clock.SOURCE ? "on the source's own clock" : "as elapsed seconds";
    }

    private static String timeOfDay(double time) {
        return Instant.ofEpochSecond(Math.round(time)).toString().substring(11, 19);
    }
}
