package io.sortie.estimate.head;

import io.sortie.data.Row;
import io.sortie.estimate.Stepper;
import io.sortie.estimate.fusion.ImuLog;
import org.jspecify.annotations.Nullable;

/** The filter on a live stream. */
final class CausalRun implements Stepper {
    private final Imus imus;
    private final Output output;
    private double stretchStart = Double.NaN;
    private @Nullable HeadFilter filter;
    private @Nullable Solution latest;

    CausalRun(Imus imus, Output output) {
        this.imus = imus;
        this.output = output;
    }

    @Override
    public void step(Row row) {
        if (take(row)) {
            answer(row);
        }
    }

    /** Logs a row, for the next {@link #answer} to catch up with. True when there could be an answer now. */
    boolean take(Row row) {
        return imus.log.add(row);
    }

    /** Runs the filter up to the row last taken, and writes its sample. */
    void answer(Row row) {
        double now = row.time();
        if (imus.log.stretchStart() != stretchStart) {
            stretchStart = imus.log.stretchStart();
            filter = null;
            latest = null;
        }
        if (filter == null
                && now >= stretchStart + Tuning.STEP
                && now >= stretchStart + Alignment.duration(imus, stretchStart)) {
            filter = new HeadFilter(imus, stretchStart, now, output.begin(stretchStart));
        }
        while (filter != null && now >= filter.time + Tuning.STEP) {
            filter.advance(filter.time + Tuning.STEP);
            imus.log.release(filter.time);
            latest = filter.solution(filter.kalman.current());
            output.remark(latest);
        }
        if (latest != null && row.has(imus.pace)) {
            GyroIntegrator gyros = latest.gyros();
            for (ImuLog.Steps step = imus.log.steps(gyros.time(), now); step.next(); ) {
                gyros.advance(step, imus.read(step));
            }
            output.sample(now, gyros.headToBody(), gyros.relativeRate(), latest);
        }
    }

    @Override
    public void finish() {
        output.finish();
    }
}
