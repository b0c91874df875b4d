package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Pace;
import io.sortie.signal.VectorHold;

/** What the three methods share: zeroing, the smoothed accelerometer, and an output with its health at each of its samples. */
final class AttitudeRun implements Stepper {
    static final Parameter WEIGHT = Parameter.number(
                    "weight", 0.05, Units.NONE, "Share of each new accelerometer sample at 50 Hz; 1 is no smoothing")
            .between(1e-6, 1);

    /** Nearer to free fall than this, the specific force has no direction. */
    private static final double LEAST_FORCE = 0.01 * Units.GRAVITY; // m/s²

    private final AttitudeMethod solver;
    private final SampleSink out;
    private final Zeroing zeroing;
    private final double timeConstant;
    private final Health health = new Health();
    private final VectorHold accelerometer = new VectorHold(ACCEL);
    private final Pace pace = new Pace();
    private Vector3 force = Vector3.ZERO;

    AttitudeRun(Settings settings, AttitudeMethod solver, SampleSink out) {
        this.solver = solver;
        this.out = out;
        zeroing = new Zeroing(settings, out);
        timeConstant = smoothing(settings);
    }

    /** The accelerometer's time constant. */
    static double smoothing(Settings settings) {
        return Weights.timeConstant(1 - settings.number(WEIGHT));
    }

    /** The whole of a recording, with the zero applied from its start. */
    void through(Recording inputs) {
        zeroing.lookAhead(inputs);
        for (Rows row = inputs.rows(); row.next(); ) {
            step(row);
        }
    }

    @Override
    public void step(Row row) {
        Rotation sensorToBody = zeroing.step(row);
        if (sensorToBody == null) {
            return;
        }
        solver.listen(row, sensorToBody);
        health.step(row, sensorToBody);
        Vector3 measured = accelerometer.step(row);
        if (!accelerometer.isNew()) {
            return;
        }
        double step = pace.continues(row.time()) ? pace.step() : Double.POSITIVE_INFINITY;
        force = force.plus(sensorToBody.apply(measured).minus(force).times(Weights.share(timeConstant, step)));
        EulerAngles attitude = solver.solve(row.time(), force, step);
        if (force.norm() >= LEAST_FORCE && Double.isFinite(attitude.roll() + attitude.pitch())) {
            out.add(ROLL, row.time(), attitude.roll());
            out.add(PITCH, row.time(), attitude.pitch());
            out.add(HEADING_MAGNETIC, row.time(), attitude.yaw());
            out.add(Tilt.HEALTHY, row.time(), health.allows(attitude) ? 1 : 0);
        }
    }

    @Override
    public void finish() {
        zeroing.finish();
    }
}
