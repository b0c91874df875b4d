package io.sortie.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Collects samples into a recording. One thread adds; any thread may take a {@link #snapshot}.
 *
 * <p>A sample that arrives after a later one is held back and sorted in by {@link #build}.
 */
public final class RecordingBuilder implements SampleSink {
    private final String name;
    private final Map<String, Track> byName = new HashMap<>();
    private final List<Track> tracks = new CopyOnWriteArrayList<>();
    private final Map<Double, double[]> timeChunks = new HashMap<>();
    private final Map<String, Note> notes = new LinkedHashMap<>();
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<Event> events = new ArrayList<>();

    /** The name is what messages call the recording, usually its file. */
    public RecordingBuilder(String name) {
        this.name = name;
    }

    @Override
    public void add(Channel channel, double time, double value) {
        column(channel).add(time, value);
    }

    @Override
    public Column column(Channel channel) {
        Track track = byName.get(channel.name());
        if (track == null) {
            track = new Track(new SeriesBuilder(channel, this::shared));
            byName.put(channel.name(), track);
            tracks.add(track);
        }
        return track;
    }

    @Override
    public synchronized void note(Note note) {
        notes.merge(note.kind() + note.text(), note, Note::plus);
    }

    @Override
    public synchronized void describe(String key, String value) {
        facts.put(key, value);
    }

    @Override
    public synchronized void event(Event event) {
        events.add(event);
    }

    /** What has arrived in time order so far. Nothing is copied. */
    public Recording snapshot() {
        return recording(tracks.stream().map(track -> track.inOrder.build()).toList());
    }

    /** Everything, with late samples sorted in. For the adding thread. */
    public Recording build() {
        List<Note> repairs = new ArrayList<>();
        List<Series> series = tracks.stream()
                .map(track -> track.late.sortInto(track.inOrder.build(), repairs::add))
                .toList();
        return recording(series).withNotes(repairs);
    }

    private synchronized Recording recording(List<Series> series) {
        return new Recording(name, series, List.copyOf(notes.values()), facts, events);
    }

    /** Channels sampled together end up with one copy of their times, which halves a table's memory. */
    private double[] shared(double firstTime) {
        return timeChunks.computeIfAbsent(firstTime, SeriesBuilder::timeChunk);
    }

    private final class Track implements Column {
        private final SeriesBuilder inOrder;
        private final LateSamples late = new LateSamples();

        Track(SeriesBuilder inOrder) {
            this.inOrder = inOrder;
        }

        @Override
        public void add(double time, double value) {
            if (Double.isNaN(value)) {
                return;
            }
            if (!Double.isFinite(time) || Double.isInfinite(value)) {
                note(Note.skipped(
                        "sample whose time or value is not finite",
                        inOrder.channel().name()));
            } else if (time > inOrder.lastTime()) {
                inOrder.add(time, value);
            } else {
                late.add(time, value);
            }
        }
    }
}
