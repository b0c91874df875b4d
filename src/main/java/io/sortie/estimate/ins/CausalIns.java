package io.sortie.estimate.ins;

import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.estimate.Stepper;
import org.jspecify.annotations.Nullable;

/** The live form: the best filter, which waits for late fixes, carried forward to the newest gyro sample. */
final class CausalIns implements Stepper, Navigator.Listener {
    /** The sigmas are brought up to date this often. */
    private static final double SIGMA_STEP = 0.2;

    /** No filter or alignment reads further back in the IMU's record than this. */
    private static final double HISTORY = 20;

    private final Navigator navigator;
    private final InsOutput output;
    private @Nullable FilterBank filters;
    private @Nullable Ahead ahead;

    /** A copy of the best filter that takes no fixes, and dead reckoning from it. */
    private static final class Ahead {
        final InsFilter filter;
        final double[] spread;
        final Strapdown strapdown;
        double[] sigmas = {};
        double due = Double.NEGATIVE_INFINITY;

        Ahead(FilterBank filters, double now) {
            filter = new InsFilter(filters.best());
            spread = filters.spread(now);
            strapdown = new Strapdown(filter.motion, filter.calibration);
        }

        double[] sigmasAt(double now) {
            if (now >= due) {
                filter.predict(now);
                Solution solution = filter.solution(filter.kalman.current());
                solution.widen(spread);
                sigmas = solution.sigmas;
                due = now + SIGMA_STEP;
            }
            return sigmas;
        }
    }

    CausalIns(Prior prior, SampleSink out) {
        navigator = new Navigator(prior, false, this, out::note);
        output = new InsOutput(out, navigator);
    }

    @Override
    public void step(Row row) {
        if (!navigator.step(row)) {
            return;
        }
        double now = row.time();
        navigator.imu.release(now - HISTORY);
        if (filters != null && row.has(Channels.ROLL_RATE)) {
            ahead = ahead == null ? new Ahead(filters, now) : ahead;
            output.write(ahead.strapdown.advanceTo(navigator.imu, now), ahead.sigmasAt(now));
        }
    }

    @Override
    public void finish() {
        navigator.finish();
        output.noteFindings();
    }

    @Override
    public void advanced(FilterBank bank, @Nullable Fix fix) {
        filters = bank;
        ahead = null;
        if (fix != null) {
            output.noteRefusal(bank.best().gps().refusal(), fix.time());
        }
    }

    @Override
    public void ended(Navigator.Run run) {
        filters = null;
        output.noteEnd(run, run.filters().best().calibration);
    }
}
