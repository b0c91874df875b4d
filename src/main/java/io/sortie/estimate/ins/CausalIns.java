package io.sortie.estimate.ins;

import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.estimate.Stepper;
import org.jspecify.annotations.Nullable;

/** The live form: the best filter, which waits for late fixes, carried forward to the newest gyro sample. */
final class CausalIns implements Stepper, ForwardPass.Listener {
    /** The sigmas are brought up to date this often. */
    private static final double SIGMA_STEP = 0.2; // s

    /** No filter or alignment reads further back in the IMU's record than this. */
    private static final double HISTORY = 20; // s

    private final ForwardPass pass;
    private final InsOutput output;
    private @Nullable FilterBank filters;
    private @Nullable Forecast forecast;

    /** A copy of the best filter that takes no fixes, and dead reckoning from it. */
    private static final class Forecast {
        final InsFilter filter;
        final double[] spread;
        final Strapdown strapdown;
        double[] sigmas = {};
        double due = Double.NEGATIVE_INFINITY;

        Forecast(FilterBank filters, double now) {
            filter = new InsFilter(filters.best());
            spread = filters.spread(now);
            strapdown = new Strapdown(filter.nav, filter.calibration);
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
        pass = new ForwardPass(prior, false, this, out::note);
        output = new InsOutput(out, pass);
    }

    @Override
    public void step(Row row) {
        if (!pass.step(row)) {
            return;
        }
        double now = row.time();
        pass.imu.release(now - HISTORY);
        if (filters != null && row.has(Channels.ROLL_RATE)) {
            forecast = forecast == null ? new Forecast(filters, now) : forecast;
            output.write(forecast.strapdown.advanceTo(pass.imu, now), forecast.sigmasAt(now));
        }
    }

    @Override
    public void finish() {
        pass.finish();
        output.findings.noteFindings();
    }

    @Override
    public void advanced(FilterBank bank, @Nullable Fix fix) {
        filters = bank;
        forecast = null;
        if (fix != null) {
            output.findings.noteRefusal(bank.best().gps.refusal(), fix.time());
        }
    }

    @Override
    public void ended(ForwardPass.Run run) {
        filters = null;
        output.findings.noteEnd(run, run.filters().best().calibration);
    }
}
