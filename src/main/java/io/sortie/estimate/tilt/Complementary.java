package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.MAG;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.LinearPaths;
import io.sortie.signal.TransferFunction;
import io.sortie.signal.VectorHold;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Attitude by angle = blend × (angle + gyro step) + (1 - blend) × tilt, and magnetic heading likewise from the levelled
 * magnetometer. Like {@link Tilt}, it returns to level in a coordinated turn.
 */
public final class Complementary extends Estimator implements LinearPaths {
    private static final Parameter BLEND = Parameter.number(
                    "blend", 0.9, Units.NONE, "Share of the gyro's prediction at each step at 50 Hz")
            .between(0, 0.999999);

    public static final EstimatorType TYPE = new EstimatorType(
            "complementary",
            "Roll, pitch and magnetic heading from gyro, accelerometer and magnetometer",
            Inputs.NONE.needing(GYRO).needing(ACCEL).using(MAG).using(Health.SOURCES),
            List.of(ROLL, PITCH, HEADING_MAGNETIC, Tilt.HEALTHY),
            List.of(BLEND, AttitudeRun.WEIGHT, Zeroing.ZERO),
            Complementary::new);

    private final double timeConstant;

    private Complementary(Settings settings) {
        super(TYPE, settings);
        Zeroing.span(settings);
        timeConstant = Weights.timeConstant(settings.number(BLEND));
    }

    public static Complementary withDefaults() {
        return new Complementary(TYPE.defaults());
    }

    @Override
    public Map<String, TransferFunction> transferFunctions() {
        TransferFunction low = TransferFunction.singlePoleLowPass(timeConstant);
        Map<String, TransferFunction> paths = new LinkedHashMap<>();
        paths.put("accelerometer", low.times(TransferFunction.singlePoleLowPass(AttitudeRun.smoothing(settings()))));
        paths.put("gyro", low.complement());
        return paths;
    }

    @Override
    public Stepper start(SampleSink out) {
        return new AttitudeRun(settings(), new Blend(), out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        new AttitudeRun(settings(), new Blend(), out).through(inputs);
    }

    private final class Blend implements AttitudeMethod {
        private final VectorHold gyro = new VectorHold(GYRO);
        private final VectorHold magnetometer = new VectorHold(MAG);
        private Rotation bodyToNed = Rotation.IDENTITY;
        private Vector3 field = Vector3.ZERO;
        private double time = Double.NaN;
        private boolean hasGyro;
        private boolean running;
        private boolean hasHeading;

        @Override
        public void listen(Row row, Rotation sensorToBody) {
            Vector3 rates = sensorToBody.apply(gyro.step(row));
            field = sensorToBody.apply(magnetometer.step(row));
            hasGyro = rates.isFinite();
            running &= hasGyro;
            if (running) {
                bodyToNed = bodyToNed.turned(rates, row.time() - time);
            }
            time = row.time();
        }

        @Override
        public EulerAngles solve(double now, Vector3 force, double step) {
            if (!hasGyro) {
                return new EulerAngles(Double.NaN, Double.NaN, Double.NaN);
            }
            double share = running ? Weights.share(timeConstant, step) : 1;
            EulerAngles predicted = bodyToNed.toEuler();
            EulerAngles tilt = AttitudeMethod.tilt(force);
            double roll = towards(predicted.roll(), tilt.roll(), share);
            double pitch = towards(predicted.pitch(), tilt.pitch(), share);
            Vector3 level = Rotation.ofEuler(roll, pitch, 0).apply(field);
            double compass = Math.hypot(level.x(), level.y()) > 0 ? Math.atan2(-level.y(), level.x()) : Double.NaN;
            double heading = towards(predicted.yaw(), compass, hasHeading ? share : 1);
            hasHeading = !Double.isNaN(heading);
            running = true;
            bodyToNed = Rotation.ofEuler(roll, pitch, hasHeading ? heading : 0);
            return new EulerAngles(roll, pitch, heading);
        }

        private static double towards(double from, double to, double share) {
            return Angles.signed(from + share * Angles.difference(to, from));
        }
    }
}
