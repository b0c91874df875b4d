package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Source;
import io.sortie.compare.Comparison;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a monitor has worked out so far.
 *
 * @param card as it is being run
 * @param recordings everything that the card names, in body axes and on its clock
 * @param raw the sources as they were decoded
 * @param comparisons of the card-wide checks, as far as they have been judged
 * @param stale the checks that read a channel that has stopped or stuck
 * @param leftOut why each automatic estimate that is not in the card is not
 */
record LiveResults(
        Card card,
        boolean automatic,
        Map<String, Recording> recordings,
        Map<String, Recording> raw,
        Map<Check, Comparison> comparisons,
        Set<Check> stale,
        List<String> leftOut) {
    /** Judges all of it afresh. The events are on the card's clock. */
    Analysis judge(List<Event> events) {
        Map<String, Recording> supplied = new HashMap<>(raw);
        card.estimates()
                .forEach(estimate ->
                        supplied.put(estimate.name(), Objects.requireNonNull(recordings.get(estimate.name()))));
        Source first = card.sources().get(0);
        double offset = first.settings().number(Source.OFFSET);
        Recording reference = Objects.requireNonNull(raw.get(first.name()));
        supplied.put(
                first.name(),
                reference.withEvents(
                        events.stream().map(event -> event.shifted(-offset)).toList()));
        // A time of day has no place until the first source has a clock.
        boolean timeless = reference.isEmpty()
                && card.points().stream().anyMatch(point -> (point.start() + "" + point.end()).contains(":"));
        Card timed = timeless ? card.withPoints(List.of()) : card;
        return Analysis.of(reference.isEmpty() ? timed.withRemarks(List.of()) : timed, supplied)
                .leavingOut(leftOut);
    }

    /**
     * An earlier judgement with the newest samples and events, at no cost.
     * Its figures stay as they were, but what is still being flown does not pass without a fresh answer.
     */
    Analysis onTopOf(Analysis earlier, List<Event> events, double now) {
        int planned = earlier.card().points().size() + earlier.card().remarks().size();
        Map<String, Recording> known = new HashMap<>(recordings);
        known.keySet().retainAll(earlier.card().names());
        return earlier.updated(
                known,
                Stream.concat(earlier.events().stream().limit(planned), events.stream())
                        .toList(),
                earlier.results().stream()
                        .map(result -> grown(result, events, now))
                        .toList());
    }

    private CheckResult grown(CheckResult result, List<Event> events, double now) {
        Comparison latest = comparisons.get(result.check());
        Event point = result.point();
        if (latest == null || point != null || !latest.channel().equals(result.channel())) {
            latest = result.comparison();
        }
        // The open point has grown longer since, and is still the same point.
        for (Event event : events) {
            if (point != null
                    && event.kind() == point.kind()
                    && event.text().equals(point.text())
                    && Math.abs(event.span().start() - point.span().start()) < 1e-6) {
                point = event;
            }
        }
        boolean underWay =
                point == null || (point.span().start() <= now && point.span().end() >= now - 1e-6);
        return underWay && stale.contains(result.check())
                ? result.grown(point, latest).stale()
                : result.grown(point, latest);
    }
}
