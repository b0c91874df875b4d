package io.sortie.estimate.ins;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Row;
import org.jspecify.annotations.Nullable;

/** Gathers GPS channels into fixes, at most five a second, and leaves out values that a logger only repeats. */
final class FixReader {
    private static final double SHORTEST_STEP = 0.17;

    /** Loggers repeat a fix until the next, which is seldom more than a second away. */
    private static final double LONGEST_REPEAT = 1.5;

    /** The parts of one fix can be stamped this far apart. */
    private static final double SAME_FIX = 0.1;

    private static final double OLDEST_PART = 1.1;

    /** Below this speed receivers give no track, and the position need not change. */
    private static final double STANDING = 0.5;

    /** No speed or altitude reaches this; loggers write such numbers for none. */
    private static final double ABSURD = 1e5;

    private final Part north = new Part();
    private final Part east = new Part();
    private final Part speed = new Part();
    private final Part track = new Part();
    private final Part sink = new Part();
    private final Part latitude = new Part();
    private final Part longitude = new Part();
    private final Part altitude = new Part();

    private @Nullable Channel altitudeChannel;
    private boolean hasVelDown;
    private double lastFix = Double.NEGATIVE_INFINITY;
    private double lastVelocity = Double.NEGATIVE_INFINITY;

    /** The latest value of a channel, and since when it has been that. */
    private static final class Part {
        double value = Double.NaN;
        double seen = Double.NEGATIVE_INFINITY;
        double changed = Double.NEGATIVE_INFINITY;

        void offer(double time, double sample) {
            if (Math.abs(sample) < ABSURD) {
                changed = sample == value ? changed : time;
                seen = time;
                value = sample;
            }
        }
    }

    /** The altitude that is read, and so the datum of the estimate. */
    Channel altitudeChannel() {
        return altitudeChannel == null ? Channels.ALTITUDE : altitudeChannel;
    }

    /** The fix that this row completes, if any. */
    @Nullable
    Fix add(Row row) {
        double time = row.time();
        read(row);
        if (time - lastFix < SHORTEST_STEP) {
            return null;
        }
        if (isNew(north, east, time)) {
            return velocityFix(time, north.value, east.value);
        }
        if (time - north.seen > LONGEST_REPEAT) {
            if (isNew(speed, track, time)) {
                return velocityFix(time, speed.value * Math.cos(track.value), speed.value * Math.sin(track.value));
            }
            if (speed.value < STANDING && time - track.seen > LONGEST_REPEAT && isNew(speed, speed, time)) {
                return velocityFix(time, 0, 0);
            }
        }
        boolean onlyPosition = time - lastVelocity > 2 * LONGEST_REPEAT && positionChanged() == time;
        return onlyPosition ? fix(time, Double.NaN, Double.NaN, true) : null;
    }

    private void read(Row row) {
        double time = row.time();
        north.offer(time, row.get(Channels.VEL_NORTH));
        east.offer(time, row.get(Channels.VEL_EAST));
        speed.offer(time, row.get(Channels.GROUND_SPEED));
        track.offer(time, row.get(Channels.TRACK));
        latitude.offer(time, row.get(Channels.LATITUDE));
        longitude.offer(time, row.get(Channels.LONGITUDE));
        hasVelDown = hasVelDown || row.has(Channels.VEL_DOWN);
        sink.offer(time, hasVelDown ? row.get(Channels.VEL_DOWN) : -row.get(Channels.CLIMB_RATE));
        if (altitudeChannel == null && (row.has(Channels.ALTITUDE) || row.has(Channels.ALTITUDE_ELLIPSOID))) {
            altitudeChannel = row.has(Channels.ALTITUDE) ? Channels.ALTITUDE : Channels.ALTITUDE_ELLIPSOID;
        }
        altitude.offer(time, row.get(altitudeChannel()));
    }

    /** Whether a velocity's two parts have just come, and are more than a repeat. */
    private boolean isNew(Part a, Part b, double time) {
        if (Math.max(a.seen, b.seen) != time || time - Math.min(a.seen, b.seen) > SAME_FIX) {
            return false;
        }
        if (Math.max(a.changed, b.changed) > Math.max(lastVelocity, time - SAME_FIX)) {
            return true;
        }
        // A velocity can truly stay the same, but not while the position it should move stands still.
        boolean moving = (a == speed ? a.value : Math.hypot(a.value, b.value)) > STANDING;
        boolean frozen = moving && latitude.seen > lastVelocity && positionChanged() <= lastVelocity;
        return !frozen && time - lastVelocity > LONGEST_REPEAT;
    }

    private double positionChanged() {
        return Math.max(latitude.changed, longitude.changed);
    }

    private Fix velocityFix(double time, double velNorth, double velEast) {
        lastVelocity = time;
        return fix(time, velNorth, velEast, Math.hypot(velNorth, velEast) > STANDING);
    }

    private Fix fix(double time, double velNorth, double velEast, boolean moving) {
        double placed = moving ? positionChanged() : latitude.seen;
        // Loggers write zeros until the first fix.
        boolean nowhere = latitude.value == 0 && longitude.value == 0;
        Fix fix = new Fix(
                time,
                velNorth,
                velEast,
                fresh(sink, sink.seen, time),
                nowhere || Math.abs(latitude.value) > Math.PI / 2 ? Fix.Stamped.NONE : fresh(latitude, placed, time),
                fresh(longitude, placed, time),
                fresh(altitude, altitude.seen, time));
        lastFix = time;
        return fix;
    }

    private Fix.Stamped fresh(Part part, double stamp, double time) {
        return stamp > lastFix && time - stamp < OLDEST_PART ? new Fix.Stamped(stamp, part.value) : Fix.Stamped.NONE;
    }
}
