package io.sortie.estimate.gps;

import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Speed, track and climb from one fix to the next, with the published exponential smoothing of speed and climb. */
final class DifferenceTracker implements Tracker {
    private final double speedWeight;
    private final double climbWeight;
    private final GroundFeed ground;
    private final ClimbFeed vertical = new ClimbFeed();
    private final Delayed speed;
    private final Delayed track;
    private final Delayed climb;
    private double smoothSpeed;
    private double smoothClimb;

    /** A weight is the share of a new value at one fix a second. */
    DifferenceTracker(double speedWeight, double climbWeight, boolean smoothing, SampleSink notes) {
        this.speedWeight = speedWeight;
        this.climbWeight = climbWeight;
        ground = new GroundFeed(notes);
        speed = new Delayed(smoothing);
        track = new Delayed(smoothing);
        climb = new Delayed(smoothing);
    }

    @Override
    public boolean step(Row row) {
        GroundFeed.Velocity leg = ground.step(row);
        if (leg != null) {
            smoothSpeed = blend(smoothSpeed, leg.speed(), speedWeight);
            speed.add(row.time(), leg.speed().middle(), smoothSpeed);
            track.add(row.time(), leg.track().middle(), leg.track().value());
        }
        Reading rise = vertical.step(row);
        if (rise != null) {
            smoothClimb = blend(smoothClimb, rise, climbWeight);
            climb.add(row.time(), rise.middle(), smoothClimb);
        }
        return ground.sampled();
    }

    @Override
    public Motion causal(double now) {
        return Motion.straight(speed.latest(now), track.latest(now), climb.latest(now));
    }

    @Override
    public DoubleFunction<Motion> smoothed() {
        DoubleUnaryOperator speeds = speed.centred();
        DoubleUnaryOperator tracks = track.centred();
        DoubleUnaryOperator climbs = climb.centred();
        return time ->
                Motion.straight(speeds.applyAsDouble(time), tracks.applyAsDouble(time), climbs.applyAsDouble(time));
    }

    private static double blend(double old, Reading reading, double weight) {
        double kept = reading.follows() ? Math.pow(1 - weight, reading.end() - reading.start()) : 0;
        return kept * old + (1 - kept) * reading.value();
    }
}
