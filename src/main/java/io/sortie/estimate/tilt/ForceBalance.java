package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.estimate.gps.Circle;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Hold;
import io.sortie.signal.Interpolation;
import io.sortie.signal.Pace;
import java.util.List;
import java.util.Optional;

/**
 * Roll and pitch that turn the accelerometer onto the specific force that GPS implies: the acceleration on the circle
 * through three fixes, plus the change of speed, less gravity. The track stands in for the heading.
 */
public final class ForceBalance extends Estimator {
    private static final Parameter LATENCY = Parameter.number(
                    "latency",
                    0.5,
                    Units.SECOND,
                    "How long the fixes trail the accelerometer; the causal run cannot use it")
            .between(-5, 5);

    public static final EstimatorType TYPE = new EstimatorType(
            "force-balance",
            "Roll and pitch from the acceleration of GPS fixes against the accelerometer",
            Inputs.NONE.needing(ACCEL).needing(LATITUDE, LONGITUDE).using(Health.SOURCES),
            List.of(ROLL, PITCH, Tilt.HEALTHY),
            List.of(AttitudeRun.WEIGHT, LATENCY, Zeroing.ZERO),
            ForceBalance::new);

    /** Slower than this, in m/s, there is no track, and the only force is gravity's. */
    private static final double SLOWEST = 3;

    /** Seconds without a new circle that are never a gap. */
    private static final double ALWAYS_BRIDGED = 2;

    private ForceBalance(Settings settings) {
        super(TYPE, settings);
        Zeroing.span(settings);
    }

    public static ForceBalance withDefaults() {
        return new ForceBalance(TYPE.defaults());
    }

    @Override
    public Stepper start(SampleSink out) {
        return new AttitudeRun(settings(), new Circles(out), out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        // The smoothed accelerometer is late too, and the two must describe the same instant.
        double shift = AttitudeRun.smoothing(settings()) - settings().number(LATENCY);
        List<SeriesBuilder> axes = ACCEL.stream().map(SeriesBuilder::new).toList();
        Circles circles = new Circles(out);
        for (Rows row = inputs.select(List.of(LATITUDE, LONGITUDE, ALTITUDE)).rows(); row.next(); ) {
            circles.step(row)
                    .filter(circle -> circle.time() > axes.get(0).lastTime())
                    .ifPresent(circle -> {
                        Vector3 force = alongTrack(circle);
                        axes.get(0).add(circle.time(), force.x());
                        axes.get(1).add(circle.time(), force.y());
                        axes.get(2).add(circle.time(), force.z());
                    });
        }
        List<Series> gps =
                axes.stream().map(axis -> axis.build().shifted(shift)).toList();
        AttitudeMethod centred = (time, force, step) -> {
            double[] level = gps.stream()
                    .mapToDouble(axis -> Interpolation.bridging(axis, time, ALWAYS_BRIDGED))
                    .toArray();
            return balance(force, Vector3.of(level, 0));
        };
        new AttitudeRun(settings(), centred, out).through(inputs);
    }

    /** The specific force in level axes with x along the track. */
    private static Vector3 alongTrack(Circle circle) {
        Vector3 gravity = Vector3.Z.times(Units.GRAVITY);
        Vector3 velocity = circle.velocity();
        if (Math.hypot(velocity.x(), velocity.y()) < SLOWEST) {
            return gravity.times(-1);
        }
        return Rotation.ofEuler(0, 0, -Math.atan2(velocity.y(), velocity.x()))
                .apply(circle.acceleration().minus(gravity));
    }

    /** Solves Ry(θ) Rx(φ) body ∥ level. Roll leaves x alone, so x gives the pitch; NaN when no pitch can. */
    private static EulerAngles balance(Vector3 body, Vector3 level) {
        double sine = body.unit().x() * level.norm() / Math.hypot(level.x(), level.z());
        double pitch = Math.asin(sine) - Math.atan2(level.x(), -level.z());
        Vector3 pitched = Rotation.ofEuler(0, -pitch, 0).apply(level);
        double roll = Angles.difference(
                AttitudeMethod.tilt(body).roll(), AttitudeMethod.tilt(pitched).roll());
        return new EulerAngles(roll, Math.abs(pitch) <= Math.PI / 2 ? pitch : Double.NaN, Double.NaN);
    }

    /** Finds the circles through the fixes, and causally balances against the latest. */
    private static final class Circles implements AttitudeMethod {
        private final Hold longitude = new Hold(LONGITUDE);
        private final Hold altitude = new Hold(ALTITUDE);
        private final SampleSink notes;
        private final Pace pace = new Pace(ALWAYS_BRIDGED);
        private Circle.Finder finder;
        private Vector3 level = Vector3.ZERO;
        private boolean hadAltitude;

        Circles(SampleSink notes) {
            this.notes = notes;
            finder = new Circle.Finder(notes);
        }

        Optional<Circle> step(Row row) {
            boolean hasAltitude = !Double.isNaN(altitude.step(row));
            if (Double.isNaN(longitude.step(row)) || !row.has(LATITUDE)) {
                return Optional.empty();
            }
            if (hasAltitude != hadAltitude) {
                finder = new Circle.Finder(notes);
                hadAltitude = hasAltitude;
            }
            return finder.add(
                    row.time(), new Geodetic(row.get(LATITUDE), longitude.value(), hasAltitude ? altitude.value() : 0));
        }

        @Override
        public void listen(Row row, Rotation sensorToBody) {
            step(row).ifPresent(circle -> {
                pace.continues(row.time());
                level = alongTrack(circle);
            });
        }

        @Override
        public EulerAngles solve(double time, Vector3 force, double step) {
            return balance(force, pace.isOverdue(time) ? Vector3.ZERO : level);
        }
    }
}
