package io.sortie.estimate.gps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix4;
import org.ejml.data.DMatrix4x4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * The second pass over a {@link TrendFilter}'s run. It gives the Rauch-Tung-Striebel answer in disturbance form, which
 * inverts nothing and stores gains instead of covariances.
 */
final class TrendSmoother {
    /** The numbers kept for a reading: its gain, later the adjoint, later the state; then the three below. */
    private static final int WIDTH = TrendModel.SIZE + 3;

    private static final int TIME = TrendModel.SIZE;
    private static final int DRIVE = TIME + 1;
    private static final int WEIGHTED_INNOVATION = TIME + 2;

    /** An unbroken run of readings. */
    private static final class Run {
        final GpsSample first;
        final DMatrix4x4 prior;
        double[] steps = new double[4 * WIDTH];
        int size;
        Trend start = Trend.UNKNOWN;

        Run(GpsSample first, DMatrix4x4 prior) {
            this.first = first;
            this.prior = prior;
        }

        /** Index -1 is the start of the first reading. */
        double time(int index) {
            return index < 0 ? first.start() : steps[index * WIDTH + TIME];
        }

        DMatrix4 vector(int index) {
            int at = index * WIDTH;
            return new DMatrix4(steps[at], steps[at + 1], steps[at + 2], steps[at + 3]);
        }

        void put(int index, DMatrix4 vector) {
            for (int i = 0; i < TrendModel.SIZE; i++) {
                steps[index * WIDTH + i] = vector.get(i, 0);
            }
        }

        Trend trend(int index) {
            return index < 0 ? start : Trend.of(time(index), vector(index));
        }
    }

    private final List<Run> runs = new ArrayList<>();
    private final TrendModel model = new TrendModel();
    private int currentRun;
    private int currentStep = -1;

    void restart(GpsSample first, DMatrix4x4 prior) {
        if (!runs.isEmpty() && runs.get(runs.size() - 1).size < 2) {
            runs.remove(runs.size() - 1);
        }
        runs.add(new Run(first, prior));
    }

    /** {@code weightedInnovation} is the innovation over its variance. */
    void add(double time, double drive, DMatrix4 gain, double weightedInnovation) {
        Run run = runs.get(runs.size() - 1);
        int at = run.size * WIDTH;
        if (at == run.steps.length) {
            run.steps = Arrays.copyOf(run.steps, 2 * at);
        }
        run.put(run.size++, gain);
        run.steps[at + TIME] = time;
        run.steps[at + DRIVE] = drive;
        run.steps[at + WEIGHTED_INNOVATION] = weightedInnovation;
    }

    /** Call once, after the last reading. */
    void smooth() {
        runs.removeIf(run -> run.size < 2);
        runs.forEach(run -> forward(run, backward(run)));
    }

    /** The smoothed trend {@code lead} seconds after {@code now}, in the run that holds {@code now}. Times must rise. */
    Trend at(double now, double lead) {
        while (currentRun + 1 < runs.size() && runs.get(currentRun + 1).time(-1) <= now) {
            currentRun++;
            currentStep = -1;
        }
        if (runs.isEmpty()) {
            return Trend.UNKNOWN;
        }
        Run run = runs.get(currentRun);
        int last = run.size - 1;
        if (now < run.time(-1) || now > run.time(last) + GroundFeed.SHORTEST_LIFE) {
            return Trend.UNKNOWN;
        }
        double time = Math.max(now + lead, run.time(-1));
        while (currentStep < last && run.time(currentStep + 1) <= time) {
            currentStep++;
        }
        Trend before = run.trend(currentStep);
        return currentStep == last ? before.at(time) : before.towards(run.trend(currentStep + 1), time);
    }

    private DMatrix4 backward(Run run) {
        int measured = run.first.isMean() ? TrendModel.INTEGRAL : TrendModel.VALUE;
        DMatrix4 adjoint = new DMatrix4();
        for (int i = run.size - 1; i >= 0; i--) {
            double gained = run.steps[i * WIDTH + WEIGHTED_INNOVATION] - CommonOps_DDF4.dot(run.vector(i), adjoint);
            adjoint.set(measured, 0, adjoint.get(measured, 0) + gained);
            run.put(i, adjoint);
            CommonOps_DDF4.mult(run.vector(i), model.over(run.time(i) - run.time(i - 1)).transition, adjoint);
        }
        return adjoint;
    }

    private void forward(Run run, DMatrix4 firstAdjoint) {
        DMatrix4 state = new DMatrix4();
        CommonOps_DDF4.mult(run.prior, firstAdjoint, state);
        state.a2 += run.first.value();
        run.start = Trend.of(run.time(-1), state);
        DMatrix4 moved = new DMatrix4();
        for (int i = 0; i < run.size; i++) {
            model.over(run.time(i) - run.time(i - 1));
            CommonOps_DDF4.mult(model.transition, state, moved);
            CommonOps_DDF4.mult(model.noise, run.vector(i), state);
            CommonOps_DDF4.scale(run.steps[i * WIDTH + DRIVE], state);
            CommonOps_DDF4.addEquals(state, moved);
            run.put(i, state);
        }
    }
}
