package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;

/** The published method: the smallest rotation that takes the head's specific force to the airframe's. */
final class TwoAccelerometers implements Stepper {
    private static final double PUBLISHED_RATE = 50; // Hz
    private static final double LONGEST_GAP = 1; // s

    /** Near weightlessness the force has no direction to go by. */
    private static final double WEAKEST_FORCE = 0.2 * Units.GRAVITY; // m/s²

    private final double keptPerSecond;
    private final SampleSink out;
    private final LatestAttitude aircraft = new LatestAttitude();
    private final Smoothed head = new Smoothed(Channels.HEAD_ACCEL);
    private final Smoothed body = new Smoothed(Channels.ACCEL);
    private boolean answered;

    /** An accelerometer after x += weight (new - x), with the weight fitted to each step's length. */
    private final class Smoothed {
        final List<Channel> axes;
        final double[] values = new double[3];
        final double[] times = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

        Smoothed(List<Channel> axes) {
            this.axes = axes;
        }

        void add(Row row) {
            for (int axis = 0; axis < 3; axis++) {
                double sample = row.get(axes.get(axis));
                if (!Double.isNaN(sample)) {
                    double step = row.time() - times[axis];
                    double kept = step > LONGEST_GAP ? 0 : Math.pow(keptPerSecond, step);
                    values[axis] = sample + kept * (values[axis] - sample);
                    times[axis] = row.time();
                }
            }
        }

        Vector3 force() {
            return Vector3.of(values, 0);
        }

        boolean isUsable(double now) {
            return now - Math.min(times[0], Math.min(times[1], times[2])) <= LONGEST_GAP
                    && force().norm() > WEAKEST_FORCE;
        }
    }

    TwoAccelerometers(double weight, SampleSink out) {
        keptPerSecond = Math.pow(1 - weight, PUBLISHED_RATE);
        this.out = out;
        out.note(Note.info("two-accelerometer gives no head_yaw: a turn about the specific force does not show in it;"
                + " method=fused does"));
    }

    @Override
    public void step(Row row) {
        double now = row.time();
        head.add(row);
        body.add(row);
        aircraft.add(row);
        if (row.has(Channels.HEAD_ACCEL_X) && head.isUsable(now) && body.isUsable(now)) {
            HeadOutput.writeAngles(out, now, Rotation.between(head.force(), body.force()), false, aircraft.at(now));
            answered = true;
        }
    }

    @Override
    public void finish() {
        if (!answered) {
            out.note(Note.info(HeadOutput.NEVER_TOGETHER));
        }
    }
}
