package io.sortie.estimate.head;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.format.device.ZUp.HEADING_RELATIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AhrsTest {
    /** The simulated gyros have no lag. */
    private static final Estimator AHRS = Ahrs.TYPE.create(Map.of("gyro-lag", "0"));

    private static List<Recording> bothWays(Recording imu) {
        return List.of(AHRS.estimateCausally(imu), AHRS.estimate(imu));
    }

    /** The greatest inclination error from a time on, in degrees. */
    private static double worstTilt(Bench bench, Recording estimate, double from) {
        Series roll = estimate.series(ROLL);
        Series pitch = estimate.series(PITCH);
        return Math.toDegrees(IntStream.range(roll.indexAtOrAfter(from), roll.size())
                .mapToDouble(i -> down(Rotation.ofEuler(roll.value(i), pitch.value(i), 0))
                        .angleTo(down(bench.attitude.apply(roll.time(i)))))
                .max()
                .orElseThrow());
    }

    private static Vector3 down(Rotation attitude) {
        return attitude.inverse().apply(Vector3.Z);
    }

    /** In degrees. */
    private static double headingError(Bench bench, Recording estimate, double time) {
        return Math.toDegrees(Math.abs(Angles.difference(
                estimate.series(HEADING_RELATIVE).valueAt(time),
                bench.attitude.apply(time).toEuler().yaw())));
    }

    private static double headingSigma(Recording estimate, double time) {
        return Math.toDegrees(estimate.series(HEADING_RELATIVE.sigma()).valueAt(time));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "180, 0", "0, 90", "0, -90", "90, 0", "-140, 50"})
    void anyPoseIsFoundAndTumblingFromItIsFollowed(double roll, double pitch) {
        Bench bench = Bench.turning(
                40,
                time -> Rotation.ofEuler(degrees(roll), degrees(pitch), 0)
                        .times(Rotation.ofEuler(
                                9 * MadeFlight.ramp(time - 15, 20), 7 * MadeFlight.ramp(time - 10, 15), 0)));
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(worstTilt(bench, estimate, 6)).isLessThan(0.5);
        }
    }

    @Test
    void theHeadingStartsAtNoughtAndIsNeverCalledTrue() {
        Bench bench = Bench.turning(20, time -> Rotation.ofEuler(2.5, 0.7, 2 * MadeFlight.ramp(time - 10, 3)));
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(headingError(bench, estimate, 5)).isLessThan(0.5);
            assertThat(headingError(bench, estimate, 19)).isLessThan(0.5);
            assertThat(estimate.channels()).doesNotContain(HEADING);
        }
    }

    @Test
    void theHeadingHoldsForAnHourAtRestWhileTheGyroWarms() {
        Bench bench = Bench.turning(3600, time -> Rotation.IDENTITY);
        bench.rate = 20;
        bench.gyroBias = new Vector3(2, -3, 4).times(degrees(1));
        bench.gyroFault = time -> Vector3.Z.times(degrees(0.3) * -Math.expm1(-time / 600));
        Recording estimate = AHRS.estimateCausally(bench.record());
        assertThat(worstTilt(bench, estimate, 10)).isLessThan(0.3);
        assertThat(headingError(bench, estimate, 3599)).isLessThan(2).isLessThan(2 * headingSigma(estimate, 3599));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, -0.6, 3})
    void aSlowSteadyTurnAfterARestIsNotLearntAsBias(double rate) {
        Bench bench = Bench.turning(400, time -> Rotation.ofEuler(0, 0, degrees(rate) * Math.max(0, time - 20)));
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(headingError(bench, estimate, 399)).isLessThan(5);
        }
    }

    @Test
    void norIsASlowSteadyNodFromTheStart() {
        Bench bench = Bench.turning(100, time -> Rotation.ofEuler(0, degrees(0.5) * time, 0));
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(worstTilt(bench, estimate, 5)).isLessThan(0.3);
        }
    }

    @Test
    void aTurnFromTheStartPassesForBiasWithANoteUntilItStops() {
        Bench bench = Bench.turning(60, time -> Rotation.ofEuler(0, 0, degrees(3) * Math.min(time, 20)));
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(estimate.notes())
                    .anyMatch(note -> note.text().matches(".*steady 3\\.\\d+ deg/s.*if it was turning.*"));
            assertThat(headingError(bench, estimate, 59)).isLessThan(2 * headingSigma(estimate, 59));
            assertThat(headingError(bench, estimate, 59)).isCloseTo(headingError(bench, estimate, 30), within(1.0));
        }
    }

    @Test
    void itCanStartInTheMiddleOfHardShaking() {
        Bench bench =
                Bench.turning(40, time -> Rotation.ofEuler(0.4 * Math.sin(7 * time), 0.5, 0.5 * Math.sin(5 * time)));
        bench.rate = 100;
        bench.acceleration =
                time -> new Vector3(20 * Math.cos(9 * time), 10 * Math.sin(7 * time), 15 * Math.cos(8 * time));
        Recording imu = bench.record();
        assertThat(worstTilt(bench, AHRS.estimateCausally(imu), 15)).isLessThan(2);
        assertThat(worstTilt(bench, AHRS.estimate(imu), 0)).isLessThan(1);
    }

    @Test
    void aGapLeavesAGapAndAHeadingThatOwnsToKnowingNothing() {
        Bench bench = Bench.turning(
                30, time -> Rotation.ofEuler(MadeFlight.ramp(time - 11, 2), 0, MadeFlight.ramp(time - 11, 2)));
        bench.silent = time -> time > 10 && time < 15;
        for (Recording estimate : bothWays(bench.record())) {
            assertThat(estimate.series(ROLL).valueAt(12)).isNaN();
            assertThat(worstTilt(bench, estimate, 21)).isLessThan(0.5);
            assertThat(headingSigma(estimate, 25)).isGreaterThan(90);
            assertThat(estimate.notes()).anyMatch(note -> note.text().contains("during a gap"));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 150})
    void itRecoversFromATurnThatTheGyroMissed(double missed) {
        Bench bench = Bench.turning(70, time -> Rotation.IDENTITY);
        bench.gyroFault = time -> Vector3.X.times(time > 20.01 && time < 20.21 ? degrees(missed) / 0.2 : 0);
        Recording estimate = AHRS.estimateCausally(bench.record());
        assertThat(worstTilt(bench, estimate, 50)).isLessThan(1);
        assertThat(estimate.notes()).anyMatch(note -> note.kind() == Note.Kind.WARNING);
    }

    @Test
    void aSustainedTurnDeceivesItAndItSaysSoAndRecovers() {
        Recording flight = MadeFlight.manoeuvring(140, 50);
        Recording estimate = AHRS.estimateCausally(flight);
        assertThat(new Errors(flight, estimate, new Span(30, 40)).rms(ROLL)).isGreaterThan(15);
        assertThat(new Errors(flight, estimate, new Span(135, 140)).rms(ROLL)).isLessThan(3);
        assertThat(estimate.notes())
                .anyMatch(note -> note.text().contains("sustained turn"))
                .anyMatch(
                        note -> note.kind() == Note.Kind.WARNING && note.text().contains("does not stay"));
    }

    @Test
    void theLagOfTheGyroIsMadeUp() {
        Bench bench =
                Bench.turning(20, time -> Rotation.ofEuler(MadeFlight.ramp(time - 5, 2) * Math.sin(3 * time), 0, 0));
        Recording late = bench.record().shifted(0.02);
        assertThat(worstTilt(bench, AHRS.estimate(late), 1)).isCloseTo(Math.toDegrees(3 * 0.02), within(0.3));
        assertThat(worstTilt(bench, AHRS.with("gyro-lag", "20 ms").estimate(late), 1))
                .isLessThan(0.5);
    }

    @Test
    void aHeadsImuGivesTheSameUnderTheHeadsNames() {
        Bench bench = Bench.turning(10, time -> Rotation.ofEuler(0.1, Math.sin(time), 0));
        assertThat(AHRS.with("imu", "head")
                        .estimate(bench.asHead())
                        .series(HEAD_PITCH)
                        .values())
                .isEqualTo(AHRS.estimate(bench.record()).series(PITCH).values());
    }
}
