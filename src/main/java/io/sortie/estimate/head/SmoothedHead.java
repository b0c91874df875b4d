package io.sortie.estimate.head;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.estimate.fusion.Correction;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Smoother;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The fused method on a whole recording, where a later manoeuvre also settles the yaw before it. */
final class SmoothedHead {
    /** The first attitude is refined over this long. */
    private static final double LEAD_IN = 120; // s

    private final ImuLog imu;
    private final Recording inputs;
    private final double startYaw;
    private final HeadOutput output;
    private final List<Series> aircraft;
    private boolean started;

    /** The estimate at the end of an epoch. */
    private record Epoch(double time, Rotation headToBody, GyroIntegrator gyros, EulerAngles sigmas) {}

    SmoothedHead(Recording inputs, double startYaw, SampleSink out) {
        this.inputs = inputs;
        this.startYaw = startYaw;
        imu = HeadFilter.newLog(out::note);
        output = new HeadOutput(out);
        aircraft = Stream.of(Channels.ROLL, Channels.PITCH, Channels.HEADING)
                .map(channel -> inputs.find(channel).orElseGet(() -> Series.empty(channel)))
                .toList();
    }

    void run() {
        double start = Double.NaN;
        double end = Double.NaN;
        for (Rows row = inputs.rows(); row.next(); ) {
            if (imu.add(row)) {
                if (imu.stretchStart() != start) {
                    smooth(start, end);
                    start = imu.stretchStart();
                }
                end = row.time();
            }
        }
        smooth(start, end);
        if (!started) {
            output.noteNothing();
        }
    }

    private void smooth(double start, double end) {
        if (!(end >= start + HeadFilter.STEP)) {
            return;
        }
        HeadFilter filter = HeadFilter.starting(imu, start, !started, startYaw);
        // The smoother is linear about the forward pass, so that should start near the truth.
        Replay leadIn = new Replay(new HeadFilter(filter), false, Math.min(end, start + LEAD_IN));
        filter.headToBody = Smoother.smooth(leadIn, 3).get(0).headToBody;
        output.noteStart(!started, startYaw, start);
        started = true;
        List<Epoch> epochs = Smoother.smooth(new Replay(filter, false, end), 3);
        for (int i = 1; i < epochs.size(); i++) {
            fill(epochs.get(i - 1), epochs.get(i));
        }
    }

    /** Writes the samples between two epochs: carried on from the first, and bent evenly to meet the second. */
    private void fill(Epoch from, Epoch to) {
        List<Map.Entry<Double, Rotation>> samples = new ArrayList<>();
        for (ImuLog.Steps step = imu.steps(from.time, to.time); step.next(); ) {
            from.gyros.advance(step);
            if (step.endsOnSample()) {
                samples.add(Map.entry(step.end(), from.gyros.headToBody()));
            }
        }
        Vector3 miss = to.headToBody.times(from.gyros.headToBody().inverse()).toVector();
        for (Map.Entry<Double, Rotation> sample : samples) {
            double time = sample.getKey();
            output.write(
                    time,
                    Rotation.ofVector(miss.times((time - from.time) / (to.time - from.time)))
                            .times(sample.getValue()),
                    to.sigmas,
                    new EulerAngles(
                            aircraft.get(0).valueAt(time),
                            aircraft.get(1).valueAt(time),
                            aircraft.get(2).valueAt(time)));
        }
    }

    /** The filter going through one stretch. Its first epoch is the start itself. */
    private static final class Replay implements Smoother.Pass<Epoch> {
        private final HeadFilter filter;
        private final double end;
        private boolean begun;

        Replay(HeadFilter filter, boolean begun, double end) {
            this.filter = filter;
            this.begun = begun;
            this.end = end;
        }

        @Override
        public boolean next() {
            if (!begun) {
                begun = true;
                return true;
            }
            if (filter.time >= end) {
                return false;
            }
            // The last epoch takes up the remainder, so that none is too short to average over.
            filter.advance(end - filter.time < 2 * HeadFilter.STEP ? end : filter.time + HeadFilter.STEP);
            return true;
        }

        @Override
        public Replay copy() {
            return new Replay(new HeadFilter(filter), begun, end);
        }

        @Override
        public Kalman kalman() {
            return filter.kalman;
        }

        @Override
        public Epoch result(Correction correction) {
            double[] calibration = correction.errors();
            Rotation headToBody = HeadFilter.corrected(filter.headToBody, calibration);
            Arrays.setAll(calibration, state -> calibration[state] + filter.calibration[state]);
            return new Epoch(
                    filter.time,
                    headToBody,
                    new GyroIntegrator(filter.time, headToBody, calibration),
                    correction.sigmasOf(headToBody));
        }
    }
}
