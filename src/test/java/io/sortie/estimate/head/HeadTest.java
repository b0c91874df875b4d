package io.sortie.estimate.head;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_ACCEL_X;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_ROLL_RATE;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.format.Recordings;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.Scenario;
import io.sortie.sim.Simulation;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadTest {
    private static final Recording FLIGHT = MadeFlight.manoeuvring(150, 50);
    private static final Estimator FUSED = Head.withDefaults();
    private static final Estimator PUBLISHED = FUSED.with("method", "two-accelerometer");

    private static void assertMeetsGoals(Errors errors) {
        for (Channel tilt : List.of(HEAD_ROLL, HEAD_PITCH)) {
            assertThat(errors.rms(tilt)).isLessThan(0.6);
            assertThat(errors.statistics(tilt, 2).within()).isGreaterThan(99);
            assertThat(errors.inSigmas(tilt)).isBetween(1 / 3.0, 3.0);
        }
        assertThat(errors.rms(HEAD_YAW)).isLessThan(5);
        assertThat(errors.inSigmas(HEAD_YAW)).isLessThan(3);
    }

    private static Recording perfect(Rotation headToBody, Recording flight) {
        Recording made = flight;
        for (int axis = 0; axis < 3; axis++) {
            Vector3 row =
                    headToBody.apply(List.of(Vector3.X, Vector3.Y, Vector3.Z).get(axis));
            made = made.with(flight.series(ACCEL_X)
                            .map(
                                    Channels.HEAD_ACCEL.get(axis),
                                    (time, x) -> row.dot(MadeFlight.vector(flight, Channels.ACCEL, time))))
                    .with(flight.series(ACCEL_X)
                            .map(
                                    Channels.HEAD_GYRO.get(axis),
                                    (time, x) -> row.dot(MadeFlight.vector(flight, Channels.GYRO, time))));
        }
        return made;
    }

    private static Recording without(Recording recording, Channel channel) {
        return recording.select(recording.channels().stream()
                .filter(one -> !one.equals(channel))
                .toList());
    }

    @Test
    void bothMethodsOnAnIndependentSimulation() {
        Recording truth = Recordings.open(Needs.realData("jsbsim/cards-head-truth.csv"));
        Recording sensors = Recordings.open(Needs.realData("jsbsim/cards-head.csv"));
        assertMeetsGoals(Errors.after(0, truth, FUSED.estimateCausally(sensors)));
        assertMeetsGoals(Errors.after(0, truth, FUSED.estimate(sensors)));
        // A separate plain implementation of the published method measures 1.6 deg here.
        assertThat(Errors.after(0, truth, PUBLISHED.estimate(sensors)).rms(HEAD_PITCH))
                .isCloseTo(1.6, within(0.1));
    }

    @Test
    void followsAScanningHeadOnItsOwnClockAndNeck() {
        Recording made = MadeHead.with(head -> {
                    head.rate = 67;
                    head.phase = 0.007;
                    head.neck = new Vector3(0.1, 0, -0.12);
                    head.gyroScale = 1.02;
                })
                .record(FLIGHT);
        assertMeetsGoals(Errors.after(2, made, FUSED.estimateCausally(made)));
        assertMeetsGoals(Errors.after(0, made, FUSED.estimate(made)));
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "10, 1", "20, 0", "50, 0"})
    void aSlowHeadGyroIsWarnedOfButAGapIsNot(double rate, int warnings) {
        Recording made = MadeHead.with(head -> {
                    head.rate = rate;
                    head.silent = time -> time > 60.3 && time < 80;
                })
                .record(FLIGHT);
        for (Recording estimate : List.of(FUSED.estimateCausally(made), FUSED.estimate(made))) {
            assertThat(estimate.notes())
                    .filteredOn(note -> note.kind() == Note.Kind.WARNING)
                    .hasSize(warnings);
        }
    }

    @Test
    void aHeadThatNeverRestsIsNotTakenForGyroBias() {
        Recording made = MadeHead.with(head -> head.look = time ->
                        Rotation.ofEuler(0.1 * Math.sin(time / 3), 0.3 * Math.sin(time / 2.1), Math.sin(time / 5)))
                .record(FLIGHT);
        assertMeetsGoals(Errors.after(2, made, FUSED.estimateCausally(made)));
    }

    @Test
    void manoeuvresCorrectAWrongFirstYaw() {
        Recording made = MadeHead.with(head ->
                        head.look = time -> Rotation.ofEuler(0, 0, degrees(35)).times(MadeHead.scanning(time)))
                .record(FLIGHT);
        assertMeetsGoals(Errors.after(50, made, FUSED.estimateCausally(made)));
        assertMeetsGoals(Errors.after(0, made, FUSED.estimate(made)));
        assertMeetsGoals(Errors.after(2, made, FUSED.with("start-yaw", "35").estimateCausally(made)));
    }

    @Test
    void leavesAGapAndFindsTheYawAgain() {
        Recording made = MadeHead.with(head -> head.silent = time -> time > 30 && time < 36)
                .record(FLIGHT);
        for (Recording estimate : List.of(FUSED.estimateCausally(made), FUSED.estimate(made))) {
            assertThat(estimate.series(HEAD_PITCH).valueAt(33)).isNaN();
            assertThat(estimate.notes()).anyMatch(note -> note.text().startsWith("yaw is lost"));
            assertMeetsGoals(Errors.after(65, made, estimate));
        }
    }

    @Test
    void aSwayingHeadOnANeckAwayFromTheAirframesImu() {
        Simulation flown = Scenario.parse("""
                        head = { seat = [0.1, -0.3, -0.6], neck = [0.1, 0, -0.12], sway = 0.05, dwell = 1 }
                        leg = [{ duration = 30 }, { bank = 40, duration = 30 }, { bank = -40, duration = 30 }]
                        device.panel = { position = [1.5, 0.2, 0], imu = { vibration = 1 } }
                        device.truth.truth.channels = ["head_roll", "head_pitch", "head_yaw"]
                        device.worn = { on = "head", imu = { gyro_bias = [1, -2, 3], accel_bias = [0.05, -0.05, 0] } }
                        """, "neck.toml").run();
        Recording made = flown.recording("panel");
        for (int axis = 0; axis < 3; axis++) {
            made = made.with(flown.recording("worn")
                            .series(Channels.GYRO.get(axis))
                            .as(Channels.HEAD_GYRO.get(axis)))
                    .with(flown.recording("worn")
                            .series(Channels.ACCEL.get(axis))
                            .as(Channels.HEAD_ACCEL.get(axis)));
        }
        double start = made.span().start();
        assertMeetsGoals(Errors.after(start + 5, flown.recording("truth"), FUSED.estimateCausally(made)));
        assertMeetsGoals(Errors.after(start, flown.recording("truth"), FUSED.estimate(made)));
    }

    @Test
    void lookingAheadBoundsTheYawOfAHeadThatNeverRestsInACruise() {
        Recording made = MadeHead.with(head -> {
                    head.seed = 3;
                    head.look = time -> Rotation.ofEuler(0, 0.3 * Math.sin(time / 2.1), Math.sin(time / 5));
                })
                .record(MadeFlight.cruising(600, 600, 50));
        Errors errors = Errors.after(2, made, FUSED.estimateCausally(made));
        assertThat(errors.rms(HEAD_YAW)).isLessThan(25);
        assertThat(errors.inSigmas(HEAD_YAW)).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "10, 0", "50, 1", "-90, 1"})
    void aPilotWhoKeepsLookingAsideIsWarnedOfAndStillFollowed(double aside, int warnings) {
        Recording made = MadeHead.with(head ->
                        head.look = time -> Rotation.ofEuler(0, 0, degrees(aside) * MadeFlight.ramp(time - 5, 2))
                                .times(MadeHead.scanning(time)))
                .record(FLIGHT);
        for (Recording estimate : List.of(FUSED.estimateCausally(made), FUSED.estimate(made))) {
            assertThat(estimate.notes())
                    .filteredOn(note ->
                            note.kind() == Note.Kind.WARNING && note.text().contains("look ahead"))
                    .hasSize(warnings);
            assertThat(Errors.after(2, made, estimate).rms(HEAD_YAW)).isLessThan(3);
        }
    }

    @Test
    void withNoAirframeImuTheAirframeIsStillAndItsAttitudeIsNotAdded() {
        Recording bench =
                Bench.turning(30, time -> Rotation.ofEuler(0.2, 0.3, 0)).asHead();
        Recording made = bench.combinedWith(FLIGHT.select(List.of(ROLL, Channels.PITCH, HEADING)));
        for (Recording estimate : List.of(FUSED.estimateCausally(made), FUSED.estimate(made))) {
            assertThat(estimate.series(HEAD_PITCH).valueAt(20)).isCloseTo(0.3, within(degrees(0.3)));
            assertThat(estimate.channels()).doesNotContain(Head.WORLD_PITCH);
            assertThat(estimate.notes()).anyMatch(note -> note.text().contains("no airframe IMU"));
        }
    }

    @Test
    void anAirframeImuThatStartsLateTakesOverWithAWarning() {
        Recording whole = MadeHead.with(head -> {}).record(FLIGHT.within(new Span(0, 40)));
        Recording made = whole;
        for (Channel axis : Head.AIRFRAME_IMU) {
            made = made.with(whole.series(axis).within(new Span(4, 40)));
        }
        Recording live = FUSED.estimateCausally(made);
        assertThat(live.notes()).anyMatch(note -> note.text().contains("starts only at 4.0 s"));
        assertThat(Errors.after(15, whole, live).rms(HEAD_ROLL)).isLessThan(1);
        Errors.assertCausal(FUSED, made, live, 3);
        assertThat(FUSED.estimate(made).notes()).noneMatch(note -> note.text().contains("no airframe IMU"));
    }

    @Test
    void halfAnAirframeImuIsRefused() {
        Recording made = without(perfect(Rotation.IDENTITY, FLIGHT), ROLL_RATE);
        assertThatThrownBy(() -> FUSED.estimate(made))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs roll_rate");
    }

    @Test
    void theWorldAttitudeComposesWithTheAircraft() {
        // Looking along the right wing of an aircraft banked 30 deg right is looking 30 deg down.
        Recording made = perfect(Rotation.ofEuler(0, 0, degrees(90)), FLIGHT);
        Estimator sideways = FUSED.with("start-yaw", "90");
        for (Recording estimate : List.of(sideways.estimateCausally(made), sideways.estimate(made))) {
            assertThat(estimate.series(Head.WORLD_PITCH).valueAt(28)).isCloseTo(degrees(-30), within(degrees(0.2)));
            assertThat(estimate.series(Head.WORLD_ROLL).valueAt(28)).isCloseTo(0, within(degrees(0.5)));
            assertThat(Angles.difference(
                            estimate.series(Head.WORLD_HEADING).valueAt(28),
                            FLIGHT.series(HEADING).valueAt(28)))
                    .isCloseTo(degrees(90), within(degrees(1)));
        }
        assertThat(FUSED.estimate(without(made, HEADING)).channels())
                .contains(Head.WORLD_ROLL)
                .doesNotContain(Head.WORLD_HEADING);
        assertThat(FUSED.estimate(without(made, ROLL)).channels()).doesNotContain(Head.WORLD_ROLL, Head.WORLD_PITCH);
    }

    @Test
    void twoAccelerometersSeeANodInATurnAndSayTheyHaveNoYaw() {
        Recording made = perfect(Rotation.ofEuler(0, degrees(20), 0), FLIGHT);
        Recording estimate = PUBLISHED.estimate(without(without(made, HEAD_ROLL_RATE), ROLL_RATE));
        assertThat(estimate.series(HEAD_PITCH).valueAt(30)).isCloseTo(degrees(20), within(1e-6));
        assertThat(estimate.series(HEAD_ROLL).valueAt(30)).isCloseTo(0, within(1e-6));
        assertThat(estimate.channels()).isEqualTo(PUBLISHED.outputs()).doesNotContain(HEAD_YAW, Head.WORLD_HEADING);
        assertThat(estimate.notes()).anyMatch(note -> note.text().contains("no head_yaw"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 200})
    void thePublishedWeightMeansTheSameAtAnyRate(double rate) {
        Recording step = Recording.of(
                        "step",
                        Stream.concat(Channels.ACCEL.stream(), Channels.HEAD_ACCEL.stream())
                                .map(axis -> Signals.sampled(
                                        axis, 0, 2, rate, time -> axis.name().endsWith("z") ? -10 : 0))
                                .toList())
                .with(Signals.sampled(HEAD_ACCEL_X, 0, 2, rate, time -> time > 1 ? 1 : 0));
        // Ten samples at 50 Hz leave 0.9^10 of a step.
        assertThat(PUBLISHED.estimate(step).series(HEAD_PITCH).valueAt(1.2))
                .isCloseTo(Math.atan((1 - Math.pow(0.9, 10)) / 10), within(1e-9));
    }

    @Test
    void saysSoWhenTheTwoImusNeverOverlap() {
        Recording made = perfect(Rotation.IDENTITY, FLIGHT);
        Recording apart = made.select(Channels.HEAD_ACCEL).shifted(1000).combinedWith(made);
        for (Recording estimate :
                List.of(FUSED.estimate(apart), FUSED.estimateCausally(apart), PUBLISHED.estimate(apart))) {
            assertThat(estimate.isEmpty()).isTrue();
            assertThat(estimate.notes()).anyMatch(note -> note.text().contains("share a clock"));
        }
    }

    @Property(tries = 6, seed = "5", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void cuttingTheInputShortLeavesEarlierCausalOutputUnchanged(@ForAll @DoubleRange(min = 0.1, max = 29) double cut) {
        Recording made = MadeHead.with(head -> {
                    head.phase = 0.004;
                    head.silent = time -> time > 12 && time < 14;
                })
                .record(FLIGHT.within(new Span(0, 30)));
        for (Estimator method : List.of(FUSED, PUBLISHED)) {
            Errors.assertCausal(method, made, method.estimateCausally(made), cut);
        }
    }
}
