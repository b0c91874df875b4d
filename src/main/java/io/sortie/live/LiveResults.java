package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.compare.Comparison;
import io.sortie.compare.Verdict;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.live.revision.LiveCard;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a monitor has worked out so far.
 *
 * @param card as it is being run
 * @param revision that card's number
 * @param recordings everything that the card names, in body axes and on its clock
 * @param raw the sources as they were decoded
 * @param comparisons of the checks that are in force, as far as they have been judged
 * @param stale whether a check reads a channel that has stopped or stuck
 * @param leftOut why each automatic estimate that is not in the card is not
 */
record LiveResults(
        Card card,
        int revision,
        boolean automatic,
        Map<String, Recording> recordings,
        Map<String, Recording> raw,
        Map<Check, Comparison> comparisons,
        Predicate<Check> stale,
        List<String> leftOut) {
    /** Before a run has begun. */
    static final LiveResults NONE =
            new LiveResults(Card.titled(""), 0, false, Map.of(), Map.of(), Map.of(), check -> true, List.of());

    /** Judges all of it afresh. The events are on the card's clock. */
    Analysis judge(List<Event> events) {
        return judge(card, events).leavingOut(leftOut);
    }

    /** Another card on the same samples, to find its mistakes. An estimate that it adds or changes has none yet. */
    Analysis tried(Card other) {
        return judge(LiveCard.causal(other), List.of());
    }

    /** With no check fresh. */
    LiveResults halted() {
        return new LiveResults(card, revision, automatic, recordings, raw, comparisons, check -> true, leftOut);
    }

    /**
     * An earlier judgement with the newest samples and events, at no cost.
     * Its figures stay as they were, but what is still being flown does not pass without a fresh answer.
     */
    Analysis onTopOf(Analysis earlier, List<Event> events, Predicate<Event> underWay) {
        Map<String, Recording> known = new HashMap<>(recordings);
        known.keySet().retainAll(earlier.card().names());
        return earlier.updated(
                known,
                Stream.concat(earlier.writtenEvents().stream(), events.stream()).toList(),
                earlier.results().stream()
                        .map(result -> result.isNotFlown() ? upcoming(result) : grown(result, events, underWay))
                        .toList());
    }

    private Analysis judge(Card judged, List<Event> events) {
        Map<String, Recording> supplied = new HashMap<>();
        judged.dataSources()
                .forEach(source ->
                        supplied.put(source.name(), raw.getOrDefault(source.name(), Recording.of(source.name()))));
        for (Estimate estimate : judged.estimates()) {
            Recording output = card.estimates().contains(estimate) ? recordings.get(estimate.name()) : null;
            supplied.put(estimate.name(), output == null ? Recording.of(estimate.name()) : output);
        }
        Source first = judged.sources().get(0);
        double offset = first.settings().number(Source.OFFSET);
        supplied.computeIfPresent(
                first.name(),
                (name, reference) -> reference.withEvents(
                        events.stream().map(event -> event.shifted(-offset)).toList()));
        return Analysis.of(judged, supplied);
    }

    /** The next point's checks have their newest error, to get on condition by, and no others, since none counts yet. */
    private CheckResult upcoming(CheckResult notFlown) {
        Comparison latest = comparisons.get(notFlown.check());
        if (latest == null
                || stale.test(notFlown.check())
                || latest.errors().isEmpty()
                || !latest.channel().equals(notFlown.channel())) {
            return notFlown;
        }
        double newest = latest.errors().span().end();
        return notFlown.grown(notFlown.point(), latest.within(new Span(newest, newest)));
    }

    private CheckResult grown(CheckResult result, List<Event> events, Predicate<Event> underWay) {
        Event point = result.point();
        // The open point has grown longer since, and is still the same point.
        for (Event event : events) {
            if (point != null
                    && event.kind() == point.kind()
                    && event.text().equals(point.text())
                    && Math.abs(event.span().start() - point.span().start()) < 1e-6) {
                point = event;
            }
        }
        if (point != null && !underWay.test(point)) {
            return result.grown(point, result.comparison());
        }
        Comparison latest = comparisons.get(result.check());
        if (latest == null || !latest.channel().equals(result.channel())) {
            latest = result.comparison();
        } else if (point != null) {
            latest = latest.within(point.span());
        }
        CheckResult grown = isBrokenSince(result, latest)
                ? result.grown(point, latest).withVerdict(Verdict.FAIL, result.timeCoverage())
                : result.grown(point, latest);
        return stale.test(result.check()) ? grown.stale() : grown;
    }

    /** Where one sample is enough to fail, a pass must not wait for the next judgement to end. */
    private static boolean isBrokenSince(CheckResult judged, Comparison latest) {
        Series counted = judged.comparison().errors();
        return judged.verdict() == Verdict.PASS
                && judged.tolerance().requiredPercent() == 100
                && !counted.isEmpty()
                && Arrays.stream(latest.errors()
                                .within(new Span(counted.span().end(), Double.MAX_VALUE))
                                .values())
                        .anyMatch(judged.tolerance()::isExceededBy);
    }
}
