package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Hold;
import io.sortie.signal.Pace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Horizontal motion from the best that the rows offer: velocity, else speed and track, else fixes. */
final class GroundFeed {
    static final List<Channel> FIX = List.of(LATITUDE, LONGITUDE);
    static final List<List<Channel>> SOURCES = List.of(List.of(VEL_NORTH, VEL_EAST), List.of(GROUND_SPEED, TRACK), FIX);

    /** Seconds without a reading that are always bridged. */
    static final double SHORTEST_GAP = 3.5;

    /** Seconds for which a reading always stands: longer than a logger may repeat it. */
    static final double SHORTEST_LIFE = 2.5;

    /** Seconds without a reading that are never bridged. */
    static final double LONGEST_STEP = 12;

    /** Closer fixes give a direction that is mostly noise. */
    static final double SHORTEST_LEG = 0.7; // s

    /** Below this speed, in m/s, a track is noise. */
    static final double CRAWL = 1;

    /** With the margin, no aircraft changes its velocity faster. */
    static final double WILDEST_ACCELERATION = 9 * Units.GRAVITY; // m/s²

    private static final double WILD_MARGIN = 10; // m/s
    private static final int MOST_WILD_IN_A_ROW = 2;
    private static final int FROM_VELOCITY = 0;
    private static final int FROM_FIXES = 2;

    /** Speed, and track unwrapped so that it has no jump at north. */
    record Velocity(GpsSample speed, GpsSample track) {}

    private final SampleSink notes;
    private final Hold lead = new Hold(VEL_NORTH, TRACK, LATITUDE);
    private final Hold east = new Hold(VEL_EAST);
    private final Hold speed = new Hold(GROUND_SPEED);
    private final Hold longitude = new Hold(LONGITUDE);
    private final Repeats repeats = new Repeats();
    private final FixScreen fixes;
    private final Pace pace = new Pace(SHORTEST_GAP);
    private @Nullable Velocity last;
    private @Nullable Geodetic fix;
    private double fixTime;
    private double height;
    private int source = -1;
    private int wild;

    GroundFeed(SampleSink notes) {
        this.notes = notes;
        fixes = new FixScreen(notes);
    }

    /** Whether the last row had a GPS sample, new or repeated. Outputs are stamped at those rows. */
    boolean sampled() {
        return lead.isNew() && !(lead.source() == FROM_FIXES && fixes.areCoarse());
    }

    /** Takes every row, and gives what is new in it. */
    @Nullable
    Velocity step(Row row) {
        double first = lead.step(row);
        double[] partners = {east.step(row), speed.step(row), longitude.step(row)};
        height = row.has(ALTITUDE) ? row.get(ALTITUDE) : height;
        double time = row.time();
        if (!lead.isNew()) {
            return null;
        }
        double second = partners[lead.source()];
        if (Double.isNaN(second) || !isNews(time, first, second)) {
            return null;
        }
        if (source != lead.source()) {
            source = lead.source();
            last = null;
            fix = null;
        }
        return switch (source) {
            case FROM_VELOCITY -> accept(time, time, Math.hypot(first, second), Math.atan2(second, first));
            case FROM_FIXES -> leg(time, new Geodetic(first, second, height));
            default -> accept(time, time, second, first);
        };
    }

    private boolean isNews(double time, double first, double second) {
        return lead.source() == FROM_FIXES ? fixes.admits(time, first, second) : !repeats.isRepeat(time, first, second);
    }

    private @Nullable Velocity leg(double time, Geodetic place) {
        Geodetic from = fix;
        double start = fixTime;
        if (from != null && time - start < SHORTEST_LEG) {
            return null;
        }
        Velocity leg = null;
        if (from != null) {
            Vector3 chord = new Geodetic(from.latitude(), from.longitude(), height).nedTo(place);
            double track = Math.atan2(chord.y(), chord.x());
            leg = accept(start, time, Math.hypot(chord.x(), chord.y()) / (time - start) * arcOverChord(track), track);
        }
        // A wild fix is passed over, so the next leg starts from the last good one.
        if (wild == 0) {
            fix = place;
            fixTime = time;
        }
        return leg;
    }

    private double arcOverChord(double track) {
        double half = last == null ? 0 : Angles.difference(track, last.track().value()) / 2;
        return half == 0 || Math.abs(half) > Math.PI / 6 ? 1 : half / Math.sin(half);
    }

    private @Nullable Velocity accept(double start, double end, double groundSpeed, double track) {
        Velocity before = last;
        if (before != null && isWild(before, end, groundSpeed, track)) {
            notes.note(Note.skipped("GPS sample that no aircraft could have flown", Decimals.fixed(end, 2) + " s"));
            if (++wild > MOST_WILD_IN_A_ROW) {
                wild = 0;
                last = null;
            }
            return null;
        }
        wild = 0;
        boolean steady = pace.continues(end) && pace.step() <= LONGEST_STEP;
        if (start < end && (end - start > LONGEST_STEP || (before != null && !steady))) {
            last = null;
            return null;
        }
        boolean follows = before != null && steady;
        boolean moving = before != null && Math.min(groundSpeed, before.speed().value()) >= CRAWL;
        double previous = before == null ? track : before.track().value();
        last = new Velocity(
                new GpsSample(start, end, groundSpeed, follows),
                new GpsSample(start, end, previous + Angles.difference(track, previous), follows && moving));
        return last;
    }

    private static boolean isWild(Velocity before, double time, double groundSpeed, double track) {
        double turn = track - before.track().value();
        double change = Math.hypot(groundSpeed * Math.cos(turn) - before.speed().value(), groundSpeed * Math.sin(turn));
        return isWild(change, time - before.speed().end());
    }

    /** Whether no aircraft could change its velocity by that much in that time. */
    static boolean isWild(double change, double seconds) {
        return Math.abs(change) > WILD_MARGIN + WILDEST_ACCELERATION * seconds;
    }
}
