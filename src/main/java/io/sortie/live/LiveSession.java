package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.format.capture.Entry;
import io.sortie.format.capture.LogFile;
import io.sortie.format.capture.Manifest;
import io.sortie.format.capture.MovingLog;
import io.sortie.format.capture.SpareFolders;
import io.sortie.link.Backlog;
import io.sortie.link.LinkAddress;
import io.sortie.link.Outlet;
import io.sortie.link.Recorder;
import io.sortie.link.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * A card running on its links, and being recorded. Any thread may call it.
 *
 * <p>Each link, the recorder and the monitor has a thread of its own, and none waits for another: a slow estimator or
 * window can make the display late, but cannot cost the capture a byte.
 */
public final class LiveSession implements AutoCloseable {
    private static final long TICK_NANOS = 30_000_000;
    private static final long MOST_UNSEEN_BYTES = 128L << 20;
    private static final int RECORDER = 0;
    private static final int OUTPUT = 1;
    private static final int LISTENER = 1000;
    private static final int SPARE = 1001;

    private final Path folder;
    private final Station station;
    private final MovingLog log;
    private final Recorder recorder;
    private final Journal journal;
    private final Backlog unseen =
            new Backlog(MOST_UNSEEN_BYTES, "the display fell too far behind; the capture has them");
    private final List<Consumer<LiveSnapshot>> listeners = new CopyOnWriteArrayList<>();
    private final Set<Consumer<LiveSnapshot>> failedListeners = new HashSet<>();
    private final List<HudFeed> outputs = new CopyOnWriteArrayList<>();
    private final BackgroundJudge verdicts;
    private final Thread watcher;
    private final Thread ticker;
    private volatile LiveSnapshot snapshot;
    private volatile long seenUpTo;
    private volatile boolean closing;
    private volatile String failure = "";
    private int marks;
    private boolean pointOpen;

    private LiveSession(Path folder, Station station, MovingLog log, Recorder recorder) {
        this.folder = folder;
        this.station = station;
        this.log = log;
        this.recorder = recorder;
        Monitor monitor = new Monitor(folder);
        snapshot = monitor.snapshot();
        verdicts = new BackgroundJudge(snapshot);
        journal = new Journal(entry -> {
            recorder.append(entry);
            unseen.add(entry);
        });
        seenUpTo = journal.micros();
        journal.tick();
        watcher = Threads.start("monitor", () -> watch(monitor));
        ticker = Threads.start("ticks", this::tick);
        for (int i = 0; i < station.links().size(); i++) {
            station.links().get(i).start(journal.receiver(i));
        }
    }

    /**
     * Opens the card's links and starts recording into a folder that holds no capture. A card with nothing but sources
     * runs whatever their channels allow.
     *
     * @throws BadInputException for a mistake in the card, a port that cannot be taken, or a folder that is in use
     */
    public static LiveSession start(Card card, Path folder) {
        return start(card, folder, SpareFolders.usualPlaces());
    }

    /** With the places to go on in if the disk fails, the best first. */
    @Internal
    public static LiveSession start(Card card, Path folder, List<Path> spares) {
        Manifest.requireVacant(folder);
        Station station = new Station(card);
        Recorder recorder = null;
        try {
            Files.createDirectories(folder);
            MovingLog log =
                    new MovingLog(new LogFile(folder.resolve(Manifest.LOG)), copy -> Threads.start("spare copy", copy));
            recorder = Recorder.on(log);
            station.describe(folder);
            log.allow(new SpareFolders(folder, spares));
            return new LiveSession(folder, station, log, recorder);
        } catch (IOException | RuntimeException e) {
            station.close();
            if (recorder != null) {
                recorder.close();
            }
            throw e instanceof IOException failed ? BadInputException.of(folder, failed) : (RuntimeException) e;
        }
    }

    /** The card for bare links. Each source is named by its {@code ?name=}, or else after its kind of link. */
    public static Card cardFor(List<String> addresses) {
        List<LinkAddress> parsed = addresses.stream().map(LinkAddress::parse).toList();
        List<String> kinds = parsed.stream()
                .map(address -> address.kind().prefix().split("[-:]", 2)[0])
                .toList();
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < parsed.size(); i++) {
            String usual = kinds.get(i) + (Collections.frequency(kinds, kinds.get(i)) > 1 ? i + 1 : "");
            sources.add(Source.named(parsed.get(i).option("name").orElse(usual)).with(Source.LIVE, addresses.get(i)));
        }
        return Card.titled("Live run").withSources(sources);
    }

    /** The capture that is being written: the folder that was asked for, or a spare if that one's disk has failed. */
    public Path folder() {
        return log.folder();
    }

    /** What the engineer should know at the start, such as a listener that is open to the network. */
    public List<String> warnings() {
        return station.warnings();
    }

    /** The latest, at most a tick old. After {@link #close} it is the whole run. */
    public LiveSnapshot snapshot() {
        return snapshot;
    }

    /** Hears each new snapshot on the monitor's thread, which it must not hold up. If it throws, that is an alarm. */
    public void onSnapshot(Consumer<LiveSnapshot> listener) {
        listeners.add(listener);
    }

    /**
     * A snapshot as an analysis, at once. Its samples and events are the snapshot's; its statistics and verdicts are
     * renewed in the background about once a second. {@link LiveSnapshot#analyze} has none of that lag.
     */
    public Analysis view(LiveSnapshot latest) {
        return verdicts.onto(latest);
    }

    /** How many seconds the snapshot is behind the links. */
    public double lag() {
        return Math.max(0, journal.micros() - seenUpTo) / 1e6;
    }

    public long recordedBytes() {
        return recorder.bytesWritten();
    }

    /** Starts a test point and gives true, or ends the one that is open. A blank name numbers it. */
    public synchronized boolean togglePoint(String name) {
        marks += pointOpen ? 0 : 1;
        pointOpen = !pointOpen;
        journal.add(Entry.Kind.POINT, 0, name.strip());
        return pointOpen;
    }

    /** Drops a note now, and gives its place among the marks, so that its words can follow through {@link #label}. */
    public synchronized int remark(String text) {
        journal.add(Entry.Kind.REMARK, 0, text.strip());
        return marks++;
    }

    /** Gives new words to the point or note at that place in {@link LiveSnapshot#marks}. */
    public void label(int mark, String text) {
        if (!text.isBlank()) {
            journal.add(Entry.Kind.LABEL, mark, text.strip());
        }
    }

    /** Acknowledges this alarm and the earlier ones of its cause. */
    public void acknowledge(Alarm alarm) {
        journal.add(Entry.Kind.ACKNOWLEDGE, 0, alarm.key());
    }

    /**
     * Sends START_DATA lines until the run ends. A receiver that is not there raises an alarm, and is tried again.
     *
     * @param from the sources and estimates to take each value from, the first that has it; empty for the card's
     *     estimates, the last first, and then its sources
     */
    public void feedHud(Outlet outlet, List<String> from) {
        int part = OUTPUT + outputs.size();
        HudFeed feed = new HudFeed(outlet, from, this::lag, trouble -> journal.add(Entry.Kind.FAULT, part, trouble));
        outputs.add(feed);
        onSnapshot(feed::offer);
    }

    /** Whether the disk is taking what arrives. */
    public boolean isRecording() {
        return recorder.isWriting();
    }

    /** After {@link #close}: why the capture or the last snapshot is not whole; empty if both are. */
    public String shortfall() {
        if (!recorder.isComplete()) {
            return folder() + ": the disk did not take all of the capture; what it took still opens";
        }
        if (log.whyMoved().isEmpty()) {
            return failure;
        }
        String rest = log.hasEarlierPart()
                ? "the whole capture is in " + folder()
                : "the rest is in " + folder() + ", which lacks a part that could not be copied from here";
        return (folder + ": the disk did not take all of the capture; " + rest + "\n" + failure).strip();
    }

    /** Closes the links, syncs the capture, and lets the monitor finish. */
    @Override
    public void close() {
        // Not this object's own lock, which the keys take: they must not wait for a slow disk.
        synchronized (station) {
            closeOnce();
        }
    }

    private void closeOnce() {
        if (closing) {
            return;
        }
        closing = true;
        outputs.forEach(HudFeed::close);
        station.close();
        Threads.join(ticker, 0);
        journal.add(Entry.Kind.END, 0, "");
        recorder.close();
        unseen.close();
        Threads.join(watcher, 0);
    }

    private void tick() {
        String trouble = "";
        Path recording = folder;
        while (!closing) {
            LockSupport.parkNanos(TICK_NANOS);
            String now = recorder.trouble();
            if (!now.equals(trouble)) {
                trouble = now;
                journal.add(Entry.Kind.FAULT, RECORDER, now);
            }
            if (!log.whyMoved().isEmpty() && !recording.equals(folder())) {
                recording = folder();
                journal.add(
                        Entry.Kind.FAULT,
                        SPARE,
                        "The capture's disk has failed (" + log.whyMoved() + "); recording goes on in " + recording);
            }
            journal.tick();
        }
    }

    private void watch(Monitor monitor) {
        try {
            for (List<Entry> batch = unseen.take(); !batch.isEmpty(); batch = unseen.take()) {
                batch.forEach(monitor::accept);
                seenUpTo = batch.get(batch.size() - 1).micros();
                if (batch.stream().anyMatch(entry -> entry.kind() == Entry.Kind.TICK)) {
                    publish(monitor.snapshot());
                }
            }
            monitor.finish();
            publish(monitor.snapshot());
        } catch (RuntimeException | OutOfMemoryError e) {
            failure = "Monitoring has stopped, and recording goes on: " + e;
            publish(snapshot.failed(failure));
            while (!unseen.take().isEmpty()) {
                seenUpTo = journal.micros();
            }
        }
    }

    private void publish(LiveSnapshot latest) {
        snapshot = latest;
        for (Consumer<LiveSnapshot> listener : listeners) {
            try {
                listener.accept(latest);
            } catch (RuntimeException e) {
                if (failedListeners.add(listener)) {
                    journal.add(
                            Entry.Kind.FAULT, LISTENER, "A display or feed has failed, and monitoring goes on: " + e);
                }
            }
        }
    }
}
