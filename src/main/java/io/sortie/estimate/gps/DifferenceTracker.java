package io.sortie.estimate.gps;

import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The published methods, which difference GPS samples and have no model. What they find is known only late. */
abstract class DifferenceTracker implements Tracker {
    final Delayed speed;
    final Delayed track;
    final Delayed turnRate;
    final Delayed climb;
    private final GroundFeed ground;
    private final ClimbFeed vertical = new ClimbFeed();

    private DifferenceTracker(boolean smoothing, SampleSink notes) {
        ground = new GroundFeed(notes);
        speed = new Delayed(smoothing);
        track = new Delayed(smoothing);
        turnRate = new Delayed(smoothing);
        climb = new Delayed(smoothing);
    }

    /** Speed, rate of turn and climb by a meter, with no filter. The GPS is {@code latency} seconds late. */
    static Tracker ofTurns(TurnMeter meter, double latency, boolean smoothing, SampleSink notes) {
        return new DifferenceTracker(smoothing, notes) {
            @Override
            void take(Row row, GroundFeed.@Nullable Velocity velocity, @Nullable GpsSample rise) {
                meter.step(row, velocity).ifPresent(turn -> {
                    turnRate.add(row.time(), turn.time() - latency, turn.rate());
                    speed.add(row.time(), turn.time() - latency, turn.speed());
                });
                if (rise != null) {
                    climb.add(row.time(), rise.middle() - latency, rise.value());
                }
            }
        };
    }

    /** Speed, track and climb from fix to fix. A weight is the share of a new value at one fix a second. */
    static Tracker ofFixes(double speedWeight, double climbWeight, boolean smoothing, SampleSink notes) {
        return new DifferenceTracker(smoothing, notes) {
            private double smoothSpeed;
            private double smoothClimb;

            @Override
            void take(Row row, GroundFeed.@Nullable Velocity velocity, @Nullable GpsSample rise) {
                if (velocity != null) {
                    smoothSpeed = blend(smoothSpeed, velocity.speed(), speedWeight);
                    speed.add(row.time(), velocity.speed().middle(), smoothSpeed);
                    track.add(
                            row.time(),
                            velocity.track().middle(),
                            velocity.track().value());
                }
                if (rise != null) {
                    smoothClimb = blend(smoothClimb, rise, climbWeight);
                    climb.add(row.time(), rise.middle(), smoothClimb);
                }
            }
        };
    }

    /** Takes every row, with the velocity and the climb that are new in it. */
    abstract void take(Row row, GroundFeed.@Nullable Velocity velocity, @Nullable GpsSample rise);

    @Override
    public boolean step(Row row) {
        take(row, ground.step(row), vertical.step(row));
        return ground.sampled();
    }

    @Override
    public FlightPath causal(double now) {
        return motion(value -> value.latest(now));
    }

    @Override
    public DoubleFunction<FlightPath> smoothed() {
        return time -> motion(value -> value.centred(time));
    }

    /** These methods assume that the wing carries the weight and the turn, and nothing else. */
    private FlightPath motion(ToDoubleFunction<Delayed> read) {
        return new FlightPath(
                read.applyAsDouble(speed),
                read.applyAsDouble(track),
                read.applyAsDouble(turnRate),
                read.applyAsDouble(climb),
                Units.GRAVITY);
    }

    private static double blend(double old, GpsSample sample, double weight) {
        double kept = sample.follows() ? Math.pow(1 - weight, sample.end() - sample.start()) : 0;
        return kept * old + (1 - kept) * sample.value();
    }
}
