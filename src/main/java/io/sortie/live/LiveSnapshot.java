package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A live run at one moment. Immutable; its series are views of the growing ones, so it costs next to nothing. */
public final class LiveSnapshot {
    private final double now;
    private final double elapsed;
    private final List<LinkStatus> links;
    private final List<Alarm> alarms;
    private final List<Event> marks;
    private final Optional<String> openPoint;
    private final LiveResults results;

    LiveSnapshot(
            double now,
            double elapsed,
            List<LinkStatus> links,
            List<Alarm> alarms,
            List<Event> marks,
            Optional<String> openPoint,
            LiveResults results) {
        this.now = now;
        this.elapsed = elapsed;
        this.links = links;
        this.alarms = alarms;
        this.marks = marks;
        this.openPoint = openPoint;
        this.results = results;
    }

    /** The present, in seconds on the card's clock. */
    public double now() {
        return now;
    }

    /** Seconds since the run began. */
    public double elapsed() {
        return elapsed;
    }

    /** As in "1:02:03". */
    public String elapsedText() {
        long seconds = (long) elapsed;
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    /** One for each source, in the card's order. */
    public List<LinkStatus> links() {
        return links;
    }

    /** Every alarm so far, in the order in which they were raised. */
    public List<Alarm> alarms() {
        return alarms;
    }

    /** The latest alarm of each cause that is active or not yet acknowledged, newest first. */
    public List<Alarm> pendingAlarms() {
        Map<String, Alarm> latest = new LinkedHashMap<>();
        for (int i = alarms.size() - 1; i >= 0; i--) {
            latest.putIfAbsent(alarms.get(i).key(), alarms.get(i));
        }
        return latest.values().stream().filter(Alarm::isPending).toList();
    }

    /** The engineer's points and notes. */
    public List<Event> marks() {
        return marks;
    }

    /** The name of the test point that is being flown. */
    public Optional<String> openPoint() {
        return openPoint;
    }

    /** Sources, causal estimates and derived channels, by their names in the card. */
    public Map<String, Recording> recordings() {
        return Collections.unmodifiableMap(results.recordings());
    }

    /** Whether the run has no card of its own, and so checks that nobody asked for. */
    public boolean isAutomatic() {
        return results.automatic();
    }

    /** Judges all that has come so far, which takes time in proportion. Marks and alarms are among its events. */
    public Analysis analyze() {
        return results.judge(events());
    }

    LiveResults results() {
        return results;
    }

    List<Event> events() {
        return Stream.concat(marks.stream(), alarms.stream().map(Alarm::toEvent))
                .toList();
    }

    /** With the monitor's failure as a last alarm. */
    LiveSnapshot failed(String why) {
        Alarm alarm = new Alarm("monitor", why, new Span(now, now), true, false);
        return new LiveSnapshot(
                now,
                elapsed,
                links,
                Stream.concat(alarms.stream(), Stream.of(alarm)).toList(),
                marks,
                openPoint,
                results);
    }
}
