package io.sortie.estimate.ins;

import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.estimate.fusion.Correction;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Smoother;
import io.sortie.geometry.Rotation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The form for a whole recording. The causal pass finds where the runs are, and each one's first heading and
 * calibration. One filter then goes through each run again from that start, and is smoothed.
 */
final class SmoothedIns implements ForwardPass.Listener {
    /** The first attitude is refined over this long after the bank has settled. */
    private static final double LEAD_IN = 60; // s

    private final ForwardPass pass;
    private final List<Stretch> stretches = new ArrayList<>();
    private List<Fix> fixes = new ArrayList<>();
    private boolean refusedLast;

    /** A run and the fixes it took. */
    record Stretch(ForwardPass.Run run, List<Fix> fixes) {}

    SmoothedIns(Recording inputs, Prior prior, boolean anyMounting, Consumer<Note> notes) {
        pass = new ForwardPass(prior, anyMounting, this, notes);
        for (Rows row = inputs.rows(); row.next(); ) {
            pass.step(row);
        }
        pass.finish();
    }

    @Override
    public void advanced(FilterBank filters, @Nullable Fix fix) {
        if (fix == null) {
            return;
        }
        fixes.add(fix);
        // After an outage the filter believes anything, so that fix is judged by the two that follow it.
        int suspect = fixes.size() - 3;
        if (suspect > 0
                && fixes.get(suspect).time() - fixes.get(suspect - 1).time() > InnovationGate.OUTAGE
                && filters.best().gps.refusal() == GpsAid.Refusal.VELOCITY
                && refusedLast) {
            fixes.remove(suspect);
        }
        refusedLast = filters.best().gps.refusal() == GpsAid.Refusal.VELOCITY;
    }

    @Override
    public void ended(ForwardPass.Run run) {
        stretches.add(new Stretch(run, fixes));
        fixes = new ArrayList<>();
    }

    ImuLog imu() {
        return pass.imu;
    }

    List<Stretch> stretches() {
        return stretches;
    }

    void writeTo(SampleSink out) {
        InsOutput output = new InsOutput(out, pass);
        double written = Double.NEGATIVE_INFINITY;
        for (Stretch stretch : stretches) {
            if (stretch.run().wasFalseStart()) {
                output.findings.noteEnd(stretch.run(), stretch.run().filters().best().calibration);
                continue;
            }
            List<Solution> epochs = smooth(stretch);
            for (int i = 1; i < epochs.size(); i++) {
                output.findings.noteRefusal(
                        epochs.get(i).refusal, epochs.get(i).nav.time());
                fill(epochs.get(i - 1), epochs.get(i), written, output);
            }
            Solution last = epochs.get(epochs.size() - 1);
            written = Math.max(written, last.nav.time());
            output.findings.noteEnd(stretch.run(), last.calibration);
        }
        output.findings.noteFindings();
    }

    /** The smoothed epochs of a run; at least one. */
    List<Solution> smooth(Stretch stretch) {
        ForwardPass.Run run = stretch.run();
        FilterBank bank = run.filters();
        NavState start = headedStart(stretch);
        double leadIn = Double.isNaN(bank.settledAt()) ? run.end() : Math.min(run.end(), bank.settledAt() + LEAD_IN);
        // The smoother is linear about the forward pass, so that should start near the truth.
        Solution first =
                Smoother.smooth(replay(stretch, start, leadIn), States.MOTION).get(0);
        List<Solution> epochs =
                Smoother.smooth(replay(stretch, start.withAttitude(first.nav.bodyToNed()), run.end()), States.MOTION);
        if (Double.isNaN(bank.settledAt())) {
            double[] spread = bank.spread(run.end());
            epochs.forEach(epoch -> epoch.widen(spread));
        }
        return epochs;
    }

    /** The run's first motion, turned so that a time at rest ends on the heading from which the best filter moved off. */
    private NavState headedStart(Stretch stretch) {
        InsFilter found = stretch.run().filters().best();
        Replay resting = replay(stretch, found.origin, found.headedAt().time());
        for (boolean more = true; more; ) {
            more = resting.next();
        }
        Rotation rested = resting.filter.nav.bodyToNed();
        Rotation apart = found.headedAt().bodyToNed().times(rested.inverse());
        return found.origin.turned(apart.toEuler().yaw());
    }

    private Replay replay(Stretch stretch, NavState start, double end) {
        ForwardPass.Run run = stretch.run();
        InsFilter found = run.filters().best();
        double latencySigma = run.prior().isLatencyGiven() ? 0 : Math.min(0.2, 3 * found.sigma(States.LATENCY));
        Prior prior = run.prior().centredOn(found.calibration, latencySigma);
        InsFilter filter = new InsFilter(pass.imu, pass.barometer, run.stretchStart(), start, prior);
        if (found.isHeaded()) {
            filter.setHeading(0, FilterBank.HEADING_SIGMA);
            filter.assumeLatency(found.latency(), latencySigma);
        } else {
            filter.assumeLatency(Collections.min(run.prior().latencies()), 0);
        }
        return new Replay(filter, stretch.fixes(), -1, end);
    }

    /** Writes the samples between two epochs: dead reckoning from the first, bent evenly to meet the second. */
    private void fill(Solution from, Solution to, double written, InsOutput output) {
        double start = from.nav.time();
        double duration = to.nav.time() - start;
        Strapdown strapdown = new Strapdown(from.nav, from.calibration);
        List<NavState> samples = new ArrayList<>();
        for (ImuLog.Steps step = pass.imu.steps(start, to.nav.time()); step.next(); ) {
            strapdown.advance(step);
            if (step.endsOnSample() && step.end() > written) {
                samples.add(strapdown.state());
            }
        }
        double[] miss = strapdown.state().errorsTo(to.nav);
        double[] errors = new double[States.MOTION];
        double[] sigmas = new double[States.MOTION];
        for (NavState sample : samples) {
            double fraction = (sample.time() - start) / duration;
            for (int state = 0; state < States.MOTION; state++) {
                sigmas[state] = from.sigmas[state] + fraction * (to.sigmas[state] - from.sigmas[state]);
                errors[state] = fraction * miss[state];
            }
            output.write(sample.corrected(errors), sigmas);
        }
    }

    /** One filter going through a run's fixes. Its first epoch is the start itself. */
    private static final class Replay implements Smoother.Pass<Solution> {
        private final InsFilter filter;
        private final List<Fix> fixes;
        private final double end;
        private int next;

        Replay(InsFilter filter, List<Fix> fixes, int next, double end) {
            this.filter = filter;
            this.fixes = fixes;
            this.next = next;
            this.end = end;
        }

        @Override
        public boolean next() {
            double time = filter.nav.time();
            if (next < 0) {
                next = 0;
            } else if (time >= end) {
                return false;
            } else if (next == fixes.size()
                    || filter.isFarBehind(fixes.get(next).time(), end)) {
                filter.coast(Math.min(end, time + InsFilter.COASTING_STEP));
            } else if (fixes.get(next).time() - filter.latency() > end + InsFilter.COASTING_STEP) {
                filter.coast(end);
            } else {
                filter.take(fixes.get(next++), end);
            }
            return true;
        }

        @Override
        public Replay copy() {
            return new Replay(new InsFilter(filter), fixes, next, end);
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
