package io.sortie.estimate.head;

import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.estimate.Stepper;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.EulerAngles;
import org.jspecify.annotations.Nullable;

/** The fused method on a live stream. */
final class CausalHead implements Stepper {
    private final ImuLog imu;
    private final LatestAttitude aircraft = new LatestAttitude();
    private final HeadOutput output;
    private final double startYaw;
    private double stretchStart = Double.NaN;
    private boolean started;
    private @Nullable HeadFilter filter;
    private @Nullable GyroIntegrator ahead;
    private EulerAngles sigmas = new EulerAngles(0, 0, 0);

    CausalHead(double startYaw, SampleSink out) {
        this.startYaw = startYaw;
        imu = HeadFilter.newLog(out::note);
        output = new HeadOutput(out);
    }

    @Override
    public void step(Row row) {
        aircraft.add(row);
        if (!imu.add(row)) {
            return;
        }
        double now = row.time();
        if (imu.stretchStart() != stretchStart) {
            stretchStart = imu.stretchStart();
            filter = null;
            ahead = null;
        }
        if (filter == null && now >= stretchStart + HeadFilter.STEP) {
            filter = HeadFilter.starting(imu, stretchStart, !started, startYaw);
            output.noteStart(!started, startYaw, stretchStart);
            started = true;
        }
        while (filter != null && now >= filter.time + HeadFilter.STEP) {
            filter.advance(filter.time + HeadFilter.STEP);
            imu.release(filter.time);
            ahead = new GyroIntegrator(filter.time, filter.headToBody, filter.calibration);
            sigmas = filter.kalman.current().sigmasOf(filter.headToBody);
        }
        if (ahead != null && row.has(Channels.HEAD_ROLL_RATE)) {
            output.write(now, ahead.advanceTo(imu, now), sigmas, aircraft.at(now));
        }
    }

    @Override
    public void finish() {
        if (!started) {
            output.noteNothing();
        }
    }
}
