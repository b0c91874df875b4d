package io.sortie.estimate.head;

import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.format.device.ZUp.HEADING_RELATIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.format.Recordings;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real IMUs against an independent reference. Errors are RMS degrees. */
class RealMotionTest {
    private static final Estimator HEAD = Head.withDefaults();
    private static final Estimator AHRS = Ahrs.TYPE.create(Map.of("imu", "head"));

    /** With the errors of VQF (Laidig and Seel, 2023), at its defaults and with no magnetometer. */
    private record Trial(String name, double online, double offline, double yaw) {}

    private static final List<Trial> BROAD = List.of(
            new Trial("broad-02-rotation", 0.43, 0.31, 0.9),
            new Trial("broad-07-fast-rotation", 1.02, 0.96, 1.8),
            new Trial("broad-11-translation", 0.42, 0.26, 0.9),
            new Trial("broad-15-fast-translation", 0.47, 0.56, 3.2),
            new Trial("broad-27-vibration", 0.37, 0.28, 3.2));

    /** An estimate against the truth, at those of the truth's times that count. */
    private record Judged(Recording truth, Recording estimate, DoublePredicate counts) {
        double inclination() {
            return rms(time -> down(truth, time).angleTo(down(estimate, time)));
        }

        double error(Channel ofTruth, Channel ofEstimate) {
            return rms(time -> ofTruth.difference(
                    estimate.series(ofEstimate).valueAt(time),
                    truth.series(ofTruth).valueAt(time)));
        }

        double inSigmas(Channel angle) {
            return error(angle, angle) / rms(estimate.series(angle.sigma())::valueAt);
        }

        /** Both axes together, as in the inclination. */
        double tiltInSigmas() {
            return inclination()
                    / rms(time -> Math.hypot(
                            estimate.series(HEAD_PITCH.sigma()).valueAt(time),
                            estimate.series(HEAD_ROLL.sigma()).valueAt(time)
                                    * Math.cos(estimate.series(HEAD_PITCH).valueAt(time))));
        }

        private double rms(DoubleUnaryOperator angle) {
            double[] times = Arrays.stream(truth.series(HEAD_ROLL).times())
                    .filter(counts)
                    .toArray();
            double[] squares = Arrays.stream(times)
                    .map(angle)
                    .filter(Double::isFinite)
                    .map(x -> x * x)
                    .toArray();
            assertThat(squares.length).isGreaterThan((int) (0.98 * times.length));
            return Math.toDegrees(Math.sqrt(Arrays.stream(squares).average().orElseThrow()));
        }

        private static Vector3 down(Recording recording, double time) {
            return Rotation.ofEuler(
                            recording.series(HEAD_ROLL).valueAt(time),
                            recording.series(HEAD_PITCH).valueAt(time),
                            0)
                    .inverse()
                    .apply(Vector3.Z);
        }
    }

    private static Recording open(String name) {
        return Recordings.open(Needs.realData("motion/" + name + ".csv.gz"));
    }

    private static DoublePredicate moving(Recording truth) {
        Series moving = truth.series("moving");
        return time -> moving.valueAt(time) == 1;
    }

    @Test
    void bothEstimatorsMatchVqfOnBroad() {
        List<Estimator> estimators = List.of(HEAD, AHRS);
        double[][] sums = new double[2][3];
        for (Trial trial : BROAD) {
            Recording sensors = open(trial.name + "-sensors");
            Recording truth = open(trial.name + "-truth");
            for (int i = 0; i < 2; i++) {
                Judged causal = new Judged(truth, estimators.get(i).estimateCausally(sensors), moving(truth));
                Judged smoothed = new Judged(truth, estimators.get(i).estimate(sensors), moving(truth));
                double[] errors = {
                    causal.inclination(),
                    smoothed.inclination(),
                    causal.error(HEAD_YAW, i == 0 ? HEAD_YAW : HEADING_RELATIVE)
                };
                assertThat(errors[0]).as(trial.name).isLessThan(1.5 * trial.online);
                assertThat(errors[1]).as(trial.name).isLessThan(1.5 * trial.offline);
                assertThat(causal.tiltInSigmas()).as(trial.name).isBetween(1 / 3.0, 2.0);
                assertThat(smoothed.tiltInSigmas()).as(trial.name).isBetween(1 / 3.0, 2.0);
                for (int k = 0; k < 3; k++) {
                    sums[i][k] += errors[k];
                }
            }
        }
        for (double[] sum : sums) {
            assertThat(sum[0])
                    .isLessThan(BROAD.stream().mapToDouble(Trial::online).sum());
            assertThat(sum[1])
                    .isLessThan(1.1 * BROAD.stream().mapToDouble(Trial::offline).sum());
            assertThat(sum[2])
                    .isLessThan(1.5 * BROAD.stream().mapToDouble(Trial::yaw).sum());
        }
    }

    @Test
    void realMotionInASimulatedFlight() {
        Recording truth = open("broad-11-translation-truth");
        Judged causal = new Judged(truth, HEAD.estimateCausally(open("broad-11-in-flight-sensors")), moving(truth));
        assertThat(causal.inclination()).isLessThan(0.6);
        assertHonest(causal);
    }

    /** Its accelerometer has no bias, for which the sigmas allow, so they are only an upper bound. */
    @Test
    void aSimulatedScanOnANeck() {
        Recording sensors = open("scan-simulated-sensors");
        for (Recording estimate : List.of(HEAD.estimateCausally(sensors), HEAD.estimate(sensors))) {
            Judged judged = new Judged(open("scan-simulated-truth"), estimate, time -> true);
            assertThat(judged.inclination()).isLessThan(0.2);
            assertThat(judged.tiltInSigmas()).isLessThan(2);
        }
    }

    /** These start in motion, and are judged from 5 s on. The limits are what release 0.1.0 gives. */
    @ParameterizedTest
    @CsvSource({"phone-walk-nexus5, 0.63, 0.54", "phone-walk-iphone4s, 3.43, 2.83", "drone-two-imus, 0.83, 0.92"})
    void walkersAndADrone(String name, double causalLimit, double smoothedLimit) {
        Recording sensors = open(name + "-sensors");
        Recording truth = open(name + "-truth");
        double from = truth.span().start() + 5;
        Judged causal = new Judged(truth, HEAD.estimateCausally(sensors), time -> time >= from);
        Judged smoothed = new Judged(truth, HEAD.estimate(sensors), time -> time >= from);
        assertThat(causal.inclination()).isLessThan(causalLimit);
        assertThat(smoothed.inclination()).isLessThan(smoothedLimit);
        assertHonest(causal);
        assertHonest(smoothed);
        assertThat(causal.estimate.notes().stream().anyMatch(note -> note.text().contains("not look ahead")))
                .isEqualTo(name.contains("walk"));
    }

    /** The reference is the chip's own filter. */
    @Test
    void aBno055AgreesWithItself() {
        Recording chip = Recordings.open(Needs.realData("bno055/register-counts.csv"));
        Errors errors = Errors.after(
                chip.span().start() + 5, chip, Ahrs.TYPE.create(Map.of()).estimateCausally(chip));
        assertThat(errors.rms(ROLL)).isLessThan(2);
        assertThat(errors.rms(PITCH)).isLessThan(2);
    }

    private static void assertHonest(Judged judged) {
        assertThat(judged.inSigmas(HEAD_ROLL)).isBetween(1 / 3.0, 2.0);
        assertThat(judged.inSigmas(HEAD_PITCH)).isBetween(1 / 3.0, 2.0);
    }
}
