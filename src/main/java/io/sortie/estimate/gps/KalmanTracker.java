package io.sortie.estimate.gps;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Filters the velocity vector as speed, track and climb. In those coordinates a steady turn is a straight line, so
 * the filter does not cut its corner, and an error in a fix's time stamp stays out of the track.
 */
final class KalmanTracker implements Tracker {
    /** The usual rates of change of acceleration, in m/s³. Sideways, 1 is a roll rate of 6°/s. */
    private static final double SIDEWAYS_JERK = 0.8;

    private static final double FORWARD_JERK = 0.2; // m/s³
    private static final double UPWARD_JERK = 0.2; // m/s³

    /** The most scatter across the track, in metres, from which a path is still drawn. */
    private static final double COARSEST_FIX = 10;

    private final SampleSink notes;
    private final double latency;
    private final GroundFeed ground;
    private final ClimbFeed vertical = new ClimbFeed();

    private final TrendFilter speed;
    private final TrendFilter track;
    private final TrendFilter climb;
    private boolean coarse;

    KalmanTracker(double latency, boolean smoothing, SampleSink notes) {
        this.latency = latency;
        this.notes = notes;
        ground = new GroundFeed(notes);
        speed = new TrendFilter(FORWARD_JERK, smoothing);
        track = new TrendFilter(SIDEWAYS_JERK, smoothing);
        climb = new TrendFilter(UPWARD_JERK, smoothing);
    }

    @Override
    public boolean step(Row row) {
        GroundFeed.Velocity velocity = ground.step(row);
        if (velocity != null) {
            speed.update(velocity.speed(), 1);
            track.update(velocity.track(), Math.max(velocity.speed().value(), GroundFeed.CRAWL));
            coarse = velocity.track().isMean() && track.noise() > COARSEST_FIX;
            if (coarse) {
                notes.note(Note.skipped("fix too noisy to show the path", Decimals.fixed(row.time(), 2) + " s"));
            }
        }
        GpsSample rise = vertical.step(row);
        if (rise != null) {
            climb.update(rise, 1);
        }
        return ground.sampled() && !coarse;
    }

    @Override
    public FlightPath causal(double now) {
        return FlightPath.of(speed.at(now, latency), track.at(now, latency), climb.at(now, latency));
    }

    @Override
    public DoubleFunction<FlightPath> smoothed() {
        List.of(speed, track, climb).forEach(filter -> filter.smoother.smooth());
        return time -> FlightPath.of(
                speed.smoother.at(time, latency), track.smoother.at(time, latency), climb.smoother.at(time, latency));
    }
}
