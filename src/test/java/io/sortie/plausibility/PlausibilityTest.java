package io.sortie.plausibility;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.plausibility.Cures.assertCured;
import static io.sortie.plausibility.Cures.assertSame;
import static io.sortie.plausibility.Spoiled.changed;
import static io.sortie.plausibility.Spoiled.clocked;
import static io.sortie.plausibility.Spoiled.scaled;
import static io.sortie.plausibility.Spoiled.swapped;
import static io.sortie.plausibility.Spoiled.undated;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Mount;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlausibilityTest {
    private static final List<Recording> FLIGHTS =
            LongStream.of(1, 2, 3).mapToObj(Spoiled::flight).toList();
    private static final Recording FLIGHT = FLIGHTS.get(0);
    private static final double RADIAN = Math.toRadians(1);

    /** A way to spoil a flight, and how each finding must begin. */
    record Fault(UnaryOperator<Recording> spoil, List<String> named) {
        Fault(UnaryOperator<Recording> spoil, String... named) {
            this(spoil, List.of(named));
        }

        @Override
        public String toString() {
            return named.toString();
        }
    }

    static Stream<Fault> faults() {
        return Stream.of(
                new Fault(f -> clocked(f, 1000), "time has the fixes moving at 0.05"),
                new Fault(f -> clocked(f, 0.001), "time has the fixes moving at 5"),
                new Fault(f -> clocked(f, 1 / 60.0), "time has the fixes moving at 3"),
                new Fault(f -> scaled(f, 3600 / 1852.0, GROUND_SPEED), "ground_speed is 1.9"),
                new Fault(f -> scaled(f, 3.6, GROUND_SPEED, IAS), "ground_speed is 3."),
                new Fault(f -> scaled(f, 1 / 0.3048, VEL_NORTH, VEL_EAST), "vel_north with vel_east is 3."),
                new Fault(f -> scaled(f, -1, ROLL), "roll opposes the turn in "),
                new Fault(f -> scaled(f, -1, PITCH), "pitch opposes the flight path in "),
                new Fault(f -> scaled(f, -1, ROLL, PITCH), "roll opposes", "pitch opposes"),
                new Fault(f -> scaled(f, -1, ROLL_RATE), "roll_rate opposes the attitude's rate of roll"),
                new Fault(f -> scaled(f, -1, PITCH_RATE), "pitch_rate opposes the attitude's rate of pitch"),
                new Fault(f -> scaled(f, -1, YAW_RATE), "yaw_rate opposes the attitude's rate of yaw"),
                new Fault(f -> swapped(f, ROLL_RATE, PITCH_RATE), "pitch_rate follows the attitude's rate of roll"),
                new Fault(f -> scaled(f, RADIAN, ROLL_RATE, PITCH_RATE, YAW_RATE), "roll_rate is 0.0175 times"),
                new Fault(f -> scaled(f, 1 / RADIAN, ROLL_RATE, PITCH_RATE, YAW_RATE), "roll_rate is 57.3 times"),
                new Fault(
                        f -> changed(scaled(f, RADIAN, ROLL, PITCH), HEADING, angle -> Angles.signed(angle) * RADIAN),
                        "roll, pitch, heading: within 6.3 deg"),
                new Fault(
                        f -> scaled(f, 1 / 9.80665, ACCEL_X, ACCEL_Y, ACCEL_Z),
                        "accel_x, accel_y, accel_z: the specific force is 0.102 times gravity"),
                new Fault(f -> scaled(f, -1, ACCEL_Z), "accel_z opposes gravity"),
                new Fault(f -> sensed(f, "180,0,0"), "accel_z has gravity pointing up"),
                new Fault(f -> sensed(f, "180,0,180"), "accel_z has gravity pointing up"),
                new Fault(f -> sensed(f, "0,0,180"), "roll opposes the turn"),
                new Fault(f -> scaled(f, 1 / 0.3048, ALTITUDE), "altitude changes by 3.28 times what climb_rate says"),
                new Fault(f -> scaled(f, 60 / 0.3048, CLIMB_RATE), "climb_rate is 197 times the change of altitude"),
                new Fault(f -> scaled(f, -1, CLIMB_RATE), "climb_rate opposes the change of altitude"),
                new Fault(f -> fromEast(f, HEADING), "heading is counted anticlockwise from east"),
                new Fault(f -> scaled(f, -1, HEADING), "heading is counted anticlockwise:"),
                new Fault(f -> changed(f, HEADING, angle -> angle - Math.PI / 2), "heading is counted clockwise from"),
                new Fault(f -> fromEast(f, TRACK), "track is counted anticlockwise from east"),
                new Fault(f -> swapped(f, VEL_NORTH, VEL_EAST), "the direction of vel_north and vel_east is counted"),
                new Fault(
                        f -> changed(f, HEADING, angle -> angle + Math.PI / 2),
                        "heading is counted clockwise from west"),
                new Fault(f -> scaled(f, RADIAN, ROLL), "roll: within 6.3 deg"),
                new Fault(f -> scaled(f, RADIAN, PITCH), "pitch: within 6.3 deg"),
                new Fault(f -> scaled(f, RADIAN, ROLL, PITCH), "roll, pitch: within 6.3 deg"),
                new Fault(f -> scaled(f, RADIAN, HEADING), "heading: within 6.3 deg"),
                new Fault(f -> scaled(f, RADIAN, TRACK), "track: within 6.3 deg"),
                new Fault(f -> scaled(f, RADIAN, LATITUDE, LONGITUDE), "latitude, longitude: within 6.3 deg"),
                new Fault(f -> swapped(f, ROLL, PITCH), "roll and pitch are swapped"),
                new Fault(f -> swapped(f, LATITUDE, LONGITUDE), "latitude and longitude are swapped"),
                new Fault(f -> changed(f, ACCEL_Z, force -> force + 9.80665), "accel_z lacks gravity"),
                new Fault(f -> changed(f, ACCEL_Z, force -> -force - 9.80665), "accel_z lacks gravity"),
                // Forward, left, up against east, north, up, as robots have it.
                new Fault(
                        f -> scaled(fromEast(f, HEADING), -1, PITCH, PITCH_RATE, YAW_RATE, ACCEL_Y, ACCEL_Z),
                        "heading is counted",
                        "pitch opposes",
                        "pitch_rate opposes",
                        "accel_x, accel_y, accel_z: in the gyros' wrong axes"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void eachFaultIsNamedAndItsCureRestoresTheFlight(Fault fault) {
        for (Recording flight : FLIGHTS) {
            Recording spoiled = fault.spoil.apply(flight);
            List<Finding> findings = check(spoiled);

            assertThat(findings).hasSameSizeAs(fault.named);
            Correction correction = Correction.NONE;
            Mount mount = Mount.FLAT;
            for (int i = 0; i < findings.size(); i++) {
                assertThat(findings.get(i).evidence()).startsWith(fault.named.get(i));
                Finding.Cure cure = findings.get(i).cure().orElseThrow();
                if (cure.key().equals("mount")) {
                    mount = Mount.parse(cure.value());
                } else {
                    correction = Correction.parse(correction + ";" + cure.value());
                }
            }
            assertSame(mount.apply(correction.apply(spoiled)), flight);
            assertThat(check(spoiled, correction, mount)).isEmpty();
        }
    }

    static Stream<Channel> sticking() {
        return Stream.of(ROLL, PITCH, HEADING, TRACK, ROLL_RATE, YAW_RATE, ACCEL_Z, ALTITUDE, CLIMB_RATE, LATITUDE);
    }

    @ParameterizedTest
    @MethodSource("sticking")
    void aStuckChannelIsNamedAndDropped(Channel channel) {
        Recording stuck =
                changed(FLIGHT, channel, value -> FLIGHT.series(channel).value(0));
        List<Finding> findings = check(stuck);

        assertThat(findings).singleElement().matches(one -> one.evidence().startsWith(channel + " stays at "));
        Correction cure = Correction.parse(findings.get(0).cure().orElseThrow().value());
        assertThat(cure.apply(stuck).channels())
                .doesNotContain(channel)
                .hasSize(FLIGHT.channels().size() - 1);
        assertThat(check(stuck, cure, Mount.FLAT)).isEmpty();
    }

    @Test
    void aChannelThatSticksPartWayIsNamedWithItsStretchAndNotDropped() {
        Series roll = FLIGHT.series(ROLL);
        double from = roll.time(0) + 80;
        Recording stuck = FLIGHT.with(roll.map(ROLL, (time, value) -> time < from ? value : 0.1));

        assertThat(check(stuck)).singleElement().satisfies(finding -> {
            assertThat(finding.evidence()).matches("roll stays at 5.72958 deg for \\d+ s, from 80 s after .*");
            assertThat(finding.cure()).isEmpty();
        });
    }

    @Test
    void aSoundFlightIsQuietAtEveryMomentOfIt() {
        for (Recording flight : FLIGHTS) {
            Span span = flight.span();
            for (double end = span.start(); end < span.end() + 10; end += 10) {
                assertThat(check(flight.within(new Span(span.start(), end)))).isEmpty();
                assertThat(check(flight.within(new Span(end, end + 60)))).isEmpty();
            }
        }
        assertThat(check(Recording.of("empty"))).isEmpty();
    }

    @Test
    void aFewSecondsAreNoEvidence() {
        double start = FLIGHT.span().start();
        assertThat(check(scaled(FLIGHT, -1, ROLL).within(new Span(start, start + 18))))
                .isEmpty();
    }

    @Test
    void aSensorAtAnyAngleIsNeverAccusedOfAWrongChannelAndIsQuietOnceMounted() {
        Random random = new Random(14);
        for (int i = 0; i < 40; i++) {
            Mount mount = new Mount(new Rotation(
                    random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
            Recording own = sensed(FLIGHT, mount.toString());

            assertThat(check(own))
                    .as("%s", mount)
                    .allMatch(one -> one.forCommand().contains("mount"));
            assertThat(check(own, Correction.NONE, mount)).as("%s", mount).isEmpty();
        }
    }

    @Test
    void aSensorOnAHeadMayFaceAnyWayButMustAgreeWithItself() {
        Plausibility.Setup head = new Plausibility.Setup(Correction.NONE, Mount.FLAT, false, false);

        assertThat(Plausibility.of(sensed(FLIGHT, "0,0,180"), head)).isEmpty();
        assertThat(Plausibility.of(sensed(FLIGHT, "180,0,0"), head)).isEmpty();
        assertThat(Plausibility.of(scaled(FLIGHT, RADIAN, ROLL_RATE, PITCH_RATE, YAW_RATE), head))
                .extracting(Finding::subject)
                .containsExactly("roll_rate");
    }

    @Test
    void aCarLeansOutOfItsTurnsAndIsLeftAlone() {
        Recording car = scaled(FLIGHT, -0.15, ROLL).select(List.of(ROLL, HEADING, LATITUDE, LONGITUDE, GROUND_SPEED));
        assertThat(check(car)).isEmpty();
    }

    @Test
    void underAMountTheCureNamesTheSensorsOwnChannel() {
        Mount mount = Mount.parse("10,5,90");
        Recording spoiled = scaled(sensed(FLIGHT, "10,5,90"), -1, PITCH_RATE);

        assertThat(cures(check(spoiled, Correction.NONE, mount))).containsExactly("pitch_rate = -pitch_rate");
    }

    @Test
    void aCureTakesAccountOfTheCorrectionThatIsThere() {
        assertThat(cures(check(FLIGHT, Correction.parse("roll = -roll"), Mount.FLAT)))
                .containsExactly("roll = roll");
        assertThat(cures(check(
                        scaled(FLIGHT, -1 / 0.3048, CLIMB_RATE),
                        Correction.parse("climb_rate = 0.3048 * climb_rate"),
                        Mount.FLAT)))
                .containsExactly("climb_rate = -0.3048 * climb_rate");
    }

    @Test
    void whereEitherOfTwoMayBeWrongNoCureIsOffered() {
        List<Channel> receiver = List.of(LATITUDE, LONGITUDE, GROUND_SPEED, TRACK);
        Stream.of(
                        scaled(FLIGHT, -1, LONGITUDE),
                        scaled(FLIGHT, -1, LONGITUDE).select(receiver),
                        swapped(FLIGHT, LATITUDE, LONGITUDE).select(List.of(LATITUDE, LONGITUDE, TRACK)),
                        clocked(FLIGHT, 2.5))
                .forEach(spoiled -> assertThat(check(spoiled))
                        .isNotEmpty()
                        .allMatch(one -> one.cure().isEmpty()));
    }

    @Test
    void aReceiverAloneShowsSwappedFixesByTheirDistance() {
        Recording receiver = FLIGHT.select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED, TRACK));
        assertCured(swapped(receiver, LATITUDE, LONGITUDE), receiver);
    }

    /** Knots, feet and kilometres an hour, each of which a speed could be in. */
    @ParameterizedTest
    @ValueSource(doubles = {3600 / 1852.0, 0.3048, 3.6})
    void theGyrosOrTheBankTellAWrongClockFromAWrongSpeed(double factor) {
        for (Channel witness : List.of(ROLL, YAW_RATE)) {
            Recording flight = undated(FLIGHT)
                    .select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED, ACCEL_X, ACCEL_Y, ACCEL_Z, witness));

            assertThat(check(clocked(flight, factor))).singleElement().satisfies(finding -> {
                assertThat(finding.evidence()).startsWith("time counts ");
                assertThat(finding.cure()).isEmpty();
            });
            assertCured(scaled(flight, factor, GROUND_SPEED), flight);
        }
    }

    @Test
    void withNoWitnessTheSpeedAndTheClockAreBothNamed() {
        Recording receiver = undated(FLIGHT).select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED));

        for (Recording spoiled : List.of(clocked(receiver, 3.6), scaled(receiver, 3.6, GROUND_SPEED))) {
            assertThat(check(spoiled)).singleElement().satisfies(finding -> {
                assertThat(finding.forCommand())
                        .startsWith("ground_speed is 3.")
                        .endsWith("and the clock's rate");
                assertThat(finding.cure()).isEmpty();
            });
        }
    }

    @Test
    void datesASecondSpeedOrTheClimbVouchForTheClock() {
        Recording flight = undated(FLIGHT);
        Stream.of(
                        flight.select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED))
                                .shifted(1.7e9),
                        flight.select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED, VEL_NORTH, VEL_EAST)),
                        flight.select(List.of(LATITUDE, LONGITUDE, GROUND_SPEED, ALTITUDE, CLIMB_RATE)))
                .forEach(sound -> assertCured(scaled(sound, 3.6, GROUND_SPEED), sound));
    }

    @Test
    void aWrongClockAndAWrongSpeedAreCuredInTurn() {
        Recording flight = undated(FLIGHT);
        assertCured(scaled(clocked(flight, 1000), 3600 / 1852.0, GROUND_SPEED), flight);
    }

    @Test
    void aWrongClockIsNotBlamedOnTheClimb() {
        Recording flight = undated(FLIGHT).select(List.of(ALTITUDE, CLIMB_RATE, ROLL, PITCH, HEADING, YAW_RATE));

        assertThat(check(clocked(flight, 1 / 0.3048)))
                .singleElement()
                .matches(one -> one.subject().equals("time") && one.cure().isEmpty());
    }

    @Test
    void aVelocitysCureCoversItsThirdAxisOrSaysThatItDoesNot() {
        Recording flight =
                FLIGHT.with(scaled(FLIGHT, -1, CLIMB_RATE).series(CLIMB_RATE).as(VEL_DOWN));
        Recording knots = scaled(flight, 3600 / 1852.0, VEL_NORTH, VEL_EAST, VEL_DOWN);
        Recording feet = scaled(flight, 1 / 0.3048, VEL_NORTH, VEL_EAST, VEL_DOWN);

        assertCured(knots, flight);
        assertCured(scaled(flight, 3600 / 1852.0, VEL_NORTH, VEL_EAST), flight);
        assertThat(check(knots.select(List.of(LATITUDE, LONGITUDE, ROLL, VEL_NORTH, VEL_EAST, VEL_DOWN))))
                .singleElement()
                .matches(one -> one.evidence().endsWith("(nothing here tells the same of vel_down)"));
        assertThat(check(feet.select(List.of(ALTITUDE, CLIMB_RATE, VEL_NORTH, VEL_EAST, VEL_DOWN))))
                .singleElement()
                .matches(one -> one.evidence().endsWith("(nothing here tells the same of vel_north, vel_east)"));
    }

    @Test
    void anAltitudeAndARateThatMayBothBeWrongGetNoCureAndAccuseNothingElse() {
        Stream.of(scaled(FLIGHT, -1, ALTITUDE), scaled(scaled(FLIGHT, 1 / 0.3048, ALTITUDE), 60 / 0.3048, CLIMB_RATE))
                .forEach(spoiled -> assertThat(check(spoiled))
                        .singleElement()
                        .matches(one -> one.subject().equals("climb_rate, altitude")
                                && one.cure().isEmpty()));
    }

    @Test
    void aRateInTheWrongUnitDoesNotMakeALevelAltitudeLookStuck() {
        double level = FLIGHT.span().end() - 40;
        Series altitude = FLIGHT.series(ALTITUDE);
        Recording flight = FLIGHT.with(altitude.map(ALTITUDE, (time, value) -> time < level ? value : 1524));

        assertCured(scaled(flight, 60 / 0.3048, CLIMB_RATE), flight);
    }

    @Test
    void anAngleThatNothingTellsOfIsNotRescaledWithTheOthers() {
        Recording flight = scaled(FLIGHT, 0.1, PITCH).select(List.of(LATITUDE, LONGITUDE, ROLL, PITCH, HEADING));
        Recording spoiled = scaled(flight, RADIAN, ROLL);

        assertThat(check(spoiled).get(0).evidence()).endsWith("(nothing here tells the unit of pitch)");
        assertCured(spoiled, flight);
    }

    @Test
    void aLoadThatNoTurnBearsOutIsNamedWithNoCure() {
        Recording withoutPath =
                changed(FLIGHT, ACCEL_Z, force -> force + 9.80665).select(List.of(ROLL, PITCH, ACCEL_Z));
        Recording linear = FLIGHT.with(FLIGHT.series(ACCEL_Z)
                .map(
                        ACCEL_Z,
                        (time, force) ->
                                force + 9.80665 * Math.cos(FLIGHT.series(ROLL).valueAt(time))));

        Stream.of(withoutPath, linear)
                .forEach(spoiled -> assertThat(check(spoiled))
                        .singleElement()
                        .matches(one -> one.evidence().startsWith("accel_z lacks gravity")
                                && one.cure().isEmpty()));
    }

    @Test
    void halfAMinuteOfWeightlessnessIsLeftAlone() {
        double start = FLIGHT.span().start();
        Recording falling = scaled(FLIGHT, 0.01, ACCEL_X, ACCEL_Y, ACCEL_Z).within(new Span(start, start + 30));
        assertThat(check(falling)).isEmpty();
    }

    @Test
    void aSensorThatLooksSidewaysOrHasItsOwnNorthIsLeftAlone() {
        assertThat(check(sensed(FLIGHT, "0,0,90"))).isEmpty();
        assertThat(check(sensed(FLIGHT, "0,0,-90"))).isEmpty();
        assertThat(check(changed(FLIGHT, HEADING, angle -> angle + 68 * RADIAN)))
                .isEmpty();
    }

    @Test
    void aLinksClockIsNamedButCannotBeRescaled() {
        Plausibility.Setup live = new Plausibility.Setup(Correction.NONE, Mount.FLAT, true, true);
        assertThat(Plausibility.of(clocked(FLIGHT, 1000), live))
                .singleElement()
                .matches(one -> one.subject().equals("time") && one.cure().isEmpty());
    }

    private static List<Finding> check(Recording read) {
        return Plausibility.of(read, Plausibility.Setup.PLAIN);
    }

    private static List<Finding> check(Recording read, Correction correction, Mount mount) {
        return Plausibility.of(correction.apply(read), new Plausibility.Setup(correction, mount, true, false));
    }

    private static List<String> cures(List<Finding> findings) {
        return findings.stream().map(one -> one.cure().orElseThrow().value()).toList();
    }

    /** As a sensor with this mount records it. */
    private static Recording sensed(Recording flight, String mount) {
        return new Mount(Mount.parse(mount).sensorToBody().inverse()).apply(flight);
    }

    private static Recording fromEast(Recording flight, Channel angle) {
        return changed(flight, angle, value -> Math.PI / 2 - value);
    }
}
