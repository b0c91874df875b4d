package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.feet;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.compare.Comparison;
import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpsBankTest {
    private static final List<String> METHODS = List.of("kalman", "bearing", "circle", "heading");
    private static final Span SETTLED = new Span(20, 80);
    private static final Orbit STANDARD_RATE = new Orbit(knots(100), degrees(3), 0, 1);

    static Stream<Arguments> everyWay() {
        return METHODS.stream()
                .flatMap(method -> Stream.of(Orbit.Source.values())
                        .filter(source -> source == Orbit.Source.FIXES || !method.equals("circle"))
                        .flatMap(source -> Stream.of(1, 5, 50).map(hertz -> Arguments.of(method, source, hertz))));
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void aStandardRateTurnAt100KnotsIsBanked15Degrees(String method, Orbit.Source source, int hertz) {
        Recording flight = new Orbit(knots(100), degrees(3), 0, hertz).as(source);

        for (Recording bank : bothPasses(method(method), flight)) {
            assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.01));
            assertSteady(bank.series(GpsBank.TURN_RATE), degrees(3), degrees(0.002));
            assertSteady(bank.series(GpsBank.LOAD_FACTOR), 1 / Math.cos(degrees(15.359)), 1e-4);
            assertThat(bank.series(ROLL).within(SETTLED).size()).isEqualTo(60 * hertz + 1);
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void aLeftTurnOf2000FeetAt100KnotsIsBanked24Degrees(String method) {
        Recording flight = new Orbit(knots(100), -knots(100) / feet(2000), 0, 1).as(Orbit.Source.FIXES);

        Recording bank = method(method).estimate(flight);

        assertSteady(bank.series(ROLL), degrees(-23.879), degrees(0.01));
        assertSteady(bank.series(GpsBank.TURN_RADIUS), feet(2000), 0.5);
    }

    @Test
    void aClimbTiltsTheLiftAndGivesTheFlightPathAngle() {
        Recording bank = GpsBank.withDefaults().estimate(new Orbit(50, degrees(6), 10, 1).as(Orbit.Source.VELOCITY));

        double gamma = Math.atan(0.2);
        assertSteady(bank.series(FLIGHT_PATH_ANGLE), gamma, 1e-6);
        assertSteady(bank.series(ROLL), Math.atan(degrees(6) * Math.hypot(50, 10) / 9.80665), 1e-5);
    }

    @Test
    void theHeadingMethodFollowsTheHeadingAndSaysWhenThereIsNone() {
        Recording flight = STANDARD_RATE.as(Orbit.Source.SPEED_AND_TRACK);
        Series compass = Signals.sampled(HEADING_MAGNETIC, 0, 90, 50, t -> degrees(-6) * t);

        assertSteady(method("heading").estimate(flight.with(compass)).series(GpsBank.TURN_RATE), degrees(-6), 1e-6);
        assertThat(method("heading").estimate(flight).notes())
                .singleElement()
                .asString()
                .contains("track stands in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kalman", "bearing"})
    void theSecondPassTakesOutTheLatency(String method) {
        Orbit clock = new Orbit(50, 0, 0, 10);
        Recording late = Recording.of(
                "weave",
                clock.series(GROUND_SPEED, t -> 50),
                clock.series(TRACK, t -> 0.3 * Math.sin(0.3 * (t - 1.2))));
        Series truth = clock.series(ROLL, t -> Math.atan(50 * 0.09 * Math.cos(0.3 * t) / 9.80665));

        Series bank = method(method).with("latency", "1.2").estimate(late).series(ROLL);

        assertThat(Comparison.of(truth, bank).within(SETTLED).statistics(1).rms())
                .isLessThan(degrees(0.1));
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void fixesRepeatedByAFastLoggerAreOneFix(String method) {
        Recording slow = STANDARD_RATE.as(Orbit.Source.FIXES);
        Recording held = slow.withSeries(slow.allSeries().stream()
                .map(one -> Signals.sampled(one.channel(), 0, 90, 10, t -> one.value(one.indexAtOrBefore(t))))
                .toList());

        for (Recording bank : bothPasses(method(method), held)) {
            assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.01));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void anOutageLeavesAGapAndNoFalseTurn(String method) {
        Recording whole = new Orbit(knots(100), degrees(12), 0, 1).as(Orbit.Source.FIXES);
        Recording broken = whole.withSeries(whole.allSeries().stream()
                .map(one -> one.map(one.channel(), (t, value) -> t > 30 && t < 50 ? Double.NaN : value))
                .toList());

        for (Recording bank : bothPasses(method(method), broken)) {
            assertThat(bank.series(ROLL).valueAt(40)).isNaN();
            assertThat(bank.series(ROLL).valueAt(55)).isNotNaN();
            assertSteady(bank.series(ROLL), Math.atan(knots(100) * degrees(12) / 9.80665), degrees(2));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void oneWildFixIsSkippedAndNoted(String method) {
        Recording flight = STANDARD_RATE.as(Orbit.Source.FIXES);
        Series wild = flight.series(LATITUDE).map(LATITUDE, (t, value) -> t == 40 ? value + degrees(0.02) : value);

        Recording bank = method(method).estimate(flight.with(wild));

        assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.5));
        assertThat(bank.notes()).anyMatch(note -> note.kind() == Note.Kind.SKIPPED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 89})
    void aSpikeOrALeapInAltitudeIsNoPullUp(double until) {
        Recording flight = STANDARD_RATE.as(Orbit.Source.FIXES);
        Series leaping =
                flight.series(ALTITUDE).map(ALTITUDE, (t, value) -> t >= 40 && t <= until ? value + 300 : value);

        for (Recording bank : bothPasses(GpsBank.withDefaults(), flight.with(leaping))) {
            assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.1));
        }
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void fixesRoundedToAThousandthOfADegreeAreNotedAndLeftOut(String method) {
        for (int hertz : List.of(1, 10)) {
            Recording flight = new Orbit(90, degrees(1), 0, hertz).as(Orbit.Source.FIXES);
            Series rounded = flight.series(LATITUDE)
                    .map(LATITUDE, (t, value) -> degrees(0.001) * Math.rint(value / degrees(0.001)));

            for (Recording bank : bothPasses(method(method), flight.with(rounded))) {
                assertThat(bank.notes()).anyMatch(note -> note.text().contains("rounded to 0.001"));
                assertThat(bank.find(ROLL).map(roll -> roll.span().end()).orElse(0.0))
                        .isLessThan(4);
            }
        }
    }

    @Test
    void roundNumbersAtAnEvenPaceAreExact() {
        Recording north = Recording.of(
                "north",
                STANDARD_RATE.series(LATITUDE, t -> degrees(10 + 0.001 * t)),
                STANDARD_RATE.series(LONGITUDE, t -> degrees(20)));

        assertSteady(GpsBank.withDefaults().estimate(north).series(ROLL), 0, degrees(0.01));
    }

    @ParameterizedTest
    @FieldSource("METHODS")
    void aFixThatStandsForTwoSecondsInFlightIsNoStop(String method) {
        Recording slow = new Orbit(knots(100), degrees(3), 0, 0.5).as(Orbit.Source.FIXES);
        for (int hertz : List.of(1, 10)) {
            Recording held = slow.withSeries(slow.allSeries().stream()
                    .map(one -> Signals.sampled(one.channel(), 0, 90, hertz, t -> one.value(one.indexAtOrBefore(t))))
                    .toList());

            for (Recording bank : bothPasses(method(method), held)) {
                assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.05));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"kalman", "bearing"})
    void aVelocityThatAFastLoggerRepeatsForTwoSecondsIsOneSample(String method) {
        Recording held = Recording.of(
                "held",
                Signals.sampled(GROUND_SPEED, 0, 90, 10, t -> knots(100)),
                Signals.sampled(TRACK, 0, 90, 10, t -> degrees(6) * Math.floor(t / 2)));

        for (Recording bank : bothPasses(method(method), held)) {
            assertSteady(bank.series(ROLL), degrees(15.359), degrees(0.05));
            assertThat(bank.series(ROLL).within(SETTLED).size()).isEqualTo(601);
        }
    }

    @Test
    void theSmootherDoesNotDriftInTenHoursOnACalendarClock() {
        double start = 1.7e9;
        Recording weave = Recording.of(
                "weave",
                Signals.sampled(
                        LATITUDE, start, start + 36_000, 1.25, t -> 500 * Math.sin(0.05 * (t - start)) / 6_335_439),
                Signals.sampled(LONGITUDE, start, start + 36_000, 1.25, t -> 50 * (t - start) / 6_378_137));

        Series bank =
                GpsBank.withDefaults().with("latency", "0").estimate(weave).series(ROLL);

        int late = bank.size() - 100;
        double phase = 0.05 * (bank.time(late) - start);
        double sideways = 1.25 * Math.sin(phase) * 50 / Math.hypot(50, 25 * Math.cos(phase));
        assertThat(bank.value(late)).isCloseTo(Math.atan(sideways / 9.80665), within(degrees(0.003)));
    }

    @Test
    void taxiingHasNoBank() {
        Recording taxi = new Orbit(knots(10), degrees(10), 0, 1).as(Orbit.Source.VELOCITY);

        assertThat(GpsBank.withDefaults().estimate(taxi).isEmpty()).isTrue();
    }

    @Test
    void theScaleIsFittedAgainstTheNamedTruth() {
        Series ahrs = STANDARD_RATE.series(ROLL.named("ahrs"), t -> Math.atan(0.7 * Math.tan(degrees(15.359))));
        Estimator fitting = GpsBank.withDefaults().with("scale", "fit").with("truth", "ahrs");

        Recording bank =
                fitting.estimate(STANDARD_RATE.as(Orbit.Source.VELOCITY).with(ahrs));

        assertThat(bank.facts()).containsEntry("scale", "0.700");
        assertSteady(bank.series(ROLL), ahrs.value(0), degrees(0.01));
        assertThat(GpsBank.withDefaults().inputs().channels()).doesNotContain(ROLL);
    }

    @Test
    void straightFlightCannotFitAScale() {
        Orbit straight = new Orbit(50, 0, 0, 1);
        Recording flight = straight.as(Orbit.Source.VELOCITY).with(straight.series(ROLL, t -> 0));

        assertThatThrownBy(() -> GpsBank.withDefaults().with("scale", "fit").estimate(flight))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no turns");
    }

    private static Estimator method(String name) {
        return GpsBank.withDefaults().with("method", name);
    }

    private static List<Recording> bothPasses(Estimator estimator, Recording flight) {
        return List.of(estimator.estimate(flight), estimator.estimateCausally(flight));
    }

    private static void assertSteady(Series series, double expected, double tolerance) {
        assertThat(series.within(SETTLED).size()).isPositive();
        for (double value : series.within(SETTLED).values()) {
            assertThat(value).as(series.channel().name()).isCloseTo(expected, within(tolerance));
        }
    }
}
