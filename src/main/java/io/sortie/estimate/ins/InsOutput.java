package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes motions and their sigmas as channels, and what the filter found as notes. */
final class InsOutput {

    private static final double KNOWN_SCALE = 0.05;
    private static final double NOSE_FIRST = Math.cos(degrees(35));

    /** A poor receiver or a jump in position has fewer of its fixes refused than this share, or than this count. */
    private static final double MOST_REFUSED = 0.15;

    private static final int FEW_REFUSED = 20;

    /** With sound sensors an alignment lasts for minutes, even in straight flight. */
    private static final double BRIEF_RUN = 60;

    private static final int MOST_BRIEF_RUNS = 4;

    private final SampleSink out;
    private final Navigator navigator;
    private final Map<Integer, SampleSink.Column[]> columns = new HashMap<>();

    /** Samples in flight at which the sensor's axes could not be the aircraft's, less those at which they could. */
    private long askew;

    private long epochs;
    private long refused;
    private int briefRuns;
    private Navigator.@Nullable Run longest;
    private double[] longestCalibration = new double[States.COUNT];

    InsOutput(SampleSink out, Navigator navigator) {
        this.out = out;
        this.navigator = navigator;
    }

    /** In the order of the {@link States}. */
    static List<Channel> channels(Channel altitude) {
        return List.of(
                Channels.ROLL,
                Channels.PITCH,
                Channels.HEADING,
                Channels.VEL_NORTH,
                Channels.VEL_EAST,
                Channels.VEL_DOWN,
                Channels.LATITUDE,
                Channels.LONGITUDE,
                altitude);
    }

    /** Leaves out whatever has no sigma. */
    void write(Motion motion, double[] sigmas) {
        EulerAngles angles = motion.bodyToNed().toEuler();
        Geodetic place = motion.place();
        double time = motion.time();
        write(0, time, angles.roll(), sigmas[0]);
        write(1, time, angles.pitch(), sigmas[1]);
        write(2, time, Angles.compass(angles.yaw()), sigmas[2]);
        write(3, time, motion.velocity().x(), sigmas[3]);
        write(4, time, motion.velocity().y(), sigmas[4]);
        write(5, time, motion.velocity().z(), sigmas[5]);
        write(6, time, place.latitude(), sigmas[6] / place.northRadius());
        write(7, time, place.longitude(), sigmas[7] / place.eastRadius());
        write(8, time, place.height(), sigmas[8]);
        if (!Double.isNaN(sigmas[States.HEADING]) && motion.velocity().norm() > FilterBank.FLYING_SPEED) {
            boolean upright = motion.bodyToNed().apply(Vector3.Z).z() > 0.5;
            boolean noseFirst =
                    motion.bodyToNed().apply(Vector3.X).dot(motion.velocity().unit()) > NOSE_FIRST;
            askew += upright && noseFirst ? -1 : 1;
        }
    }

    void noteRefusal(GpsAid.Refusal refusal, double time) {
        epochs++;
        if (refusal != GpsAid.Refusal.NONE) {
            refused++;
            String part = refusal == GpsAid.Refusal.VELOCITY ? "fix" : "position";
            out.note(Note.skipped("GPS " + part + " that the inertial sensors contradict", place(time)));
        }
    }

    /** Notes why a run ended, and keeps its calibration if it is the longest so far. */
    void noteEnd(Navigator.Run run, double[] calibration) {
        String cause =
                switch (run.ending()) {
                    case IMU_GAP -> "a gap in the gyros or accelerometers";
                    case GPS_OUTAGE -> "too long without GPS";
                    case HEADING_UNKNOWN -> "too long with nothing to show the heading";
                    case LOST ->
                        "the GPS and the inertial sensors kept disagreeing; if that is often, check their clocks, units and signs";
                    case END_OF_INPUT -> "";
                };
        if (!cause.isEmpty()) {
            out.note(Note.skipped("no estimate until aligned again, after " + cause, place(run.end())));
        }
        boolean diverged = run.ending() == Navigator.Ending.LOST || run.ending() == Navigator.Ending.HEADING_UNKNOWN;
        briefRuns += diverged && run.duration() < BRIEF_RUN ? 1 : 0;
        if (longest == null || run.duration() > longest.duration()) {
            longest = run;
            longestCalibration = calibration;
        }
    }

    void noteFindings() {
        if (longest == null) {
            out.note(Note.info("no estimate: it needs two GPS velocities within " + (int) Alignment.LONGEST
                    + " s while the gyros and accelerometers have a sample every "
                    + (int) Navigator.LONGEST_IMU_GAP
                    + " s or less; check their rate, their clock, and that they include gravity"));
            return;
        }
        warnIfUnsound(longest.prior());
        InsFilter filter = longest.filters().best();
        out.note(Note.info("gyro bias " + triple(States.GYRO_BIAS, Math::toDegrees, 2) + " deg/s; accelerometer bias "
                + triple(States.ACCEL_BIAS, bias -> bias, 2) + " m/s^2"));
        if (!filter.isHeaded()) {
            out.note(Note.info("no heading: the GPS never showed more than walking speed"));
            return;
        }
        if (navigator.wasAliased()) {
            out.note(Note.info("no heading while the gyros are too noisy, as when vibration is logged at a low rate;"
                    + " log faster or damp the mount"));
        }
        if (askew > 0) {
            out.note(Note.assumed(
                    "the sensor's axes are the aircraft's, yet it mostly does not move upright and nose first;"
                            + " in an aeroplane, give its mount"));
        }
        double scaleSigma = IntStream.range(0, 3)
                .mapToDouble(axis -> filter.sigma(States.GYRO_SCALE + axis))
                .min()
                .orElseThrow();
        if (scaleSigma > 0 && scaleSigma < KNOWN_SCALE) {
            out.note(Note.info(
                    "gyros read " + triple(States.GYRO_SCALE, scale -> 100 / (1 + scale), 1) + " % of the true rate"));
        }
        double sigma = longest.filters().latencySigma();
        String latency = "GPS latency " + Decimals.fixed(longestCalibration[States.LATENCY], 2) + " s, sigma "
                + Decimals.fixed(sigma, 2) + " s";
        if (sigma > Navigator.KNOWN_LATENCY) {
            out.note(Note.assumed(latency + ": too few manoeuvres to find it; set latency if it is known"));
        } else if (sigma > 0) {
            out.note(Note.info(latency));
        }
    }

    private void warnIfUnsound(Prior prior) {
        String sign;
        if (refused > Math.max(FEW_REFUSED, MOST_REFUSED * epochs)) {
            sign = "the inertial sensors contradict " + Math.round(100.0 * refused / epochs) + " % of the GPS fixes";
        } else if (prior.rulesOut(longestCalibration)) {
            sign = "it needs a bias or scale that no working sensor has";
        } else if (briefRuns > MOST_BRIEF_RUNS) {
            sign = "it lost its alignment within a minute " + briefRuns + " times";
        } else {
            return;
        }
        out.note(Note.warning(
                "the estimate cannot be trusted: " + sign + "; check the sensors' units, signs and clock"));
    }

    private void write(int state, double time, double value, double sigma) {
        if (Double.isNaN(sigma)) {
            return;
        }
        SampleSink.Column[] pair = columns.get(state);
        if (pair == null) {
            Channel channel = channels(navigator.altitudeChannel()).get(state);
            pair = new SampleSink.Column[] {out.column(channel), out.column(channel.sigma())};
            columns.put(state, pair);
        }
        pair[0].add(time, value);
        pair[1].add(time, sigma);
    }

    private String triple(int first, DoubleUnaryOperator shown, int decimals) {
        return Arrays.stream(longestCalibration, first, first + 3)
                .mapToObj(value -> Decimals.fixed(shown.applyAsDouble(value), decimals))
                .collect(Collectors.joining(", "));
    }

    private static String place(double time) {
        return Decimals.fixed(time, 1) + " s";
    }
}
