package io.sortie.estimate.gps;

import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Follows the flight path by a {@link TurnMeter}, with no filter. */
final class TurnTracker implements Tracker {
    private final TurnMeter meter;
    private final double latency;
    private final GroundFeed ground;
    private final ClimbFeed vertical = new ClimbFeed();
    private final Delayed rate;
    private final Delayed speed;
    private final Delayed climb;

    TurnTracker(TurnMeter meter, double latency, boolean smoothing, SampleSink notes) {
        this.meter = meter;
        this.latency = latency;
        ground = new GroundFeed(notes);
        rate = new Delayed(smoothing);
        speed = new Delayed(smoothing);
        climb = new Delayed(smoothing);
    }

    @Override
    public boolean step(Row row) {
        meter.step(row, ground.step(row)).ifPresent(turn -> {
            rate.add(row.time(), turn.time() - latency, turn.rate());
            speed.add(row.time(), turn.time() - latency, turn.speed());
        });
        Reading rise = vertical.step(row);
        if (rise != null) {
            climb.add(row.time(), rise.middle() - latency, rise.value());
        }
        return ground.sampled();
    }

    @Override
    public Motion causal(double now) {
        return Motion.turning(speed.latest(now), rate.latest(now), climb.latest(now));
    }

    @Override
    public DoubleFunction<Motion> smoothed() {
        DoubleUnaryOperator speeds = speed.centred();
        DoubleUnaryOperator rates = rate.centred();
        DoubleUnaryOperator climbs = climb.centred();
        return time ->
                Motion.turning(speeds.applyAsDouble(time), rates.applyAsDouble(time), climbs.applyAsDouble(time));
    }
}
