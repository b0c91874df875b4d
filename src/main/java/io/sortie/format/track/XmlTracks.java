package io.sortie.format.track;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Span;
import io.sortie.format.Decoder;
import io.sortie.format.Replay;
import io.sortie.format.WholeFile;
import io.sortie.format.device.NotesOnce;
import io.sortie.format.text.Timestamps;
import io.sortie.format.text.Utf8Input;
import io.sortie.format.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The tracks of a GPX or KML file. Those that follow each other are one recording; those that overlap are kept apart. */
abstract class XmlTracks {
    private static final int MOST_TRACKS = 10_000;
    private static final int MOST_AT_ONCE = 100;

    protected final SampleSink sink;
    protected final NotesOnce once;
    private final Timestamps stamps;
    private final List<Recording> tracks = new ArrayList<>();

    XmlTracks(SampleSink sink) {
        this.sink = sink;
        once = new NotesOnce(sink);
        stamps = new Timestamps(sink, List.of());
    }

    /** Takes each start and end of an element. */
    abstract void element(Xml xml);

    /** Keeps what is still open, which is something only if the document broke off. */
    abstract void end();

    /** Why there is nothing to read, and what to do. */
    abstract String whyEmpty();

    final Decoder decoder() {
        return new Utf8Input(new WholeFile(this::read));
    }

    /** In Unix seconds; NaN without a date, and for the 1970 that stands for none. */
    final double time(String text) {
        double time = Timestamps.hasDate(text) ? stamps.seconds(text) : Double.NaN;
        return time == 0 ? Double.NaN : time;
    }

    final void keep(RecordingBuilder builder) {
        Recording track = builder.build();
        if (track.isEmpty()) {
            track.notes().forEach(sink::note);
        } else {
            checkCount(tracks.size());
            tracks.add(track);
        }
    }

    /** Before one more is added to so many tracks. */
    static void checkCount(int tracks) {
        if (tracks >= MOST_TRACKS) {
            throw new BadInputException(
                    "it holds more than the limit of " + MOST_TRACKS + " tracks; save the one that you need");
        }
    }

    final boolean hasTracks() {
        return !tracks.isEmpty();
    }

    private void read(InputStream in) throws IOException {
        String place = "line 1";
        boolean broken = false;
        try {
            for (Xml xml = new Xml(in); xml.next(); ) {
                place = xml.place();
                element(xml);
            }
        } catch (Xml.Malformed e) {
            broken = true;
            sink.note(Note.skipped("rest of a file whose XML is damaged or breaks off", "after " + place));
        }
        end();
        if (tracks.isEmpty()) {
            throw new BadInputException(
                    broken
                            ? "its XML is damaged or breaks off after " + place
                                    + ", before any timed fix; mend it there, or export it again"
                            : whyEmpty());
        }
        deliver();
    }

    /** In the file's order, each track takes the first set of names that is free for its whole time. */
    private void deliver() {
        List<TreeMap<Double, Double>> taken = new ArrayList<>();
        for (Recording track : tracks) {
            Span span = track.span();
            int set = 0;
            while (set < taken.size() && overlaps(taken.get(set), span)) {
                set++;
            }
            if (set == MOST_AT_ONCE) {
                throw new BadInputException("it holds more than the limit of " + MOST_AT_ONCE
                        + " tracks for one time; save the one that you need");
            }
            if (set == taken.size()) {
                taken.add(new TreeMap<>());
            }
            taken.get(set).merge(span.start(), span.end(), Math::max);
            if (set > 0) {
                sink.note(Note.info("a track that overlaps an earlier one in time is kept as latitude_" + (set + 1)
                        + " and so on"));
            }
            Replay.into(sink, track, 0, set == 0 ? "" : "_" + (set + 1));
        }
    }

    private static boolean overlaps(NavigableMap<Double, Double> endsByStart, Span span) {
        Map.Entry<Double, Double> before = endsByStart.lowerEntry(span.end());
        return before != null && before.getValue() > span.start();
    }
}
