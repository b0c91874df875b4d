package io.sortie.estimate.head;

import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.estimate.fusion.Correction;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Smoother;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;

/** The filter on a whole recording, where a later manoeuvre or rest also settles the yaw before it. */
final class SmoothedRun {
    private final Imus imus;
    private final Output output;

    private record Sample(double time, Rotation headToBody, Vector3 rate) {}

    SmoothedRun(Imus imus, Output output) {
        this.imus = imus;
        this.output = output;
    }

    void run(Recording inputs) {
        double start = Double.NaN;
        double end = Double.NaN;
        for (Rows row = inputs.rows(); row.next(); ) {
            if (imus.log.add(row)) {
                if (imus.log.stretchStart() != start) {
                    smooth(start, end);
                    start = imus.log.stretchStart();
                }
                end = row.time();
            }
        }
        smooth(start, end);
        output.finish();
    }

    private void smooth(double start, double end) {
        if (!(end >= start + Tuning.STEP)) {
            return;
        }
        HeadFilter filter = new HeadFilter(imus, start, end, output.begin(start));
        // The smoother is linear about the forward pass, so that should start near the truth.
        Replay leadIn = new Replay(new HeadFilter(filter), false, Math.min(end, start + Tuning.LEAD_IN));
        filter.startFrom(Smoother.smooth(leadIn, 3).get(0));
        List<Solution> epochs = Smoother.smooth(new Replay(filter, false, end), 3);
        int ahead = (int) (Tuning.MISFIT_MEMORY / Tuning.STEP);
        for (int i = 1; i < epochs.size(); i++) {
            // The smoother carries a later drift's error back.
            Solution to = epochs.get(i)
                    .withMisfit(
                            epochs.get(Math.min(i + ahead, epochs.size() - 1)).misfit());
            output.remark(to);
            fill(epochs.get(i - 1), to);
        }
    }

    /** Writes the samples between two epochs: carried on from the first, and bent evenly to meet the second. */
    private void fill(Solution from, Solution to) {
        GyroIntegrator gyros = from.gyros();
        List<Sample> samples = new ArrayList<>();
        for (ImuLog.Steps step = imus.log.steps(from.time(), to.time()); step.next(); ) {
            gyros.advance(step, imus.read(step));
            if (step.endsOnSample()) {
                samples.add(new Sample(step.end(), gyros.headToBody(), gyros.relativeRate()));
            }
        }
        Vector3 miss = to.headToBody().times(gyros.headToBody().inverse()).toVector();
        for (Sample sample : samples) {
            Rotation bend = Rotation.ofVector(miss.times((sample.time - from.time()) / (to.time() - from.time())));
            output.sample(sample.time, bend.times(sample.headToBody), sample.rate, to);
        }
    }

    /** The filter going through one stretch. Its first epoch is the start itself. */
    private static final class Replay implements Smoother.Pass<Solution> {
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
            filter.advance(end - filter.time < 2 * Tuning.STEP ? end : filter.time + Tuning.STEP);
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
        public Solution result(Correction correction) {
            return filter.solution(correction);
        }
    }
}
