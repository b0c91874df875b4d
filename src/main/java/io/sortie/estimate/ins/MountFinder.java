package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Median;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.format.Mount;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Finds how a phone or an IMU sits in the aircraft. {@link Ins} gives the sensor's own attitude. Down is then where it
 * lies in steady level flight, and forward is the way the sensor moves through the air.
 */
public final class MountFinder {
    private static final double SLOWEST = 3; // m/s
    private static final double SHORTEST = 10; // s
    private static final double WORST_HEADING = degrees(15);
    private static final double WORST_FORWARD = degrees(20);

    private static final double STEADY_ACCELERATION = 1; // m/s²
    private static final double STEADY_CLIMB = degrees(1.5);

    /** Further than this from its usual place the sensor has been moved, or the aircraft is not flying nose first. */
    private static final double MOVED = degrees(20);

    private static final double SHARE_NOTED = 0.05;
    private static final double SHARE_REFUSED = 0.35;

    private static final double WIND = square(10); // (m/s)²
    private static final double WIND_WALK = square(0.1); // (m/s)²/s

    /** Sideslip of this size lasts about this long. */
    private static final double SIDESLIP = degrees(2);

    private static final double SIDESLIP_TIME = 10; // s

    private final String name;
    private final List<Note> notes = new ArrayList<>();

    /**
     * An instant of the flight, which stands for {@code duration} seconds.
     *
     * @param down against the specific force, which in balanced flight lies in the plane of symmetry at any bank
     */
    private record FlightSample(
            Rotation sensorToNed,
            Vector3 velocity,
            Vector3 acceleration,
            Vector3 down,
            double duration,
            double headingSigma) {
        static FlightSample between(NavState before, Solution now, ImuLog imu) {
            NavState after = now.nav;
            double duration = after.time() - before.time();
            Vector3 force = imu.mean(Strapdown.ACCEL, before.time(), after.time())
                    .minus(Vector3.of(now.calibration, States.ACCEL_BIAS));
            return new FlightSample(
                    after.bodyToNed(),
                    after.velocity(),
                    after.velocity().minus(before.velocity()).times(1 / duration),
                    force.unit().times(-1),
                    duration,
                    now.sigmas[States.HEADING]);
        }

        double speed() {
            return NavState.level(velocity).norm();
        }

        boolean isSteady() {
            return acceleration.norm() < STEADY_ACCELERATION && Math.abs(velocity.z()) < STEADY_CLIMB * speed();
        }

        Vector3 forward() {
            return sensorToNed.inverse().apply(velocity).unit();
        }
    }

    private MountFinder(String name) {
        this.name = name;
    }

    /**
     * The recording in body axes, with notes that give the mounting as {@code --mount} takes it and what was assumed.
     *
     * @throws BadInputException when the recording cannot tell
     */
    public static Recording apply(Recording recording) {
        MountFinder finder = new MountFinder(recording.name());
        return finder.find(recording).apply(recording).withNotes(finder.notes);
    }

    private Mount find(Recording recording) {
        List<Inputs.Need> unmet = Ins.TYPE.inputs().unmetBy(recording);
        if (!unmet.isEmpty()) {
            throw cannotTell(
                    "that needs " + unmet.stream().map(Object::toString).collect(Collectors.joining(", and ")));
        }
        Recording inputs = recording.select(Ins.TYPE.inputs().channels());
        // Roughly level first, so that the sensor's heading means something even if it stands on end.
        Vector3 force = new Vector3(
                mean(inputs, Channels.ACCEL_X), mean(inputs, Channels.ACCEL_Y), mean(inputs, Channels.ACCEL_Z));
        if (!(force.norm() > Units.GRAVITY / 4)) {
            throw cannotTell("the accelerometers show no steady gravity");
        }
        Rotation levelling = Rotation.between(force.times(-1), Vector3.Z);
        List<FlightSample> flight = flight(new Mount(levelling).apply(inputs));

        Vector3 down = down(flight);
        List<FlightSample> headed = flight.stream()
                .filter(sample -> sample.headingSigma < WORST_HEADING)
                .toList();
        if (duration(headed) < SHORTEST) {
            throw cannotTell(
                    "nothing shows which way is forward, for lack of turns or because the gyros are too noisy");
        }
        EulerAngles angles = levelledToBody(headed, down).times(levelling).toEuler();
        Mount mount =
                new Mount(Rotation.ofEuler(rounded(angles.roll()), rounded(angles.pitch()), rounded(angles.yaw())));
        notes.add(0, Note.info("mounting found: --mount=" + mount + nearestName(mount)));
        return mount;
    }

    private static String nearestName(Mount mount) {
        return Mount.names().stream()
                .map(name -> Map.entry(name, Mount.parse(name).sensorToBody().angleTo(mount.sensorToBody())))
                .filter(named -> named.getValue() < 2 * MOVED)
                .map(named ->
                        ", which is " + Math.round(Math.toDegrees(named.getValue())) + " deg from " + named.getKey())
                .findFirst()
                .orElse("");
    }

    /** The faster part of the recording, which leaves out carrying the phone about and taxiing. */
    private List<FlightSample> flight(Recording inputs) {
        SmoothedIns ins = new SmoothedIns(inputs, Ins.withDefaults().prior(), true, note -> {});
        List<FlightSample> samples = new ArrayList<>();
        for (SmoothedIns.Stretch stretch : ins.stretches()) {
            List<Solution> epochs = stretch.run().wasFalseStart() ? List.of() : ins.smooth(stretch);
            NavState before = null;
            for (Solution now : epochs) {
                if (before == null || Double.isNaN(now.sigmas[States.VELOCITY])) {
                    before = now.nav;
                } else if (now.nav.time() - before.time() >= Alignment.SHORTEST) {
                    samples.add(FlightSample.between(before, now, ins.imu()));
                    before = now.nav;
                }
            }
        }
        if (samples.isEmpty()) {
            throw cannotTell("the GPS and the inertial sensors never run together and agree");
        }
        double[] speeds =
                samples.stream().mapToDouble(FlightSample::speed).sorted().toArray();
        double fast = speeds[Math.max(0, speeds.length - (int) SHORTEST)];
        List<FlightSample> flight = samples.stream()
                .filter(sample -> sample.speed() > Math.max(SLOWEST, fast / 2))
                .toList();
        if (duration(flight) < SHORTEST) {
            throw cannotTell("the GPS shows less than " + (int) SHORTEST + " s of motion");
        }
        return flight;
    }

    private Vector3 down(List<FlightSample> flight) {
        List<FlightSample> steady =
                flight.stream().filter(FlightSample::isSteady).toList();
        boolean enough = duration(steady) >= SHORTEST;
        Vector3 down = usual(enough ? steady : flight, FlightSample::down);
        notes.add(
                Note.assumed(
                        enough
                                ? "roll and pitch are zero in steady level flight, so pitch lacks the angle of attack of that flight"
                                : "with no steady level flight to go by, the usual direction of lift is taken as up; pitch may be some degrees off"));
        checkFixed(flight, sample -> sample.down().angleTo(down) > MOVED);
        return down;
    }

    /** Fits the forward axis and the wind together, so that there is no sideslip on average. */
    private Rotation levelledToBody(List<FlightSample> flight, Vector3 down) {
        Vector3 usual = usual(flight, FlightSample::forward);
        checkFixed(flight, sample -> sample.forward().angleTo(usual) > 2 * MOVED);
        Vector3 right = down.cross(usual).unit();
        Vector3 forward = right.cross(down);
        // The errors: the turn from that first guess to the right, and the wind north and east.
        Kalman fit = new Kalman(3);
        fit.addNoise(0, 1);
        fit.addNoise(1, 2, WIND);
        for (FlightSample sample : flight) {
            Vector3 wing = sample.sensorToNed.apply(right);
            Observation sideways = new Observation(3, wing.dot(sample.velocity))
                    .by(0, sample.sensorToNed.apply(forward).dot(sample.velocity))
                    .by(1, wing.x())
                    .by(2, wing.y());
            // A side force gives away a deliberate sideslip, of about as many radians as it is g and more.
            double slip = Math.hypot(SIDESLIP, 2 * sample.down().dot(right));
            fit.addNoise(1, 2, WIND_WALK * sample.duration);
            fit.update(sideways, square(slip * sample.speed()) * SIDESLIP_TIME / sample.duration);
        }
        double sigma = Math.sqrt(fit.covariance(0, 0)
                + flight.stream()
                        .mapToDouble(sample -> square(sample.headingSigma))
                        .average()
                        .orElseThrow());
        double turn = fit.takeErrors()[0];
        if (!(sigma < WORST_FORWARD && Math.abs(turn) < 2 * MOVED)) {
            throw cannotTell("too few turns to tell the wind's drift from the way the sensor points");
        }
        notes.add(Note.assumed("the sensor is fixed and there is no sideslip on average, which gives forward to about "
                + (int) Math.ceil(Math.toDegrees(Math.hypot(sigma, SIDESLIP))) + " deg"));
        Rotation bodyToLevelled = Rotation.ofAxes(forward, right).times(Rotation.ofEuler(0, 0, Math.atan(turn)));
        return bodyToLevelled.inverse();
    }

    private void checkFixed(List<FlightSample> flight, Predicate<FlightSample> isElsewhere) {
        double share = duration(flight.stream().filter(isElsewhere).toList()) / duration(flight);
        if (share > SHARE_REFUSED) {
            throw cannotTell(
                    "the sensor keeps no one position against the motion, so it was moved or the aircraft does not fly nose first");
        }
        if (share > SHARE_NOTED) {
            notes.add(Note.assumed("the sensor seems to have sat otherwise for " + Math.round(100 * share)
                    + " % of the flight; the attitude there is not the aircraft's"));
        }
    }

    /** The median direction, which a minority of odd samples does not pull. */
    private static Vector3 usual(List<FlightSample> samples, Function<FlightSample, Vector3> direction) {
        List<Vector3> all = samples.stream().map(direction).toList();
        return new Vector3(median(all, Vector3::x), median(all, Vector3::y), median(all, Vector3::z)).unit();
    }

    private static double median(List<Vector3> all, ToDoubleFunction<Vector3> component) {
        return Median.of(all.stream().mapToDouble(component));
    }

    private static double duration(List<FlightSample> samples) {
        return samples.stream().mapToDouble(FlightSample::duration).sum();
    }

    private static double mean(Recording recording, Channel channel) {
        return Arrays.stream(recording.series(channel).values()).average().orElseThrow();
    }

    private static double rounded(double angle) {
        return degrees(Math.rint(Math.toDegrees(angle) * 10) / 10);
    }

    private BadInputException cannotTell(String why) {
        return new BadInputException(name + ": cannot find the mounting: " + why
                + "; state it instead, such as flat, portrait or ROLL,PITCH,YAW");
    }
}
