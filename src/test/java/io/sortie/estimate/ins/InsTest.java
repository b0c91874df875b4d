package io.sortie.estimate.ins;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.estimate.fusion.Errors;
import io.sortie.estimate.fusion.MadeFlight;
import io.sortie.geometry.Rotation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InsTest {
    private static final Recording FLIGHT = MadeFlight.manoeuvring(240, 50);
    private static final Ins INS = Ins.withDefaults();
    private static final List<Channel> ATTITUDE = List.of(ROLL, PITCH, HEADING);

    private static Recording phone(Consumer<MadePhone> change) {
        return MadePhone.with(change).record(FLIGHT);
    }

    /** From a time on, both forms are accurate and not too sure of themselves. In four minutes of this noise the smoothed tilt cannot be known to better than 0.35°, and twice that is allowed. */
    private static List<Recording> assertAccurate(Recording truth, Recording input, double from) {
        List<Recording> both = List.of(INS.estimateCausally(input), INS.estimate(input));
        for (int form = 0; form < 2; form++) {
            Errors errors = Errors.after(from, truth, both.get(form));
            assertThat(both.get(form).notes()).noneMatch(note -> note.kind() == Note.Kind.WARNING);
            assertThat(errors.rms(ROLL)).isLessThan(form == 0 ? 1 : 0.7);
            assertThat(errors.rms(PITCH)).isLessThan(form == 0 ? 1 : 0.7);
            assertThat(errors.rms(HEADING)).isLessThan(form == 0 ? 5 : 2);
            for (Channel channel : InsOutput.channels(ALTITUDE)) {
                if (both.get(form).has(channel)) {
                    assertThat(errors.inSigmas(channel)).as(channel.name()).isLessThan(3);
                }
            }
        }
        return both;
    }

    /** The numbers in the note that starts with these words. */
    static double[] noted(Recording estimate, String start) {
        String text = estimate.notes().stream()
                .map(Note::text)
                .filter(one -> one.startsWith(start))
                .findFirst()
                .orElseThrow();
        return Pattern.compile("-?\\d+\\.\\d+")
                .matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    private static boolean covers(Recording estimate, Channel channel, double time) {
        return !Double.isNaN(estimate.series(channel).valueAt(time));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.65, 1.9})
    void findsTheLatency(double latency) {
        for (Recording estimate : assertAccurate(FLIGHT, phone(made -> made.latency = latency), 60)) {
            assertThat(noted(estimate, "GPS latency")[0]).isCloseTo(latency, within(0.06));
        }
    }

    @Test
    void aFixStampedEarlyWaitsForTheImuToReachIt() {
        Recording flight = FLIGHT.within(new Span(0, 80));
        Recording input = MadePhone.with(made -> made.latency = 0).record(flight);
        Recording early = input.select(List.of(GROUND_SPEED, TRACK, LATITUDE, LONGITUDE, ALTITUDE))
                .shifted(-0.9)
                .combinedWith(input);
        double onTime = Errors.after(30, flight, INS.with("latency", "0").estimateCausally(input))
                .rms(VEL_NORTH);
        assertThat(Errors.after(30, flight, INS.with("latency", "-0.9").estimateCausally(early))
                        .rms(VEL_NORTH))
                .isCloseTo(onTime, within(0.01));
    }

    @Test
    void sensorsWithAWrongUnitSignOrClockAreWarnedOf() {
        Recording sound = phone(made -> {});
        List<Recording> unsound = List.of(
                phone(made -> made.gyroScale = degrees(1)),
                phone(made -> made.gyroScale = 1 / degrees(1)),
                phone(made -> made.gyroScale = 2),
                phone(made -> made.latency = 15),
                sound.with(sound.series(ACCEL_Z).map(ACCEL_Z, (time, force) -> -force)));
        for (Recording input : unsound) {
            for (Recording estimate : List.of(INS.estimateCausally(input), INS.estimate(input))) {
                assertThat(estimate.notes())
                        .as("input " + unsound.indexOf(input))
                        .anyMatch(note ->
                                note.kind() == Note.Kind.WARNING && note.text().contains("cannot be trusted"));
            }
        }
    }

    @Test
    void aGivenLatencyIsUsedAsItIs() {
        Recording input = phone(made -> made.latency = 2.8);
        Recording estimate = INS.with("latency", "2.8").estimate(input);
        assertThat(Errors.after(60, FLIGHT, estimate).rms(PITCH)).isLessThan(0.7);
        assertThat(estimate.notes()).noneMatch(note -> note.text().contains("latency"));
    }

    @Test
    void findsGyroScaleAndBias() {
        Recording input = phone(made -> {
            made.gyroScale = 0.86;
            made.gyroBias = 0;
        });
        input = input.with(input.series(YAW_RATE).map(YAW_RATE, (time, rate) -> rate + degrees(3)));
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            assertThat(noted(estimate, "gyros read")).containsExactly(new double[] {86, 86, 86}, within(2.0));
            assertThat(noted(estimate, "gyro bias")[2]).isCloseTo(3, within(0.1));
        }
    }

    @Test
    void perfectSensorsGiveAlmostPerfectAnswers() {
        Recording estimate = INS.estimate(FLIGHT);
        Errors errors = Errors.after(0, FLIGHT, estimate);
        ATTITUDE.forEach(channel -> assertThat(errors.rms(channel)).isLessThan(0.05));
        assertThat(errors.rms(VEL_DOWN)).isLessThan(0.02);
        assertThat(errors.rms(LONGITUDE) * 76_000)
                .as("metres, across the date line")
                .isLessThan(0.5);
    }

    @Test
    void copesWithJitterAndSeparateTimeBases() {
        Recording input = phone(made -> {
            made.gyroRate = 43;
            made.accelRate = 31;
            made.jitter = 0.7;
            made.gpsRate = 10;
            made.velocityVector = true;
        });
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            Span span = new Span(5, 235);
            assertThat(estimate.series(ROLL).within(span).times())
                    .isEqualTo(input.series(ROLL_RATE).within(span).times());
        }
    }

    @Test
    void aFixRepeatedOnEveryRowCountsOnce() {
        Recording input = phone(made -> {});
        Series clock = input.series(ROLL_RATE);
        for (Channel channel : List.of(GROUND_SPEED, TRACK, LATITUDE, LONGITUDE, ALTITUDE)) {
            Series fixes = input.series(channel);
            input = input.with(clock.map(
                    channel,
                    (time, rate) -> time < fixes.time(0) ? Double.NaN : fixes.value(fixes.indexAtOrBefore(time))));
        }
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            assertThat(noted(estimate, "GPS latency")[0]).isCloseTo(0.4, within(0.06));
        }
    }

    @Test
    void aFrozenReceiverIsAnOutage() {
        Recording input = phone(made -> {});
        for (Channel channel : List.of(GROUND_SPEED, TRACK, LATITUDE, LONGITUDE, ALTITUDE)) {
            Series fixes = input.series(channel);
            input = input.with(
                    fixes.map(channel, (time, value) -> time > 135 && time < 155 ? fixes.value(134) : value));
        }
        assertAccurate(FLIGHT, input, 60);
    }

    @Test
    void givesOnlyWhatItsInputsSupport() {
        Recording input = phone(made -> {
            made.position = false;
            made.altitude = false;
        });
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            assertThat(estimate.channels()).contains(VEL_NORTH).doesNotContain(LATITUDE, ALTITUDE, VEL_DOWN);
        }
    }

    @Test
    void aBarometerAloneGivesVerticalSpeedButNoAltitude() {
        Recording input = phone(made -> {
            made.altitude = false;
            made.barometer = true;
        });
        Recording estimate = INS.estimate(input);
        assertThat(Errors.after(20, FLIGHT, estimate).rms(VEL_DOWN)).isLessThan(0.3);
        assertThat(estimate.has(ALTITUDE)).isFalse();
        assertThat(INS.with("barometer", "false").estimate(input).has(VEL_DOWN)).isFalse();
    }

    @Test
    void anEllipsoidalAltitudeKeepsItsDatum() {
        Recording input = phone(made -> made.altitude = false)
                .with(FLIGHT.series(ALTITUDE).as(ALTITUDE_ELLIPSOID));
        assertThat(INS.estimate(input).channels()).contains(ALTITUDE_ELLIPSOID).doesNotContain(ALTITUDE);
    }

    @Test
    void refusesWildFixesAndCountsThem() {
        Recording input = phone(made -> made.gpsWild = time -> (int) time % 20 == 0 || (time > 141 && time < 149));
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            long refused = estimate.notes().stream()
                    .filter(note -> note.text().startsWith("GPS") && note.kind() == Note.Kind.SKIPPED)
                    .mapToLong(Note::count)
                    .sum();
            assertThat(refused).isBetween(18L, 22L);
            assertThat(Errors.after(60, FLIGHT, estimate)
                            .statistics(LATITUDE, 15 / 111e3)
                            .within())
                    .isEqualTo(100);
        }
    }

    @Test
    void followsAPositionThatHasJumpedForGood() {
        Recording input = phone(made -> {});
        DoubleBinaryOperator jump = (time, latitude) -> time > 100 ? latitude + degrees(0.01) : latitude;
        Recording estimate =
                INS.estimateCausally(input.with(input.series(LATITUDE).map(LATITUDE, jump)));
        Recording moved = FLIGHT.with(FLIGHT.series(LATITUDE).map(LATITUDE, jump));
        assertThat(Errors.after(125, moved, estimate).rms(LATITUDE) * 111e3).isLessThan(5);
        assertThat(Errors.after(60, moved, estimate).rms(PITCH)).isLessThan(1);
    }

    @Test
    void coastsThroughAnOutageWithGrowingSigmas() {
        List<Recording> both =
                assertAccurate(FLIGHT, phone(made -> made.gpsSilent = time -> time > 130 && time < 160), 60);
        Series sigma = both.get(0).series(VEL_NORTH.sigma());
        assertThat(sigma.valueAt(159)).isGreaterThan(5 * sigma.valueAt(129));
        assertThat(covers(both.get(1), LATITUDE, 150)).isTrue();
    }

    @Test
    void theSmootherSeesThroughABadFirstFixAfterAnOutage() {
        Recording input = phone(made -> made.gpsSilent = time -> time > 120 && time < 160);
        input = input.with(input.series(GROUND_SPEED)
                .map(GROUND_SPEED, (time, speed) -> time > 160 && time < 161 ? speed + 10 : speed));
        assertThat(new Errors(FLIGHT, INS.estimate(input), new Span(120, 180)).rms(VEL_NORTH))
                .isLessThan(1);
    }

    @Test
    void stopsAnsweringWhenTheGpsNeverReturns() {
        Recording estimate = INS.estimateCausally(phone(made -> made.gpsSilent = time -> time > 5));
        assertThat(covers(estimate, ROLL, 8)).isTrue();
        assertThat(estimate.series(ROLL).span().end()).isLessThan(120);
        assertThat(Errors.after(0, FLIGHT, estimate).inSigmas(ROLL)).isLessThan(3);
    }

    @Test
    void leavesAGapWhereTheImuDoesAndAlignsAgain() {
        Recording input =
                phone(made -> made.imuSilent = time -> (time > 100 && time < 110) || (time > 200 && time < 200.5));
        for (Recording estimate : assertAccurate(FLIGHT, input, 160)) {
            assertThat(covers(estimate, ROLL, 105)).isFalse();
            assertThat(covers(estimate, ROLL, 113)).isTrue();
            assertThat(estimate.notes())
                    .anyMatch(note -> note.text().contains("gap in the gyros") && note.count() == 1);
        }
    }

    @Test
    void recoversFromATurnThatTheGyrosMissed() {
        Recording input = phone(made -> {});
        input = input.with(input.series(ROLL_RATE)
                .map(
                        ROLL_RATE,
                        (time, rate) -> rate
                                + degrees(50) * (MadeFlight.ramp(time - 100, 0.5) - MadeFlight.ramp(time - 101, 0.5))));
        assertAccurate(FLIGHT, input, 160);
    }

    @Test
    void alignsAtRestAndGivesNoHeadingUntilItMoves() {
        Recording flight = MadeFlight.fromRest(60, 200, 50);
        List<Recording> both = assertAccurate(
                flight, MadePhone.with(made -> made.latency = 1.2).record(flight), 10);
        assertThat(covers(both.get(0), PITCH, 30)).isTrue();
        assertThat(covers(both.get(0), HEADING, 30)).isFalse();
        assertThat(covers(both.get(0), HEADING, 75)).isTrue();
        assertThat(covers(both.get(1), HEADING, 30)).isTrue();
    }

    @Test
    void aSensorThatNeverMovesHasNoHeading() {
        Recording estimate = INS.estimate(
                MadePhone.with(made -> made.velocityVector = true).record(MadeFlight.fromRest(60, 50, 50)));
        assertThat(estimate.channels()).contains(ROLL).doesNotContain(HEADING);
        assertThat(estimate.notes()).anyMatch(note -> note.text().startsWith("no heading"));
    }

    @Test
    void alignsInASteepTurn() {
        Recording flight = FLIGHT.within(new Span(60, 200)).shifted(-60);
        assertAccurate(flight, MadePhone.with(made -> made.latency = 1).record(flight), 35);
    }

    @Test
    void aLongCruiseTeachesItNothingFalse() {
        Recording flight = MadeFlight.cruising(500, 740, 50);
        Recording input = MadePhone.with(made -> made.latency = 1.5).record(flight);
        for (Recording estimate : assertAccurate(flight, input, 560)) {
            Errors cruise = new Errors(flight, estimate, new Span(10, 500));
            assertThat(cruise.rms(HEADING)).isLessThan(15);
            assertThat(cruise.inSigmas(HEADING)).isLessThan(3);
            assertThat(estimate.notes()).noneMatch(note -> note.kind() == Note.Kind.SKIPPED);
        }
    }

    @Test
    void saysWhenTheSensorCannotBeInBodyAxes() {
        Recording backward = phone(made -> made.sensorToBody = Rotation.ofEuler(0, 0, Math.PI));
        assertThat(INS.estimate(backward).notes()).anyMatch(note -> note.text().contains("give its mount"));
        assertThat(INS.estimate(phone(made -> {})).notes())
                .noneMatch(note -> note.text().contains("mount"));
    }

    @Test
    void givesNoHeadingFromGyrosThatAliasVibration() {
        Recording estimate = INS.estimate(phone(made -> {
            made.gyroRate = 2;
            made.gyroNoise = degrees(3);
        }));
        assertThat(covers(estimate, ROLL, 100)).isTrue();
        assertThat(estimate.within(new Span(60, 240)).has(HEADING)).isFalse();
        assertThat(estimate.notes()).anyMatch(note -> note.text().contains("too noisy"));
    }

    @Test
    void corruptSamplesAreLeftOut() {
        Recording input = phone(made -> made.velocityVector = true);
        for (Channel channel : List.of(ROLL_RATE, ACCEL_X, VEL_NORTH, ALTITUDE)) {
            Series series = input.series(channel);
            double corrupt = series.time(series.indexAtOrAfter(100));
            input = input.with(series.map(channel, (time, value) -> time == corrupt ? Float.MAX_VALUE : value));
        }
        input = input.with(input.series(VEL_DOWN).map(VEL_DOWN, (time, value) -> time < 1 ? 160 : value));
        for (Recording estimate : assertAccurate(FLIGHT, input, 60)) {
            assertThat(Errors.after(0, FLIGHT, estimate).inSigmas(VEL_DOWN)).isLessThan(3);
            assertThat(estimate.notes())
                    .filteredOn(note -> note.text().contains("beyond the range"))
                    .hasSize(2);
        }
    }

    @Test
    void saysWhyThereIsNoEstimate() {
        Recording input = phone(made -> {});
        Recording otherClock =
                input.select(List.of(GROUND_SPEED, TRACK)).shifted(777).combinedWith(input);
        Recording noGravity = input.with(input.series(ACCEL_Z).map(ACCEL_Z, (time, force) -> force + Units.GRAVITY));
        for (Recording bad : List.of(otherClock, noGravity)) {
            Recording estimate = INS.estimate(bad);
            assertThat(estimate.isEmpty()).isTrue();
            assertThat(estimate.notes()).anyMatch(note -> note.text().startsWith("no estimate"));
        }
    }

    @Property(tries = 6, seed = "41", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void cuttingTheInputShortLeavesEarlierCausalOutputUnchanged(
            @ForAll @IntRange(max = 1000) int seed, @ForAll @DoubleRange(min = 1, max = 59) double cut) {
        Recording input = MadePhone.with(made -> {
                    made.seed = seed;
                    made.accelRate = 37;
                    made.barometer = true;
                    made.imuSilent = time -> time > 30 && time < 33;
                })
                .record(FLIGHT.within(new Span(0, 60)));
        Errors.assertCausal(INS, input, INS.estimateCausally(input), cut);
    }
}
