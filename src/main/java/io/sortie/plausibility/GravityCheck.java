package io.sortie.plausibility;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Units.GRAVITY;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mean specific force against gravity under the attitude: shows g for m/s², and reversed axes. */
final class GravityCheck {
    /** Long enough to average out vibration and footsteps. */
    static final double SECONDS = 2;

    /** A bank of 37°, or a firm pull. */
    private static final double SIZE_SLACK = 1.25;

    private static final double SIZE_TOLERANCE = 0.08;

    /** Readings in g, in ft/s² or in milli-g, and the same mistakes the other way. */
    private static final List<Double> FACTORS = Stream.of(GRAVITY, Units.feet(1), GRAVITY / 1000)
            .flatMap(factor -> Stream.of(factor, 1 / factor))
            .toList();

    /** A tilt of 6°, which is more than an accelerometer's bias and its misalignment. */
    private static final double LEAST_FORCE = 1; // m/s²

    private static final double FAINT_FORCE = 0.3; // m/s²

    private static final double AXIS_SLACK = 2;
    private static final double ALIGNED = degrees(35);

    /** Only a fall is so light, and none with level wings lasts for this many instants, which are a second or more apart. */
    private static final double WEIGHTLESS = 0.3 * GRAVITY; // m/s²

    private static final int LONGER_THAN_A_FALL = 60;

    /** In a turn, an accelerometer with all of gravity taken out along the attitude reads nearly twice the added load. */
    private static final double LOAD_TOLERANCE = 0.25;

    /** Unless it is steered, what is expected is gravity alone. */
    private record Instant(Vector3 read, Vector3 expected, boolean steered) {}

    private GravityCheck() {}

    static List<Finding> ofSize(Motion motion) {
        boolean whole = motion.among(ACCEL).size() == 3;
        Ratios ratios = new Ratios(0, SIZE_SLACK);
        for (double time : times(motion)) {
            Vector3 force = force(motion, time);
            // One axis has all of gravity only when it is known to point down.
            EulerAngles attitude = motion.attitude(time);
            boolean level = Math.hypot(attitude.roll(), attitude.pitch()) < ALIGNED;
            ratios.add(whole ? force.norm() : level ? Math.abs(force.z()) : Double.NaN, GRAVITY);
        }
        return ratios.among(FACTORS, SIZE_TOLERANCE).stream()
                .map(factor -> Finding.cured(
                        ACCEL_Z,
                        Finding.names(motion.among(ACCEL)) + ": the specific force is " + Ratios.times(factor)
                                + " gravity for " + ratios.percent(factor) + " of the time",
                        "rescale them",
                        Correction.scaling(1 / factor, motion.among(ACCEL))))
                .toList();
    }

    /** A normal load that counts from 1 g. The load of the turns shows whether that is all that is wrong with it. */
    static List<Finding> ofOffset(Motion motion) {
        List<Instant> instants = instants(motion);
        List<Instant> level = instants.stream()
                .filter(one -> one.expected.angleTo(Vector3.Z.times(-1)) < ALIGNED)
                .toList();
        long light = level.stream()
                .filter(one -> Math.abs(one.read.z()) < WEIGHTLESS && one.read.norm() < GRAVITY / 2)
                .count();
        if (light < LONGER_THAN_A_FALL || light < Ratios.MOST * level.size()) {
            return List.of();
        }
        String evidence = "accel_z lacks gravity: it is near nought for "
                + Ratios.percentOf((double) light / level.size()) + " of the time that it points down";
        Ratios loads = new Ratios(LEAST_FORCE, AXIS_SLACK);
        instants.stream().filter(Instant::steered).forEach(one -> loads.add(one.read.z(), one.expected.z() + GRAVITY));
        return List.of(loads.among(List.of(1.0, -1.0), LOAD_TOLERANCE)
                .map(sign -> Finding.cured(
                        ACCEL_Z,
                        evidence + ", and " + (sign > 0 ? "follows" : "opposes") + " the added load of the turns",
                        "restore it",
                        Correction.of(new Assignment(ACCEL_Z.name(), -GRAVITY, sign, ACCEL_Z.name()))))
                .orElseGet(() -> Finding.uncured(ACCEL_Z, evidence, "log the specific force, with gravity in it")));
    }

    static List<Finding> ofDirection(Motion motion) {
        List<Instant> instants = instants(motion);
        List<Channel> reversed = new ArrayList<>();
        List<Channel> untold = new ArrayList<>();
        boolean astray = instants.size() >= Ratios.FEWEST && aligned(instants) <= 1 - Ratios.MOST;
        for (Channel axis : motion.among(ACCEL)) {
            Ratios ratios = new Ratios(LEAST_FORCE, AXIS_SLACK);
            Vector3 along = Vector3.AXES.get(ACCEL.indexOf(axis));
            instants.forEach(one -> ratios.add(one.read.dot(along), one.expected.dot(along)));
            // By itself, a level axis may as well be right and the roll or the pitch reversed.
            if (ratios.are(-1) && (astray || (ratios.areBothWays(-1) && GyroCheck.vouchesForTilt(motion)))) {
                reversed.add(axis);
            } else if (astray && !ratios.are(1)) {
                Ratios faint = faintSigns(instants, along);
                if (faint.areBothWays(-1)) {
                    reversed.add(axis);
                } else if (!faint.areBothWays(1)) {
                    untold.add(axis);
                }
            }
        }
        Optional<Correction> likeGyros = likeGyros(motion).filter(cure -> astray && cures(motion, cure));
        String evidence = " gravity under the attitude for " + Ratios.percentOf(1 - aligned(instants)) + " of the time";
        if (likeGyros.isPresent()) {
            return List.of(Finding.cured(
                    ACCEL_Z,
                    Finding.names(ACCEL) + ": in the gyros' wrong axes, and at odds with" + evidence,
                    "turn them",
                    likeGyros.get()));
        }
        Correction cure = Correction.scaling(-1, reversed);
        if (reversed.isEmpty() || !cures(motion, cure)) {
            return List.of();
        }
        String doubt = Finding.untold("the sign of", untold);
        return List.of(
                opposing(reversed, astray ? evidence + doubt : " the force that the attitude and the path call for"));
    }

    /** Gusts and skids are too faint to accuse an axis, but tell its sign once another is known to be reversed. */
    private static Ratios faintSigns(List<Instant> instants, Vector3 along) {
        double usualRead = Ratios.median(instants.stream().mapToDouble(one -> one.read.dot(along)));
        double usual = Ratios.median(instants.stream().mapToDouble(one -> one.expected.dot(along)));
        Ratios signs = new Ratios(FAINT_FORCE, Double.POSITIVE_INFINITY);
        instants.stream()
                .filter(one -> Math.abs(one.read.dot(along) - usualRead) >= FAINT_FORCE)
                .forEach(one -> signs.add(one.read.dot(along) - usualRead, one.expected.dot(along) - usual));
        return signs;
    }

    private static Finding opposing(List<Channel> reversed, String what) {
        boolean one = reversed.size() == 1;
        return Finding.cured(
                reversed.get(0),
                Finding.names(reversed) + (one ? " opposes" : " oppose") + what,
                one ? "reverse it" : "reverse them",
                Correction.scaling(-1, reversed));
    }

    /** A level axis that is missing counts as nought, since avionics log only the normal and the lateral load. */
    static Vector3 force(Motion motion, double time) {
        Vector3 read = motion.mean(ACCEL, time - SECONDS / 2, time + SECONDS / 2);
        return new Vector3(motion.has(ACCEL_X) ? read.x() : 0, motion.has(ACCEL_Y) ? read.y() : 0, read.z());
    }

    private static double[] times(Motion motion) {
        return motion.first(ACCEL_Z)
                .map(series -> Motion.instants(series, SECONDS / 2))
                .orElse(new double[0]);
    }

    /** An IMU's accelerometers share its gyros' axes, and the gyros show all three where gravity shows one. */
    private static Optional<Correction> likeGyros(Motion motion) {
        List<String> gyros = GYRO.stream().map(Channel::name).toList();
        List<Assignment> alike = IntStream.range(0, 3)
                .boxed()
                .flatMap(axis -> motion.setup().correction().find(gyros.get(axis)).stream()
                        .filter(one -> gyros.contains(one.source()))
                        .map(one -> Assignment.of(
                                ACCEL.get(axis), Math.signum(one.factor()), ACCEL.get(gyros.indexOf(one.source())))))
                .filter(one -> !one.changesNothing())
                .toList();
        return Optional.of(new Correction(alike))
                .filter(cure -> !cure.isEmpty() && motion.among(ACCEL).size() == 3);
    }

    private static boolean cures(Motion motion, Correction cure) {
        return aligned(instants(motion.corrected(cure))) >= Ratios.MOST;
    }

    private static double aligned(List<Instant> instants) {
        return (double) instants.stream()
                        .filter(one -> one.read.angleTo(one.expected) < ALIGNED)
                        .count()
                / instants.size();
    }

    private static List<Instant> instants(Motion motion) {
        boolean north = motion.first(HEADING, HEADING_MAGNETIC).isPresent();
        return DoubleStream.of(times(motion))
                .mapToObj(time -> {
                    EulerAngles attitude = motion.attitude(time);
                    Vector3 change = PathPoint.statedVelocity(motion, time + SECONDS / 2)
                            .minus(PathPoint.statedVelocity(motion, time - SECONDS / 2));
                    // The acceleration counts only where the heading is known to share its north.
                    boolean steered = north && change.isFinite() && isOnCourse(motion, time);
                    Vector3 ned = (steered ? change.times(1 / SECONDS) : Vector3.ZERO).minus(Vector3.Z.times(GRAVITY));
                    Rotation toNed = Rotation.ofEuler(attitude.roll(), attitude.pitch(), steered ? attitude.yaw() : 0);
                    return new Instant(force(motion, time), toNed.inverse().apply(ned), steered);
                })
                .filter(one -> one.read.isFinite() && one.expected.isFinite())
                .toList();
    }

    private static boolean isOnCourse(Motion motion, double time) {
        double heading =
                motion.bodyAttitude(time, motion.heading().orElseThrow()).yaw();
        return Math.cos(heading - PathPoint.direction(PathPoint.statedVelocity(motion, time)))
                > Math.cos(Facing.OFF_COURSE);
    }
}
