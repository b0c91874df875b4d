package io.sortie.card;

import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What running a card gives: its recordings on one clock, its test points, and a result for each check. Immutable. */
public final class Analysis {
    private final Card card;
    private final Map<String, Recording> supplied;
    private final Memo memo;
    private final Wiring wiring;
    private final Map<String, Recording> recordings = new LinkedHashMap<>();
    private final List<Event> events;
    private final List<CheckResult> results;

    private Analysis(Card card, Map<String, Recording> supplied, Memo memo, Progress progress) {
        if (card.sources().isEmpty()) {
            throw new BadInputException("the card has no source; add a recording");
        }
        this.card = card;
        this.supplied = Map.copyOf(supplied);
        this.memo = memo;
        wiring = new Wiring(card, this.supplied, memo, progress);
        card.names().forEach(name -> recordings.put(name, wiring.recording(name)));
        events = findEvents();
        results = judge(progress);
    }

    private Analysis(Analysis base, Map<String, Recording> latest, List<Event> events, List<CheckResult> results) {
        card = base.card;
        supplied = base.supplied;
        memo = base.memo;
        recordings.putAll(base.recordings);
        recordings.putAll(latest);
        wiring = base.wiring.holding(recordings);
        this.events = List.copyOf(events);
        this.results = List.copyOf(results);
    }

    public static Analysis run(Card card) {
        return run(card, Progress.NONE);
    }

    public static Analysis run(Card card, Progress progress) {
        return new Analysis(card, Map.of(), new Memo(), progress);
    }

    /**
     * With recordings that are at hand, by name. One for a source stands in for its file, and still gets the card's
     * mount, role and offset. One for an estimate stands in for running it.
     */
    public static Analysis of(Card card, Map<String, Recording> supplied) {
        return new Analysis(card, supplied, new Memo(), Progress.NONE);
    }

    /** A recording with no card: its automatic card, without the estimators that turn out to have no answer. */
    public static Analysis automatic(Source source, Progress progress) {
        Memo memo = new Memo();
        Card bare = Card.titled("").with(source);
        Card card = Cards.automatic(source, new Wiring(bare, Map.of(), memo, progress).recording(source.name()));
        Wiring trial = new Wiring(card, Map.of(), memo, progress);
        List<Estimate> working = card.estimates().stream()
                .filter(estimate -> answers(trial, estimate))
                .toList();
        List<Check> checks = card.checks().stream()
                .filter(check -> working.stream().anyMatch(estimate -> gives(trial.recording(estimate.name()), check)))
                .toList();
        return new Analysis(card.withEstimates(working).withChecks(checks), Map.of(), memo, progress);
    }

    /** Runs an edit of this card. Files are not read again, nor estimates run again, unless the edit touches them. */
    public Analysis rerun(Card edited, Progress progress) {
        Map<String, Recording> kept = new HashMap<>(supplied);
        card.estimates().stream()
                .filter(estimate -> !edited.estimates().contains(estimate)
                        || !edited.sources().equals(card.sources()))
                .forEach(estimate -> kept.remove(estimate.name()));
        return new Analysis(edited, kept, memo.next(), progress);
    }

    /**
     * With newer parts and no work done, for a live run that grows them itself. The recordings are already in body
     * axes and on the card's clock.
     */
    public Analysis updated(Map<String, Recording> latest, List<Event> newEvents, List<CheckResult> newResults) {
        return new Analysis(this, latest, newEvents, newResults);
    }

    public Card card() {
        return card;
    }

    /** Sources, estimates and derived channels by their names in the card. */
    public Map<String, Recording> recordings() {
        return Collections.unmodifiableMap(recordings);
    }

    /** The channel that a card calls SOURCE.channel. */
    public Series series(String reference) {
        synchronized (wiring) {
            return wiring.series(reference);
        }
    }

    /** The first source's span. A card's points count their seconds from its start. */
    public Span span() {
        return recordings.values().iterator().next().span();
    }

    /** What was added to each source's clock, whether given or found. */
    public Map<String, Double> offsets() {
        return Collections.unmodifiableMap(wiring.offsets());
    }

    /** The card's points in its order and its remarks, then the points, remarks and alarms that were recorded with the sources. */
    public List<Event> events() {
        return events;
    }

    /** The events that are test points. */
    public List<Event> points() {
        return events.stream().filter(event -> event.kind() == Event.Kind.POINT).toList();
    }

    /** Those for the whole sortie first, then point by point. */
    public List<CheckResult> results() {
        return results;
    }

    /** The worst of all results. */
    public Verdict verdict() {
        return Verdict.worst(results.stream().map(CheckResult::verdict).toList());
    }

    private List<Event> findEvents() {
        Stream<Event> planned = card.points().stream()
                .map(point ->
                        new Event(Event.Kind.POINT, card.origin().at(point, () -> point.on(span())), point.name()));
        Stream<Event> recorded = card.sources().stream()
                .flatMap(source -> wiring.recording(source.name()).events().stream())
                .distinct()
                .filter(event -> card.points().stream().noneMatch(point -> isCopy(point, event)));
        Stream<Event> remarks = card.remarks().stream()
                .map(remark ->
                        Event.remark(card.origin().at(remark, () -> remark.at().on(span())), remark.text()));
        return Stream.of(planned, remarks, recorded)
                .flatMap(Function.identity())
                .toList();
    }

    /** A recorded point that was saved into the card is not judged twice. */
    private boolean isCopy(Point point, Event event) {
        return event.kind() == Event.Kind.POINT
                && point.name().equals(event.text())
                && point.on(span()).intersection(event.span()).isPresent();
    }

    private List<CheckResult> judge(Progress progress) {
        List<Event> points = points();
        List<CheckResult> judged = new ArrayList<>();
        for (Check check : card.checks()) {
            progress.report(
                    "Checking " + check.label(),
                    (double) card.checks().indexOf(check) / card.checks().size());
            judged.addAll(judge(
                    check,
                    null,
                    judge -> check.kind() == Check.Kind.REPEATABILITY
                            ? List.of(judge.repeatability(repeats(check)))
                            : judge.everywhere(points)));
        }
        for (int i = 0; i < card.points().size(); i++) {
            Event point = points.get(i);
            card.points()
                    .get(i)
                    .checks()
                    .forEach(check -> judged.addAll(judge(check, point, judge -> List.of(judge.at(point)))));
        }
        judged.sort(Comparator.comparingInt(result -> result.isWholeSortie() ? -1 : points.indexOf(result.point())));
        return List.copyOf(judged);
    }

    private List<CheckResult> judge(Check check, @Nullable Event point, Function<Judge, List<CheckResult>> work) {
        try {
            return card.origin()
                    .at(
                            check,
                            () -> work.apply(new Judge(new Measurement(check, card.origin(), wiring::series), span())));
        } catch (NeverSentException silent) {
            Series empty = Series.empty(Channel.of(check.subject(), Units.NONE));
            Comparison none = Comparison.of(empty, empty);
            List<@Nullable Event> places = new ArrayList<>();
            places.add(point);
            // A point must not read as passed while a card-wide check has no data there.
            if (point == null && !check.kind().isSummary() && !check.settings().is(Check.OVER, "sortie")) {
                places.addAll(points());
            }
            return places.stream()
                    .map(place -> new CheckResult(
                            check,
                            place,
                            none,
                            none.statistics(Tolerance.NONE),
                            Verdict.NO_DATA,
                            Double.NaN,
                            String.valueOf(silent.getMessage())))
                    .toList();
        }
    }

    private List<Event> repeats(Check check) {
        Optional<String> group = check.settings().find(Check.GROUP);
        if (group.isEmpty()) {
            return points();
        }
        List<String> groups = card.points().stream().map(Point::group).toList();
        if (!groups.contains(group.get())) {
            throw new BadInputException("no point is in group '" + group.get() + "'; "
                    + Spelling.hint(
                            group.get(),
                            groups.stream()
                                    .filter(name -> !name.isEmpty())
                                    .distinct()
                                    .toList()));
        }
        return IntStream.range(0, groups.size())
                .filter(i -> groups.get(i).equals(group.get()))
                .mapToObj(events::get)
                .toList();
    }

    private static boolean answers(Wiring trial, Estimate estimate) {
        try {
            trial.recording(estimate.name());
            return true;
        } catch (BadInputException unsuited) {
            return false;
        }
    }

    private static boolean gives(Recording estimate, Check check) {
        String subject =
                check.kind() == Check.Kind.POSITION ? check.subject() + "." + Channels.LATITUDE : check.subject();
        return estimate.channelNames().stream().anyMatch(channel -> subject.equals(estimate.name() + "." + channel));
    }
}
