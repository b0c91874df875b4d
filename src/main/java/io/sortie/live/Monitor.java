package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.card.Derived;
import io.sortie.card.PlotSpec;
import io.sortie.card.Source;
import io.sortie.card.resolve.Resolver;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.capture.CaptureDecoder;
import io.sortie.format.capture.Entry;
import io.sortie.format.capture.Manifest;
import io.sortie.format.toml.TomlSection;
import io.sortie.live.revision.LiveCard;
import io.sortie.live.revision.Revision;
import io.sortie.live.stage.LiveStages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Runs a capture's cards on its entries, whether they are arriving or being read back. It reads no clock. */
final class Monitor {
    /** Between looks at the checks. Every sample is judged, however seldom that is. */
    private static final double CHECK_PERIOD_SECONDS = 0.1;

    private final IntFunction<Revision> revisions;
    private final Consumer<String> alarmEntries;
    private final Alarms alarms = new Alarms();
    private final SeenAlarms seen = new SeenAlarms();
    private final MonitoredLinks links;
    private final CaptureDecoder decoder;
    private final CheckWatches checks;
    private Revision revision;
    private Card written;
    private LiveStages stages;
    /** As of the last tick. */
    private Resolver resolver;

    private List<PlotSpec> plots = List.of();
    private int channelCount;
    private double began = Double.NaN;
    private double checkedAt;
    private boolean finished;

    Monitor(Path capture) {
        this(capture, UnaryOperator.identity());
    }

    /** {@code mend} changes how a source is read, for a run that was told wrongly. */
    Monitor(Path capture, UnaryOperator<Source> mend) {
        this(number -> Revision.read(capture, number, mend), entry -> {});
    }

    /** {@code alarmEntries} hears the text of an entry for each alarm that is raised or cleared. */
    Monitor(IntFunction<Revision> revisions, Consumer<String> alarmEntries) {
        this.revisions = revisions;
        this.alarmEntries = alarmEntries;
        revision = revisions.apply(1);
        written = LiveCard.causal(revision.card());
        links = new MonitoredLinks(revision);
        decoder = links.decoder();
        checks = new CheckWatches(new ChannelHealth(links.heard(), () -> now().getAsDouble()));
        stages = newStages();
        resolver = new Resolver(written, stages);
        resolver.recordings();
        checks.follow(written, "", Double.NEGATIVE_INFINITY, checkAlarms(), now());
    }

    void accept(Entry entry) {
        if (entry.kind() == Entry.Kind.ALARM) {
            seen.accept(entry);
            return;
        }
        began = Double.isNaN(began) ? entry.arrival() : began;
        if (links.isStranger(entry)) {
            // The change that opened its link was lost to damage.
            change(revisions.apply(Revision.LAST));
        }
        links.accept(entry);
        switch (entry.kind()) {
            case TICK -> advance(false);
            case CHANGE -> change(revisions.apply(entry.subject()));
            case PLOTS ->
                plots = TomlSection.parse(entry.text(), Manifest.LOG).sections("plot").stream()
                        .map(PlotSpec::read)
                        .toList();
            case ACKNOWLEDGE -> {
                alarms.acknowledge(entry.text());
                seen.acknowledge(entry.text());
            }
            case FAULT -> {
                alarms.clear("station " + entry.subject(), now());
                if (entry.length() > 0) {
                    alarms.raise("station " + entry.subject(), now(), entry::text);
                }
            }
            case LOSS -> {
                alarms.raise("loss", now(), () -> "Data is missing here: " + entry.text());
                alarms.clear("loss", now());
            }
            default -> {}
        }
    }

    /** Takes the whole of a finished log. */
    void replay(Path capture, Progress progress) {
        decoder.replay(capture, progress, this::accept);
        finish();
    }

    /** No more entries will come. The capture's card has the last word, since it may have been edited after the flight. */
    void finish() {
        Revision last = revisions.apply(Revision.LAST);
        if (!last.card().equals(revision.card())) {
            change(last);
        }
        links.finish();
        finished = true;
        advance(true);
    }

    LiveSnapshot snapshot() {
        double arrival = decoder.arrival();
        double now = decoder.axis().now(arrival) + offset();
        boolean automatic = revision.isAutomatic();
        List<String> leftOut = new ArrayList<>();
        Card shown = automatic ? resolver.answered(output -> !output.isEmpty(), leftOut::add) : resolver.card();
        Map<String, Recording> recordings = new LinkedHashMap<>(resolver.recordings());
        recordings.keySet().retainAll(shown.names());
        LiveResults results = new LiveResults(
                shown,
                revision.number(),
                automatic,
                recordings,
                links.raw(finished),
                checks.comparisons(resolver),
                checks.stale()::contains,
                finished ? leftOut : List.of());
        return new LiveSnapshot(
                now,
                Double.isNaN(began) ? 0 : arrival - began,
                links.status(),
                seen.beside(alarms.list(now), now, offset(), finished),
                marks(),
                decoder.marks().openPoint(),
                plots,
                results);
    }

    /** Estimates and checks go on as they are, unless something that they may read has changed. */
    private void change(Revision next) {
        Card before = resolver.card();
        Card card = LiveCard.causal(next.card());
        boolean afresh = revision.isAutomatic()
                || !card.dataSources().containsAll(before.dataSources())
                || !card.estimates().containsAll(before.estimates())
                || !card.derived().containsAll(before.derived());
        if (afresh) {
            checks.forget(checkAlarms(), now());
            before.names().forEach(name -> alarms.clear(name, now()));
            before.derived().forEach(one -> alarms.clear(Derived.GROUP + "." + one.name(), now()));
        }
        before.points().forEach(point -> alarms.clear("point " + point.name(), now()));
        double offset = offset();
        revision = next;
        written = card;
        channelCount = 0;
        alarms.shift(offset() - offset);
        links.follow(next);
        stages = afresh ? newStages() : stages;
        resolver = new Resolver(written, stages);
        resolver.recordings();
        double since = decoder.axis().isStarted() ? now().getAsDouble() : Double.NEGATIVE_INFINITY;
        checks.follow(written, " of card " + next.number(), since, checkAlarms(), now());
        checkedAt = 0;
        advance(false);
    }

    private LiveStages newStages() {
        return new LiveStages(
                links.sources(), (name, why) -> checkAlarms().raise(name, now(), () -> name + " has stopped: " + why));
    }

    private void advance(boolean last) {
        double arrival = decoder.arrival();
        links.tick(alarms, this::stamp);
        stages.tick(arrival, last);
        resolver = new Resolver(revision.isAutomatic() ? automaticCard(last) : written, stages);
        resolver.recordings();
        if (last || arrival - checkedAt >= CHECK_PERIOD_SECONDS) {
            checkedAt = arrival;
            checks.advance(new CheckWatches.Look(resolver, arrival, now(), markedPoints(), checkAlarms()));
        }
        seen.tick(arrival, decoder.axis());
        double now = now().getAsDouble();
        alarms.takeNews(now)
                .forEach((number, alarm) -> alarmEntries.accept(SeenAlarms.entry(number, alarm, arrival, now)));
    }

    /** It grows as the sources' channels appear. */
    private Card automaticCard(boolean last) {
        Resolver bare = new Resolver(written, stages);
        int count = bare.recordings().values().stream()
                .mapToInt(source -> source.allSeries().size())
                .sum();
        if (count == channelCount && !last) {
            return resolver.card();
        }
        channelCount = count;
        Card grown = LiveCard.automatic(bare);
        checks.follow(grown, "", Double.NEGATIVE_INFINITY, checkAlarms(), now());
        return grown;
    }

    /** Nobody asked for the automatic checks, so they are charted but their alarms go nowhere. */
    private Alarms checkAlarms() {
        return revision.isAutomatic() ? new Alarms() : alarms;
    }

    private List<Event> marks() {
        return decoder.marks().events(decoder.arrival()).stream()
                .map(mark -> mark.shifted(offset()))
                .toList();
    }

    /** The open one has no end, since another source's samples may lie ahead of the present. */
    private List<Event> markedPoints() {
        List<Event> points = marks().stream()
                .filter(mark -> mark.kind() == Event.Kind.POINT)
                .collect(Collectors.toCollection(ArrayList::new));
        if (decoder.marks().openPoint().isPresent()) {
            Event open = points.remove(points.size() - 1);
            points.add(new Event(open.kind(), new Span(open.span().start(), Double.POSITIVE_INFINITY), open.text()));
        }
        return points;
    }

    /** What the card adds to the time axis. */
    private double offset() {
        return written.sources().get(0).settings().number(Source.OFFSET);
    }

    private DoubleSupplier now() {
        return stamp(decoder.arrival());
    }

    private DoubleSupplier stamp(double arrival) {
        DoubleSupplier onAxis = decoder.axis().stamp(arrival);
        double offset = offset();
        return () -> onAxis.getAsDouble() + offset;
    }
}
