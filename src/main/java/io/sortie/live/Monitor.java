package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Point;
import io.sortie.card.Source;
import io.sortie.compare.Comparison;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Span;
import io.sortie.data.Version;
import io.sortie.format.capture.CaptureDecoder;
import io.sortie.format.capture.Entry;
import io.sortie.format.capture.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Runs a capture's card on its entries, whether they are arriving or being read back. It reads no clock. */
final class Monitor {
    /** Seconds between looks at the checks. Every sample is judged, however seldom that is. */
    private static final double CHECK_PERIOD = 0.1;

    private final Card written;
    private final boolean automatic;
    private final List<LiveSource> sources;
    private final CaptureDecoder decoder;
    private final List<LinkWatch> links = new ArrayList<>();
    private final Shelf shelf = new Shelf();
    private final Alarms alarms = new Alarms();
    private final Map<String, Stage> stages = new LinkedHashMap<>();
    private final Map<Check, CheckWatch> checks = new LinkedHashMap<>();
    private final Map<CheckWatch, Point> pointChecks = new LinkedHashMap<>();
    private List<Stage> order = List.of();
    private Card card;
    private int channelCount;
    private double began = Double.NaN;
    private double checkedAt;
    private boolean finished;

    Monitor(Path capture) {
        Manifest manifest = Manifest.read(capture);
        Card stored = Cards.read(capture.resolve(Manifest.CARD));
        if (!stored.sources().stream()
                .map(Source::name)
                .toList()
                .equals(manifest.feeds().stream().map(Manifest.Feed::name).toList())) {
            throw new BadInputException(capture.resolve(Manifest.CARD)
                    + ": its sources are not those that were recorded; put their names and order back");
        }
        written = Plan.causal(stored);
        automatic = manifest.automatic() && Plan.isBare(stored);
        card = written;
        sources = written.sources().stream().map(LiveSource::new).toList();
        decoder = new CaptureDecoder(
                manifest.feeds(), sources.stream().map(LiveSource::raw).toList());
        for (int i = 0; i < sources.size(); i++) {
            RecordingBuilder raw = sources.get(i).raw();
            links.add(new LinkWatch(manifest.feeds().get(i), written.sources().get(i), decoder.source(i)));
            Plan.omissions(stored.sources().get(i)).forEach(omission -> raw.note(Note.assumed(omission)));
            shelf.put(sources.get(i).name(), sources.get(i).placed());
        }
        if (!manifest.release().equals(Version.current())) {
            sources.get(0)
                    .raw()
                    .note(Note.info(
                            "recorded by Sortie " + manifest.release() + ", whose estimates may have differed"));
        }
        adopt(written);
    }

    void accept(Entry entry) {
        began = Double.isNaN(began) ? entry.arrival() : began;
        decoder.accept(entry);
        switch (entry.kind()) {
            case BYTES, PACKET, LINK_UP, LINK_DOWN, REFUSED ->
                links.get(entry.subject()).accept(entry);
            case TICK -> advance(false);
            case ACKNOWLEDGE -> alarms.acknowledge(entry.text());
            case FAULT -> {
                alarms.clear("station " + entry.subject(), stamp(entry.arrival()));
                if (entry.length() > 0) {
                    alarms.raise("station " + entry.subject(), stamp(entry.arrival()), entry::text);
                }
            }
            case LOSS -> {
                alarms.raise("loss", stamp(entry.arrival()), () -> "Data is missing here: " + entry.text());
                alarms.clear("loss", stamp(entry.arrival()));
            }
            case POINT, REMARK, LABEL, END -> {}
        }
    }

    /** No more entries will come. */
    void finish() {
        decoder.finish();
        sources.forEach(LiveSource::noteUnseen);
        finished = true;
        advance(true);
    }

    LiveSnapshot snapshot() {
        double arrival = decoder.arrival();
        double offset = sources.get(0).offset();
        double now = decoder.axis().now(arrival) + offset;
        Card shown = automatic ? Plan.fruitful(card, shelf) : card;
        Map<String, Recording> recordings = new LinkedHashMap<>();
        shown.names().forEach(name -> recordings.put(name, shelf.recording(name)));
        Map<String, Recording> raw = new HashMap<>();
        sources.forEach(source -> raw.put(
                source.name(), finished ? source.raw().build() : source.raw().snapshot()));
        Map<Check, Comparison> comparisons = new HashMap<>();
        checks.forEach((check, watch) -> watch.comparison(shelf).ifPresent(grown -> comparisons.put(check, grown)));
        return new LiveSnapshot(
                now,
                Double.isNaN(began) ? 0 : arrival - began,
                links.stream().map(link -> link.status(arrival)).toList(),
                alarms.list(now),
                marks(),
                decoder.marks().openPoint(),
                new Findings(shown, automatic, recordings, raw, comparisons));
    }

    private void advance(boolean last) {
        double arrival = decoder.arrival();
        DoubleSupplier now = stamp(arrival);
        sources.forEach(source -> shelf.put(source.name(), source.placed()));
        links.forEach(link -> link.tick(arrival, alarms, this::stamp));
        int count = sources.stream()
                .mapToInt(source -> shelf.recording(source.name()).allSeries().size())
                .sum();
        if (automatic && (count != channelCount || last)) {
            channelCount = count;
            adopt(Plan.automatic(written, shelf));
        }
        // Nobody asked for the automatic checks, so they are charted but raise no alarm.
        Alarms raised = automatic ? new Alarms() : alarms;
        for (Stage stage : order) {
            stage.advance(shelf, arrival, last);
            if (!stage.failure().isEmpty()) {
                raised.raise(stage.name(), now, () -> stage.name() + " has stopped: " + stage.failure());
            }
        }
        if (last || arrival - checkedAt >= CHECK_PERIOD) {
            checkedAt = arrival;
            checks.values().forEach(watch -> watch.advance(shelf, arrival, now, inForce(watch.check()), raised));
            pointChecks.forEach(
                    (watch, point) -> watch.advance(shelf, arrival, now, during(Stream.of(point), List.of()), raised));
        }
    }

    private void adopt(Card next) {
        card = next;
        next.derived().stream().map(LiveDerived::new).forEach(stage -> stages.putIfAbsent(stage.name(), stage));
        next.estimates()
                .forEach(estimate -> stages.computeIfAbsent(estimate.name(), name -> new LiveEstimate(estimate)));
        order = Plan.inOrder(stages.values());
        checks.keySet().retainAll(next.checks());
        for (Check check : next.checks()) {
            if (!check.kind().isSummary()) {
                checks.putIfAbsent(
                        check, new CheckWatch("check " + (next.checks().indexOf(check) + 1), check));
            }
        }
        for (Point point : next.points()) {
            point.checks().stream()
                    .filter(check -> !check.kind().isSummary())
                    .forEach(check ->
                            pointChecks.put(new CheckWatch("point check " + (pointChecks.size() + 1), check), point));
        }
    }

    private DoublePredicate inForce(Check check) {
        return check.settings().is(Check.OVER, "points") ? during(card.points().stream(), marks()) : time -> true;
    }

    /** Whether a time lies in one of the card's points, or in one that the engineer marked. */
    private DoublePredicate during(Stream<Point> planned, List<Event> marks) {
        Recording first = shelf.recording(sources.get(0).name());
        List<Span> spans = Stream.concat(
                        planned.filter(point -> !first.isEmpty())
                                .flatMap(point -> spanOf(point, first.span()).stream()),
                        marks.stream()
                                .filter(mark -> mark.kind() == Event.Kind.POINT)
                                .map(Event::span))
                .toList();
        return time -> spans.stream().anyMatch(span -> span.contains(time));
    }

    private Optional<Span> spanOf(Point point, Span firstSource) {
        try {
            return Optional.of(point.on(firstSource));
        } catch (BadInputException e) {
            alarms.raise("point " + point.name(), stamp(decoder.arrival()), () -> point.name() + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private List<Event> marks() {
        return decoder.marks().events(decoder.arrival()).stream()
                .map(mark -> mark.shifted(sources.get(0).offset()))
                .toList();
    }

    private DoubleSupplier stamp(double arrival) {
        DoubleSupplier onAxis = decoder.axis().stamp(arrival);
        return () -> onAxis.getAsDouble() + sources.get(0).offset();
    }
}
