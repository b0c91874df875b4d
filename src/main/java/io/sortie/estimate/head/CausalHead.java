package io.sortie.estimate.head;

import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.estimate.Stepper;
import org.jspecify.annotations.Nullable;

/** The fused method on a live stream, which cannot know whether an airframe IMU will come. */
final class CausalHead implements Stepper {
    private final SampleSink out;
    private final LatestAttitude aircraft = new LatestAttitude();
    private final CausalRun inAirframe;

    /** Until the airframe's first sample. */
    private @Nullable CausalRun alone;

    private double headSince = Double.NaN;
    private boolean takenAsStill;

    CausalHead(double gyroLag, double startYaw, SampleSink out) {
        this.out = out;
        inAirframe = new CausalRun(Imus.both(out::note), HeadOutput.inAirframe(out, gyroLag, startYaw, aircraft::at));
        // The other log sees the same samples, and notes those that it skips.
        alone = new CausalRun(
                Imus.alone(Channels.HEAD_GYRO, Channels.HEAD_ACCEL, note -> {}),
                HeadOutput.alone(out, gyroLag, startYaw));
    }

    @Override
    public void step(Row row) {
        aircraft.add(row);
        if (alone != null && Head.AIRFRAME_IMU.stream().anyMatch(row::has)) {
            alone = null;
            if (takenAsStill) {
                out.note(Note.warning("the airframe's IMU starts only at " + Decimals.fixed(row.time(), 1)
                        + " s; the head's angles before that take the airframe as level and still"));
            }
        }
        inAirframe.step(row);
        if (alone != null && alone.take(row)) {
            headSince = Double.isNaN(headSince) ? row.time() : headSince;
            takenAsStill = row.time() > headSince + Tuning.LONGEST_GAP;
            if (takenAsStill) {
                alone.answer(row);
            }
        }
    }

    @Override
    public void finish() {
        (alone == null ? inAirframe : alone).finish();
    }
}
