package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the user, as notes, what the filter found and where it failed. */
final class InsFindings {

    private static final double KNOWN_SCALE = 0.05;
    private static final double NOSE_FIRST = Math.cos(degrees(35));

    /** A poor receiver or a jump in position has fewer of its fixes refused than this share, or than this count. */
    private static final double MOST_REFUSED = 0.15;

    private static final int FEW_REFUSED = 20;

    /** With sound sensors an alignment lasts for minutes, even in straight flight. */
    private static final double BRIEF_RUN = 60; // s

    private static final int MOST_BRIEF_RUNS = 4;

    private final SampleSink out;
    private final ForwardPass pass;

    /** Samples in flight at which the sensor's axes could not be the aircraft's, less those at which they could. */
    private long misaligned;

    private long epochs;
    private long refused;
    private int briefRuns;
    private ForwardPass.@Nullable Run longest;
    private double[] longestCalibration = new double[States.COUNT];

    InsFindings(SampleSink out, ForwardPass pass) {
        this.out = out;
        this.pass = pass;
    }

    /** Takes each sample of the output, to judge whether the sensor's axes can be the aircraft's. */
    void watchAxes(NavState nav, double[] sigmas) {
        if (!Double.isNaN(sigmas[States.HEADING]) && nav.velocity().norm() > FilterBank.FLYING_SPEED) {
            boolean upright = nav.bodyToNed().apply(Vector3.Z).z() > 0.5;
            boolean noseFirst =
                    nav.bodyToNed().apply(Vector3.X).dot(nav.velocity().unit()) > NOSE_FIRST;
            misaligned += upright && noseFirst ? -1 : 1;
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
    void noteEnd(ForwardPass.Run run, double[] calibration) {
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
        boolean diverged =
                run.ending() == ForwardPass.Ending.LOST || run.ending() == ForwardPass.Ending.HEADING_UNKNOWN;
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
                    + (int) ForwardPass.LONGEST_IMU_GAP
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
        if (pass.wasAliased()) {
            out.note(Note.info("no heading while the gyros are too noisy, as when vibration is logged at a low rate;"
                    + " log faster or damp the mount"));
        }
        if (misaligned > 0) {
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
        if (sigma > ForwardPass.KNOWN_LATENCY) {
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

    private String triple(int first, DoubleUnaryOperator shown, int decimals) {
        return Arrays.stream(longestCalibration, first, first + 3)
                .mapToObj(value -> Decimals.fixed(shown.applyAsDouble(value), decimals))
                .collect(Collectors.joining(", "));
    }

    private static String place(double time) {
        return Decimals.fixed(time, 1) + " s";
    }
}
