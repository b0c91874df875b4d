package io.sortie.estimate.ins;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.signal.LatestSample;
import org.jspecify.annotations.Nullable;

/** Gathers GPS channels into fixes, at most five a second, and leaves out values that a logger only repeats. */
final class FixReader {
    private static final double SHORTEST_STEP = 0.17; // s

    /** Loggers repeat a fix until the next, which is seldom more than a second away. */
    private static final double LONGEST_REPEAT = 1.5; // s

    /** The parts of one fix can be stamped this far apart. */
    private static final double SAME_FIX = 0.1; // s

    private static final double OLDEST_PART = 1.1; // s

    /** Below this speed receivers give no track, and the position need not change. */
    private static final double STANDING = 0.5; // m/s

    /** No speed or altitude reaches this; loggers write such numbers for none. */
    private static final double ABSURD = 1e5; // m or m/s

    private final LatestSample north = new LatestSample();
    private final LatestSample east = new LatestSample();
    private final LatestSample speed = new LatestSample();
    private final LatestSample track = new LatestSample();
    private final LatestSample sink = new LatestSample();
    private final LatestSample latitude = new LatestSample();
    private final LatestSample longitude = new LatestSample();
    private final LatestSample altitude = new LatestSample();

    private @Nullable Channel altitudeChannel;
    private boolean hasVelDown;
    private double lastFix = Double.NEGATIVE_INFINITY;
    private double lastVelocity = Double.NEGATIVE_INFINITY;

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
            return velocityFix(time, north.value(), east.value());
        }
        if (time - north.time() > LONGEST_REPEAT) {
            if (isNew(speed, track, time)) {
                return velocityFix(
                        time, speed.value() * Math.cos(track.value()), speed.value() * Math.sin(track.value()));
            }
            if (speed.value() < STANDING && time - track.time() > LONGEST_REPEAT && isNew(speed, speed, time)) {
                return velocityFix(time, 0, 0);
            }
        }
        boolean onlyPosition = time - lastVelocity > 2 * LONGEST_REPEAT && positionChanged() == time;
        return onlyPosition ? fix(time, Double.NaN, Double.NaN, true) : null;
    }

    private void read(Row row) {
        double time = row.time();
        offer(north, time, row.get(Channels.VEL_NORTH));
        offer(east, time, row.get(Channels.VEL_EAST));
        offer(speed, time, row.get(Channels.GROUND_SPEED));
        offer(track, time, row.get(Channels.TRACK));
        offer(latitude, time, row.get(Channels.LATITUDE));
        offer(longitude, time, row.get(Channels.LONGITUDE));
        hasVelDown = hasVelDown || row.has(Channels.VEL_DOWN);
        offer(sink, time, hasVelDown ? row.get(Channels.VEL_DOWN) : -row.get(Channels.CLIMB_RATE));
        if (altitudeChannel == null && (row.has(Channels.ALTITUDE) || row.has(Channels.ALTITUDE_ELLIPSOID))) {
            altitudeChannel = row.has(Channels.ALTITUDE) ? Channels.ALTITUDE : Channels.ALTITUDE_ELLIPSOID;
        }
        offer(altitude, time, row.get(altitudeChannel()));
    }

    private static void offer(LatestSample part, double time, double value) {
        part.offer(time, Math.abs(value) < ABSURD ? value : Double.NaN);
    }

    /** Whether a velocity's two parts have just come, and are more than a repeat. */
    private boolean isNew(LatestSample a, LatestSample b, double time) {
        if (Math.max(a.time(), b.time()) != time || time - Math.min(a.time(), b.time()) > SAME_FIX) {
            return false;
        }
        if (Math.max(a.changed(), b.changed()) > Math.max(lastVelocity, time - SAME_FIX)) {
            return true;
        }
        // A velocity can truly stay the same, but not while the position it should move stands still.
        boolean moving = (a == speed ? a.value() : Math.hypot(a.value(), b.value())) > STANDING;
        boolean frozen = moving && latitude.time() > lastVelocity && positionChanged() <= lastVelocity;
        return !frozen && time - lastVelocity > LONGEST_REPEAT;
    }

    private double positionChanged() {
        return Math.max(latitude.changed(), longitude.changed());
    }

    private Fix velocityFix(double time, double velNorth, double velEast) {
        lastVelocity = time;
        return fix(time, velNorth, velEast, Math.hypot(velNorth, velEast) > STANDING);
    }

    private Fix fix(double time, double velNorth, double velEast, boolean moving) {
        double placed = moving ? positionChanged() : latitude.time();
        // Loggers write zeros until the first fix.
        boolean nowhere = latitude.value() == 0 && longitude.value() == 0;
        Fix fix = new Fix(
                time,
                velNorth,
                velEast,
                fresh(sink, sink.time(), time),
                nowhere || Math.abs(latitude.value()) > Math.PI / 2 ? Fix.Stamped.NONE : fresh(latitude, placed, time),
                fresh(longitude, placed, time),
                fresh(altitude, altitude.time(), time));
        lastFix = time;
        return fix;
    }

    private Fix.Stamped fresh(LatestSample part, double stamp, double time) {
        return stamp > lastFix && time - stamp < OLDEST_PART ? new Fix.Stamped(stamp, part.value()) : Fix.Stamped.NONE;
    }
}
