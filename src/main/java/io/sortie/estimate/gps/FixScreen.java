package io.sortie.estimate.gps;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;

/** Keeps out the fixes that say nothing of the path: repeats, and those of a log that rounds its coordinates too far. */
final class FixScreen {
    /** Nothing stops dead from this speed, in m/s, so the same place again is an old fix. */
    private static final double UNDER_WAY = 10;

    /** In metres; near enough to tell a standstill from flight. */
    private static final double EARTH_RADIUS = 6.371e6;

    private static final String COARSE = "fix rounded to 0.001 deg, about 100 m, which cannot show the path;"
            + " record more decimals, or speed and track";

    private final SampleSink notes;
    private final Repeats repeats = new Repeats();
    private final Coordinate latitude = new Coordinate();
    private final Coordinate longitude = new Coordinate();
    private double time = Double.NaN;
    private double speed;

    FixScreen(SampleSink notes) {
        this.notes = notes;
    }

    /** For a second pass: rounding may show only after some seconds, and the fixes before that are no better. */
    static Recording withoutCoarseFixes(Recording inputs, SampleSink notes) {
        if (!GroundFeed.FIX.stream().allMatch(inputs::has)) {
            return inputs;
        }
        FixScreen screen = new FixScreen(new RecordingBuilder("screened"));
        for (Rows row = inputs.select(GroundFeed.FIX).rows(); row.next() && screen.mayBeRounded(); ) {
            if (row.has(LATITUDE) && row.has(LONGITUDE)) {
                screen.admits(row.time(), row.get(LATITUDE), row.get(LONGITUDE));
            }
        }
        if (!screen.areCoarse()) {
            return inputs;
        }
        notes.note(Note.skipped(COARSE, "whole recording"));
        return inputs.select(inputs.channels().stream()
                .filter(channel -> !GroundFeed.FIX.contains(channel))
                .toList());
    }

    /** Takes every fix in turn. */
    boolean admits(double now, double north, double east) {
        double distance = EARTH_RADIUS
                * Math.hypot(north - latitude.value, Angles.difference(east, longitude.value) * Math.cos(north));
        boolean stale = distance == 0 && now - time <= longestStale();
        if (repeats.isRepeat(now, north, east) || stale) {
            return false;
        }
        speed = distance / (now - time);
        latitude.add(north, now - time);
        longitude.add(east, now - time);
        time = now;
        if (areCoarse()) {
            notes.note(Note.skipped(COARSE, Decimals.fixed(now, 2) + " s"));
        }
        return !areCoarse();
    }

    boolean areCoarse() {
        return latitude.isRounded() || longitude.isRounded();
    }

    private boolean mayBeRounded() {
        return latitude.onGrid || longitude.onGrid;
    }

    private double longestStale() {
        if (Double.isNaN(speed)) {
            return Repeats.LONGEST_HOLD;
        }
        return speed > UNDER_WAY ? GroundFeed.LONGEST_STEP : 0;
    }

    /** Rounded means always on the grid, and moving along it in jerks: round numbers at an even pace are exact. */
    private static final class Coordinate {
        private static final double GRID = Units.degrees(0.001);

        private double value = Double.NaN;
        private double rate = Double.NaN;
        private boolean onGrid = true;
        private boolean jerky;

        void add(double next, double seconds) {
            double change = Angles.difference(next, value);
            onGrid &= Math.abs(Math.IEEEremainder(next, GRID)) < 1e-6 * GRID;
            jerky |= Math.abs(change - rate * seconds) > GRID / 2;
            rate = change / seconds;
            value = next;
        }

        boolean isRounded() {
            return onGrid && jerky;
        }
    }
}
