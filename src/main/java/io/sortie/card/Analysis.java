package io.sortie.card;

import io.sortie.card.resolve.RecordedStages;
import io.sortie.card.resolve.Resolver;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Internal;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.plausibility.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What running a card gives: its recordings on one clock, its test points, and a result for each check. Immutable. Each
 * way to make one throws {@link BadInputException} for a mistake in the card or a file that cannot be read.
 */
public final class Analysis {
    private final RecordedStages stages;
    private final Resolver resolver;
    private final Map<String, Recording> recordings;
    private final Timetable timetable;
    private final List<Event> events;
    private final List<CheckResult> results;
    private final List<String> leftOut;
    private final List<PlotSpec> plots;
    private final Supplier<Map<String, List<Finding>>> findings;

    private Analysis(
            RecordedStages stages,
            Resolver resolver,
            Timetable timetable,
            List<Event> events,
            List<CheckResult> results,
            List<String> leftOut,
            List<PlotSpec> plots,
            Supplier<Map<String, List<Finding>>> findings) {
        this.findings = findings;
        this.plots = plots;
        this.leftOut = List.copyOf(leftOut);
        this.stages = stages;
        this.resolver = resolver;
        this.recordings = resolver.recordings();
        this.timetable = timetable;
        this.events = List.copyOf(events);
        this.results = List.copyOf(results);
    }

    public static Analysis run(Card card) {
        return run(card, Progress.NONE);
    }

    public static Analysis run(Card card, Progress progress) {
        return run(card, new RecordedStages(Map.of(), progress), progress);
    }

    /**
     * With recordings that are at hand, by name. One for a source stands in for its file, and still gets the card's
     * mount, role and offset. One for an estimate stands in for running it.
     */
    public static Analysis of(Card card, Map<String, Recording> supplied) {
        return run(card, new RecordedStages(supplied, Progress.NONE), Progress.NONE);
    }

    /** As {@link #run}, but a source that has only a link is empty, as it is before the flight. */
    @Internal
    public static Analysis beforeFlight(Card card, Progress progress) {
        Map<String, Recording> nothingYet = card.sources().stream()
                .filter(source -> source.file().isEmpty() && source.live().isPresent())
                .collect(Collectors.toMap(Source::name, source -> Recording.of(source.name())));
        return run(card, new RecordedStages(nothingYet, progress), progress);
    }

    /** A recording with no card: its automatic card, without the estimators that turn out to have no answer. */
    public static Analysis automatic(Source source, Progress progress) {
        RecordedStages stages = new RecordedStages(Map.of(), progress);
        Recording flight = new Resolver(Card.titled("").with(source), stages).recording(source.name());
        List<String> refusals = new ArrayList<>();
        Card working = new Resolver(Cards.automatic(source, flight), stages).answered(estimate -> true, refusals::add);
        return run(working, stages, progress).leavingOut(refusals);
    }

    private static Analysis run(Card card, RecordedStages stages, Progress progress) {
        if (card.sources().isEmpty()) {
            throw new BadInputException("the card has no source; add a recording");
        }
        Resolver resolver = new Resolver(card, stages);
        resolver.recordings();
        Judging judging = new Judging(resolver);
        return new Analysis(
                stages,
                resolver,
                judging.timetable(),
                judging.timetable().events(),
                judging.results(progress),
                List.of(),
                List.of(),
                stages::findings);
    }

    /** Runs an edit of this card. Files are not read again, nor estimates run again, unless the edit touches them. */
    public Analysis rerun(Card edited, Progress progress) {
        return run(edited, stages.afterEdit(card(), edited, progress), progress)
                .leavingOut(edited.dataSources().equals(card().dataSources()) ? leftOut : List.of());
    }

    /**
     * With newer parts and no work done, for a live run that grows them itself. The recordings are already in body
     * axes and on the card's clock.
     */
    public Analysis updated(Map<String, Recording> latest, List<Event> newEvents, List<CheckResult> newResults) {
        return new Analysis(
                stages, resolver.holding(latest), timetable, newEvents, newResults, leftOut, plots, findings);
    }

    /** With a line for each thing that would have been in it and is not, for its {@link #warnings}. */
    @Internal
    public Analysis leavingOut(List<String> what) {
        return new Analysis(stages, resolver, timetable, events, results, what, plots, findings);
    }

    /** With the plots that were watched in flight. */
    @Internal
    public Analysis showing(List<PlotSpec> watched) {
        return new Analysis(stages, resolver, timetable, events, results, leftOut, List.copyOf(watched), findings);
    }

    /** With the findings of an earlier moment of a live run, which spares looking again. */
    @Internal
    public Analysis withFindings(Map<String, List<Finding>> known) {
        return new Analysis(stages, resolver, timetable, events, results, leftOut, plots, () -> known);
    }

    /** The plots to open on; empty if none were chosen. */
    @Internal
    public List<PlotSpec> plots() {
        return plots;
    }

    /**
     * A line for each channel that the others show to be wrong, for each thing that was left out, and for each that the
     * card probably does not do as its writer meant. The recordings have their own {@linkplain Recording#notes notes}.
     *
     * @param shown the units in which its figures will be read
     */
    public List<String> warnings(UnitSystem shown) {
        return Stream.concat(CardWarnings.ofFindings(this).stream(), cardWarnings(shown).stream())
                .toList();
    }

    /** By source, the channels that cannot be right. They are among its warnings, and decide nothing. */
    @Internal
    public Map<String, List<Finding>> findings() {
        return findings.get();
    }

    /** Its warnings but for the {@link #findings}. */
    @Internal
    public List<String> cardWarnings(UnitSystem shown) {
        return Stream.concat(leftOut.stream(), CardWarnings.of(this, shown).stream())
                .toList();
    }

    /** Those of its warnings that hold before any sample has come. */
    @Internal
    public List<String> unitWarnings(UnitSystem shown) {
        return CardWarnings.ofUnits(this, shown);
    }

    public Card card() {
        return resolver.card();
    }

    /** Sources, estimates and derived channels by their names in the card. */
    public Map<String, Recording> recordings() {
        return recordings;
    }

    /**
     * The channel that a card calls SOURCE.channel, in SI and on the card's clock.
     *
     * @throws BadInputException if there is none of that name
     */
    public Series series(String reference) {
        return resolver.series(reference);
    }

    /** One of its {@link #recordings}. */
    @Internal
    public Recording recording(String name) {
        return resolver.recording(name);
    }

    /** SOURCE.channel, if it has samples. */
    @Internal
    public Optional<Series> find(String reference) {
        return Optional.ofNullable(recordings.get(References.owner(reference)))
                .flatMap(recording -> recording.find(References.channel(reference)));
    }

    /** The first source's span in seconds. Unless a card says otherwise, its points count their seconds from its start. */
    public Span span() {
        return recordings.values().iterator().next().span();
    }

    @Internal
    public SortieClock clock() {
        return SortieClock.of(card(), recordings.values().iterator().next());
    }

    /** The seconds that were added to each source's clock, whether given or found. */
    public Map<String, Double> offsets() {
        return stages.offsets();
    }

    /** The parts per million that were taken out of each source's clock, where any were. */
    @Internal
    public Map<String, Double> drifts() {
        return stages.drifts();
    }

    /** The card's timed points in its order and its remarks, then the points, remarks and alarms that were recorded with the sources. */
    public List<Event> events() {
        return events;
    }

    /** Those of its events that the card itself gives. */
    @Internal
    public List<Event> writtenEvents() {
        return timetable.written();
    }

    /** The card's point that an event, or a result's point, is a run of; one that was only marked has none. */
    @Internal
    public Optional<Point> pointOf(Event event) {
        // A point that is being flown has grown since it was judged.
        return timetable
                .pointOf(event)
                .or(() -> new FlightPlan(card())
                        .flownAs(event.text())
                        .filter(item -> event.kind() == Event.Kind.POINT)
                        .map(FlightPlan.Item::point));
    }

    /** The events that are test points. A planned point that was not flown has results, but no event. */
    public List<Event> points() {
        return events.stream().filter(event -> event.kind() == Event.Kind.POINT).toList();
    }

    /** Those for the whole sortie first, then point by point. */
    public List<CheckResult> results() {
        return results;
    }

    /** A check judged as if a stretch of the sortie were a test point. */
    @Internal
    public CheckResult judgeAt(Check check, Event stretch) {
        return new Judging(resolver).at(check, stretch);
    }

    /** The worst of all results but the baselines'. */
    public Verdict verdict() {
        return Verdict.worst(CheckResult.deciding(results));
    }
}
