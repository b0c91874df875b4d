package io.sortie.format.capture;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.format.RowClock;
import java.util.HashMap;
import java.util.Map;

/**
 * Stands between one source's decoder and its sink, and puts the samples on the {@link TimeAxis}.
 *
 * <p>A row whose time jumps is held until the next row. If that one goes on from the old time, the jump was damage and
 * the row is skipped. If not, a jump forward is a gap, and a jump back is a restart: the device's clock is then joined
 * on again, after a gap as long as the link was silent.
 */
final class SourceClock implements SampleSink {
    /** Smaller steps back are rows out of order. A calendar clock does not restart, but may be corrected. */
    private static final double STEP_BACK_SECONDS = 0.5;

    private static final double CALENDAR_STEP_BACK_SECONDS = 30;

    /** A phone sends again what it could not deliver, however long ago. */
    private static final double PUSHED_STEP_BACK_SECONDS = 86_400;

    private static final double STEP_FORWARD_SECONDS = 2;
    private static final double LONGEST_GAP_SECONDS = 3600;

    /** The most that one chunk of a steady stream is taken to span. */
    private static final double LONGEST_CHUNK_SECONDS = 60;

    /** Keeps rows apart that arrived together. Calendar times resolve 0.2 µs. */
    private static final double LEAST_STEP_SECONDS = 1e-5;

    private static final double LONGEST_BURST_SECONDS = 1;

    /** About how many rows the usual pace of arrivals is averaged over. */
    private static final int PACE_ROWS = 50;

    private final int source;
    private final Manifest.Feed feed;
    private final TimeAxis axis;
    private final SampleSink out;
    private final Map<String, StagedSamples.Track> tracks = new HashMap<>();
    private final StagedSamples staged = new StagedSamples();
    private final StagedSamples held = new StagedSamples();

    private double arrival;
    private int timed;
    private boolean byArrival;
    private double lastRowNumber;
    private double lastArrivalTime = Double.NEGATIVE_INFINITY;

    private double arrivalStep = LEAST_STEP_SECONDS;
    private double shift = Double.NaN;
    private boolean calendar;
    private boolean shiftIsForArrivals;
    private double frontier = Double.NEGATIVE_INFINITY;
    private double step = LEAST_STEP_SECONDS;
    private double frontierArrival;
    private double heldArrival;
    private double lastSample = Double.NaN;
    private long rows;
    private long samples;
    private long badFrames;
    private double behind;

    SourceClock(int source, Manifest.Feed feed, TimeAxis axis, SampleSink out) {
        this.source = source;
        this.feed = feed;
        this.axis = axis;
        this.out = out;
    }

    @Override
    public void add(Channel channel, double time, double value) {
        stage(track(channel), time, value);
    }

    @Override
    public Column column(Channel channel) {
        StagedSamples.Track track = track(channel);
        return (time, value) -> stage(track, time, value);
    }

    @Override
    public void note(Note note) {
        badFrames += note.kind() == Note.Kind.SKIPPED ? note.count() : 0;
        out.note(note);
    }

    @Override
    public void describe(String key, String value) {
        out.describe(key, value);
    }

    @Override
    public void event(Event event) {
        out.event(Double.isNaN(shift) ? event : event.shifted(shift));
    }

    /** The clock for a new decoder's rows that have none. */
    RowClock arrivalClock() {
        byArrival = false;
        return () -> {
            byArrival = true;
            lastRowNumber = Math.max(arrival, lastRowNumber + LEAST_STEP_SECONDS);
            return lastRowNumber;
        };
    }

    /** Runs a decoder on what arrived at one moment, and passes on the result. */
    void decode(double arrivalTime, Runnable decoding) {
        arrival = arrivalTime;
        try {
            decoding.run();
        } finally {
            if (staged.size() > timed) {
                lastSample = arrival;

                if (byArrival) {
                    spreadBurst();
                }
                timed = staged.size();
                release(arrival);
            }
        }
    }

    /** Passes on what is staged, unless the axis is still waiting for a better clock. */
    void release(double now) {
        if (staged.isEmpty()) {
            return;
        }
        boolean setsAxis = feed.ownClock() || (!byArrival && Recording.isCalendarTime(staged.time(0)));
        if (Double.isNaN(shift) && !axis.admits(source, setsAxis, now)) {
            return;
        }
        if (Double.isNaN(shift) || byArrival != shiftIsForArrivals) {
            join(staged.time(0), lastSample);
        }
        for (int from = 0; from < staged.size(); from = staged.rowEnd(from)) {
            place(from, staged.rowEnd(from));
        }
        staged.clear();
        timed = 0;
        axis.advance(source, frontier, frontierArrival, feed.ownClock());
    }

    /** No more will come: a last row that jumped is given the benefit of the doubt only if it went forward a little. */
    void finish() {
        release(Double.POSITIVE_INFINITY);
        if (!held.isEmpty()) {
            double ahead = held.time(0) + shift - frontier;
            settle(ahead > 0 && ahead < LONGEST_GAP_SECONDS);
        }
    }

    /** When a sample last arrived; NaN before the first. */
    double lastSample() {
        return lastSample;
    }

    long rows() {
        return rows;
    }

    long samples() {
        return samples;
    }

    long badFrames() {
        return badFrames;
    }

    /** The furthest that a sample has lain behind its channel's newest since this was last asked, in seconds. */
    double takeBehind() {
        double furthest = behind;
        behind = 0;
        return furthest;
    }

    private StagedSamples.Track track(Channel channel) {
        return tracks.computeIfAbsent(channel.name(), name -> new StagedSamples.Track(out.column(channel)));
    }

    private void stage(StagedSamples.Track track, double time, double value) {
        if (!Double.isFinite(time)) {
            note(Note.skipped("sample whose time is not finite", feed.name()));
        } else if (!Double.isNaN(value)) {
            staged.add(track, time, value);
            samples++;
            // A phone sends its sensors one after another, so changes of time would count each instant several times.
            rows = Math.max(rows, ++track.count);
        }
    }

    /** Rows that arrive together were measured one after another since the last came. */
    private void spreadBurst() {
        int count = staged.rowsFrom(timed);
        double silence = arrival - lastArrivalTime;
        // After a longer silence only the usual pace tells a link that stalled from a device that paused.
        double after = silence <= LONGEST_BURST_SECONDS
                ? lastArrivalTime
                : Math.max(lastArrivalTime, arrival - count * arrivalStep);
        if (silence <= LONGEST_BURST_SECONDS) {
            double weight = arrivalStep == LEAST_STEP_SECONDS ? 1 : Math.min(1, (double) count / PACE_ROWS);
            arrivalStep = Math.max(LEAST_STEP_SECONDS, arrivalStep + weight * (silence / count - arrivalStep));
        }
        lastArrivalTime = Math.max(arrival, after + count * LEAST_STEP_SECONDS);
        staged.spread(timed, after, lastArrivalTime);
    }

    private void place(int from, int to) {
        double time = staged.time(from);
        if (!held.isEmpty() && time != held.time(0)) {
            boolean resumes = Math.abs(time + shift - frontier) < Math.abs(time - held.time(0));
            // Another sensor's rows may lag, and say nothing about a gap in this one's.
            boolean telling =
                    held.time(0) + shift < frontier || staged.track(from).equals(held.track(0));
            settle(!(resumes && telling));
        }
        if (!held.isEmpty() || (!byArrival && jumps(from, to, time + shift))) {
            held.addAll(staged, from, to);
            heldArrival = lastSample;
        } else {
            deliver(staged, from, to, lastSample);
        }
    }

    private boolean jumps(int from, int to, double time) {
        // A calendar clock that steps back just as a new channel begins has been set by its first fix, and is right.
        double last = staged.track(from).last;
        for (int i = from + 1; i < to; i++) {
            last = calendar ? Math.min(last, staged.track(i).last) : Math.max(last, staged.track(i).last);
        }
        double back = !calendar
                ? STEP_BACK_SECONDS
                : feed.address().startsWith("http") ? PUSHED_STEP_BACK_SECONDS : CALENDAR_STEP_BACK_SECONDS;
        return time < last - back
                || (Double.isFinite(frontier)
                        && time > frontier + STEP_FORWARD_SECONDS + (lastSample - frontierArrival));
    }

    private void settle(boolean confirmed) {
        double time = held.time(0);
        if (confirmed) {
            double ahead = time + shift - frontier;
            boolean sameClock = Recording.isCalendarTime(time) == calendar;
            // A calendar clock that was shifted may only have begun with a stale fix.
            double longest =
                    !calendar ? LONGEST_GAP_SECONDS : shift == 0 ? Double.POSITIVE_INFINITY : LONGEST_CHUNK_SECONDS;
            boolean gap = ahead < longest + heldArrival - frontierArrival;
            if (!(ahead > 0 && sameClock && gap)) {
                double before = shift;
                join(time, heldArrival);
                if (shift != before) {
                    out.note(Note.repaired(
                            "the device's clock restarted or was set, and was joined on again",
                            at() + ", adding " + Decimals.fixed(shift, 3) + " s from there"));
                }
            }
            deliver(held, 0, held.size(), heldArrival);
        } else {
            note(Note.skipped("row whose time jumps away from the rows on both sides", at()));
        }
        held.clear();
    }

    /** Chooses the shift for a clock whose first row reads {@code time}. */
    private void join(double time, double arrived) {
        boolean first = Double.isNaN(shift);
        calendar = Recording.isCalendarTime(time);
        double newest = staged.isEmpty() || arrived != lastSample ? time : staged.time(staged.size() - 1);
        // The clock is read from the last row that arrived with this one. A phone's first may be hours old.
        double reading =
                newest > time && (newest - time < LONGEST_CHUNK_SECONDS || (first && calendar)) ? newest : time;
        shiftIsForArrivals = byArrival;
        if (byArrival) {
            shift = axis.shiftForArrivals();
        } else {
            shift = first && feed.ownClock() ? 0 : axis.shiftFor(reading, arrived);
        }
        if (time + shift <= frontier) {
            shift = frontier + Math.max(step, arrived - frontierArrival - (reading - time)) - time;
        }
        if (first && byArrival) {
            out.note(Note.assumed("the rows have no clock, so they are timed by their arrival"));
        } else if (first && shift != 0) {
            out.note(Note.assumed("its clock was put on the common axis by arrival, adding " + Decimals.fixed(shift, 3)
                    + " s; that leaves the link's latency in"));
        }
    }

    private void deliver(StagedSamples samples, int from, int to, double arrived) {
        double time = samples.time(from) + shift;
        for (int i = from; i < to; i++) {
            behind = Math.max(behind, samples.track(i).last - time);
        }
        samples.deliver(from, to, time);
        if (time > frontier) {
            step = Math.max(LEAST_STEP_SECONDS, Math.min(LONGEST_BURST_SECONDS, time - frontier));
            frontier = time;
            frontierArrival = arrived;
        }
    }

    private String at() {
        return "after " + Decimals.fixed(frontier, 3) + " s";
    }
}
