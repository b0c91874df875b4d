package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Vector3;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the user, as notes, what the filter found and where it failed. */
final class InsFindings {

    private static final double KNOWN_SCALE = 0.05;

    /** A margin is this wide, and a lever arm is worth a note beyond it. */
    private static final double SURE = 3; // sigmas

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
        out.note(Note.info("gyro bias " + found(filter, States.GYRO_BIAS, Math::toDegrees, "deg/s")
                + "; accelerometer bias " + found(filter, States.ACCEL_BIAS, bias -> bias, "m/s^2")));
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
        if (filter.steadiness.tookTurnForBias()) {
            out.note(Note.assumed("a slow turn that the gyros showed on a straight track was their bias;"
                    + " if the craft did pan, set pans=true"));
        }
        noteScale(filter);
        noteLeverArm(filter);
        double sigma = longest.filters().latencySigma();
        String latency = "GPS latency " + Decimals.fixed(longestCalibration[States.LATENCY], 2) + " s, sigma "
                + Decimals.fixed(roundedUp(sigma), 2) + " s";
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

    /** The margins show which gyros the motion tested; the others' figures mostly follow those. */
    private void noteScale(InsFilter filter) {
        if (axes(States.GYRO_SCALE).anyMatch(state -> filter.sigma(state) > 0 && filter.sigma(state) < KNOWN_SCALE)) {
            IntToDoubleFunction read = state -> 100 / (1 + longestCalibration[state]);
            IntToDoubleFunction margin = state ->
                    Math.ceil(SURE * filter.sigma(state) * read.applyAsDouble(state) / (1 + longestCalibration[state]));
            out.note(Note.info("gyros read " + triple(States.GYRO_SCALE, read, 1) + " % of the true rate, give or take "
                    + triple(States.GYRO_SCALE, margin, 0) + " %"));
        }
    }

    private void noteLeverArm(InsFilter filter) {
        if (axes(States.LEVER_ARM)
                .anyMatch(state ->
                        filter.sigma(state) > 0 && Math.abs(longestCalibration[state]) > SURE * filter.sigma(state))) {
            out.note(Note.info("lever arm to the GPS antenna " + found(filter, States.LEVER_ARM, arm -> arm, "m")));
        }
    }

    /** Three states and their sigmas, in a unit that is proportional to their own. */
    private String found(InsFilter filter, int first, DoubleUnaryOperator inUnit, String unit) {
        return triple(first, state -> inUnit.applyAsDouble(longestCalibration[state]), 2) + " " + unit + ", sigma "
                + triple(first, state -> roundedUp(inUnit.applyAsDouble(filter.sigma(state))), 2);
    }

    private static String triple(int first, IntToDoubleFunction shown, int decimals) {
        return axes(first)
                .mapToObj(state -> Decimals.fixed(shown.applyAsDouble(state), decimals))
                .collect(Collectors.joining(", "));
    }

    /** To hundredths, so that no sigma is shown as zero unless it is. */
    private static double roundedUp(double sigma) {
        return Math.ceil(100 * sigma) / 100;
    }

    private static IntStream axes(int first) {
        return IntStream.range(first, first + 3);
    }

    private static String place(double time) {
        return Decimals.fixed(time, 1) + " s";
    }
}
