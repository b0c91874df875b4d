package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Version;
import io.sortie.format.capture.CaptureDecoder;
import io.sortie.format.capture.Entry;
import io.sortie.format.capture.Manifest;
import io.sortie.live.revision.LiveCard;
import io.sortie.live.revision.Revision;
import io.sortie.live.stage.LiveSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;

/** A run's links as the monitor has them: their decoder, a watch on each, and each source's samples. */
final class MonitoredLinks {
    private static final Set<Entry.Kind> OF_A_LINK = EnumSet.of(
            Entry.Kind.BYTES, Entry.Kind.PACKET, Entry.Kind.LINK_UP, Entry.Kind.LINK_DOWN, Entry.Kind.REFUSED);

    private final CaptureDecoder decoder;
    /** By source, as are the next three. A source whose link is changed keeps its samples. */
    private final Map<String, RecordingBuilder> samples = new HashMap<>();

    private final Map<String, LiveSource> sources = new LinkedHashMap<>();
    private final Map<String, LinkWatch> watches = new LinkedHashMap<>();
    private final Map<String, DoubleSupplier> heard = new HashMap<>();
    /** The source at each place of the manifest. */
    private final List<String> feeds = new ArrayList<>();

    private Card card = Card.titled("");

    MonitoredLinks(Revision first) {
        Manifest manifest = first.manifest();
        manifest.feeds().forEach(feed -> feeds.add(feed.name()));
        decoder = new CaptureDecoder(
                manifest.feeds(), feeds.stream().map(this::samplesOf).toList());
        watch(first, 0);
        if (!manifest.release().equals(Version.current())) {
            samplesOf(feeds.get(0))
                    .note(Note.info(
                            "recorded by Sortie " + manifest.release() + ", whose estimates may have differed"));
        }
    }

    /** Takes on the links that another card opens, and what it says of each source. */
    void follow(Revision next) {
        int known = feeds.size();
        next.manifest().feeds().stream().skip(known).forEach(feed -> {
            decoder.add(feed, samplesOf(feed.name()));
            feeds.add(feed.name());
        });
        watch(next, known);
    }

    CaptureDecoder decoder() {
        return decoder;
    }

    /** By name. It follows the card. */
    Map<String, LiveSource> sources() {
        return Collections.unmodifiableMap(sources);
    }

    /** By source, when its link last brought a sample. It follows the card. */
    Map<String, DoubleSupplier> heard() {
        return Collections.unmodifiableMap(heard);
    }

    /** Whether an entry is of a link that no card so far has opened. */
    boolean isStranger(Entry entry) {
        return entry.subject() >= feeds.size() && OF_A_LINK.contains(entry.kind());
    }

    void accept(Entry entry) {
        decoder.accept(entry);
        if (OF_A_LINK.contains(entry.kind())) {
            Objects.requireNonNull(watches.get(feeds.get(entry.subject()))).accept(entry);
        }
    }

    /** {@code stamp} places a moment of the station's clock on the card's. */
    void tick(Alarms alarms, DoubleFunction<DoubleSupplier> stamp) {
        watches.values().forEach(watch -> watch.tick(decoder.arrival(), alarms, stamp));
    }

    void finish() {
        decoder.finish();
        sources.values().forEach(LiveSource::noteUnseen);
    }

    List<LinkStatus> status() {
        return watches.values().stream()
                .map(watch -> watch.status(decoder.arrival()))
                .toList();
    }

    /** The sources as they were decoded. Samples that came late are sorted in only when the run is {@code over}. */
    Map<String, Recording> raw(boolean over) {
        Map<String, Recording> raw = new HashMap<>();
        samples.forEach((name, own) -> raw.put(name, over ? own.build() : own.snapshot()));
        return raw;
    }

    private void watch(Revision next, int knownFeeds) {
        for (Source stored : next.card().dataSources()) {
            String name = stored.name();
            int place = feeds.lastIndexOf(name);
            Source before = card.sources().stream()
                    .filter(one -> one.name().equals(name))
                    .findFirst()
                    .orElse(Source.named(name));
            if (place >= knownFeeds
                    || !before.settings()
                            .text(Source.STALE)
                            .equals(stored.settings().text(Source.STALE))) {
                watches.put(
                        name,
                        new LinkWatch(next.manifest().feeds().get(next.feedOf(name)), stored, decoder.source(place)));
                heard.put(name, () -> decoder.source(feeds.lastIndexOf(name)).lastSample());
            }
            if (!stored.equals(before)) {
                sources.put(name, new LiveSource(LiveCard.causal(stored), samplesOf(name)));
                LiveCard.omissions(stored).stream()
                        .filter(omission -> !LiveCard.omissions(before).contains(omission))
                        .forEach(omission -> samplesOf(name).note(Note.assumed(omission)));
            }
        }
        card = next.card();
    }

    private RecordingBuilder samplesOf(String source) {
        return samples.computeIfAbsent(source, RecordingBuilder::new);
    }
}
