package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.DRIFT;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.doppler.Sorties.errors;
import static io.sortie.estimate.doppler.Sorties.navigate;
import static io.sortie.estimate.doppler.Sorties.positionError;
import static io.sortie.estimate.doppler.Sorties.rms;
import static io.sortie.estimate.doppler.Sorties.simulate;
import static io.sortie.estimate.doppler.Sorties.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.format.Recordings;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Flights;
import io.sortie.radar.RadarSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DopplerNavigationTest {
    private static final Recording WEAVING = Flights.weaving(60, 600);
    private static final String START = "start=46.5,7.5";

    @ParameterizedTest
    @CsvSource({"40, 12.94, 1.62", "60, 4.48, 0.72", "80, 2.15, 0.52"})
    void thePlaneHasTheFootprintsBias(int depression, double height, double roll) {
        Vector3 velocity = new Vector3(116, 0, 0);
        String[] published = {"depression=" + depression, "method=plane"};
        Recording level = navigate(
                simulate(Flights.steady(1000, 0, 0, 0, velocity), published[0]).measured(), published);
        Recording banked = navigate(
                simulate(Flights.steady(1000, 30, 0, 0, velocity), published[0]).measured(), published);

        assertThat(level.series(HEIGHT_AGL).value(0) - 1000).isCloseTo(height, withinPercentage(1));
        assertThat(level.series(GROUND_SPEED).value(0) - 116).isCloseTo(0.443, withinPercentage(1));
        assertThat(Math.toDegrees(banked.series(ROLL).value(0)) - 30).isCloseTo(roll, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"J4, plane", "J3, plane", "T4, plane", "T3, plane", "R5, plane", "J4, corrected", "T3, corrected"})
    void withRaysOverFlatGroundEveryStateIsExact(String layout, String method) {
        RadarSimulator.Result flown = simulate(WEAVING, "aperture=0", "layout=" + layout);

        Recording estimate = navigate(flown.measured(), "aperture=0", "layout=" + layout, "method=" + method, START);

        for (Channel state : List.of(HEIGHT_AGL, ALPHA, BETA, DRIFT, TRACK, GROUND_SPEED, CLIMB_RATE)) {
            assertThat(rms(flown.truth(), estimate, state)).as(state.name()).isLessThan(1e-9);
        }
        for (Channel state : List.of(ROLL, PITCH, VEL_NORTH, VEL_EAST, VEL_DOWN)) {
            assertThat(rms(WEAVING, estimate, state)).as(state.name()).isLessThan(1e-9);
        }
        assertThat(positionError(flown.truth(), estimate)).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"15, 32, -16", "15, 27, -21", "20, -28, -18", "100, 38, 0", "0.5, 10, 5"})
    void lowDownABeamMayGrazeTheHorizon(double height, double roll, double pitch) {
        Recording flight = Flights.steady(height, roll, pitch, 0, new Vector3(20, 0, 0));

        Recording estimate = navigate(simulate(flight).measured());

        assertThat(rms(flight, estimate, ROLL)).isLessThan(degrees(0.03));
    }

    @Test
    void theAnglesOfTheVelocityHaveTheirSigns() {
        // Heading east, nose 5° up, in level flight, blown to the south, which is to the right.
        Recording estimate = navigate(
                simulate(Flights.steady(500, 0, 5, 90, new Vector3(-10, 50, 0))).measured());

        assertThat(estimate.series(ALPHA).value(0)).isCloseTo(degrees(5), within(1e-5));
        assertThat(estimate.series(DRIFT).value(0)).isCloseTo(Math.atan(0.2), within(1e-5));
        assertThat(estimate.series(BETA).value(0)).isCloseTo(Math.atan(0.2), within(1e-5));
        assertThat(estimate.series("vel_y").value(0)).isCloseTo(10, within(1e-3));
    }

    @Test
    void antennasAwayFromTheCentreAreAllowedFor(@TempDir Path folder) throws IOException {
        String layout = "layout=" + Files.writeString(folder.resolve("wings.toml"), """
                beam = [
                  {depression = 55, azimuth = 10, position = [3, 0, 0.5]},
                  {depression = 60, azimuth = 110, position = [0, 5, -1], aperture = 14},
                  {depression = 70, azimuth = 250, position = [0, -5, -1]},
                ]
                """);

        Recording estimate = navigate(simulate(WEAVING, layout).measured(), layout);

        assertThat(rms(WEAVING, estimate, ROLL)).isLessThan(degrees(0.001));
        assertThat(rms(WEAVING, estimate, VEL_DOWN)).isLessThan(0.001);
    }

    @Test
    void onAnIndependentSimulationThePlaneShowsTheBiasAndTheCorrectionRemovesIt() {
        Recording measured = Recordings.open(Needs.realData("jsbsim/cards-radar-j4-40.csv"));
        Recording flight = Recordings.open(Needs.realData("jsbsim/cards.csv"));
        Recording truth = flight.with(flight.series(ALTITUDE).as(HEIGHT_AGL))
                .with(flight.series(VEL_NORTH)
                        .map(
                                GROUND_SPEED,
                                (time, north) -> Math.hypot(
                                        north, flight.series(VEL_EAST).valueAt(time))));

        Recording plane = navigate(measured, "method=plane");
        Recording corrected = navigate(measured);

        assertThat(rms(truth, plane, HEIGHT_AGL)).isCloseTo(9.9, within(0.05));
        assertThat(rms(truth, plane, ROLL)).isCloseTo(degrees(0.63), within(degrees(0.005)));
        assertThat(rms(truth, plane, GROUND_SPEED)).isCloseTo(0.22, within(0.005));
        assertThat(rms(truth, corrected, HEIGHT_AGL)).isLessThan(0.3);
        assertThat(rms(truth, corrected, ROLL)).isLessThan(degrees(0.03));
        assertThat(rms(truth, corrected, GROUND_SPEED)).isLessThan(0.02);
        assertThat(corrected.series(ROLL).size()).isEqualTo(plane.series(ROLL).size());
    }

    @ParameterizedTest
    @CsvSource({"1, J4", "2, J4", "3, J4", "4, J4", "3, J3"})
    void anyThreeBeamsAreEnough(int lost, String layout) {
        Recording three = without(simulate(WEAVING).measured(), "range_" + lost, "doppler_" + lost);

        Recording estimate = navigate(three, "layout=" + layout);

        assertThat(errors(WEAVING, estimate, ROLL).n()).isEqualTo(61);
        assertThat(rms(WEAVING, estimate, ROLL)).isLessThan(degrees(0.001));
        assertThat(rms(WEAVING, estimate, VEL_NORTH)).isLessThan(0.001);
    }

    @Test
    void belowThreeBeamsThereIsAGapThatThePositionCrossesByHeadingAndWind() {
        RadarSimulator.Result flown = simulate(Flights.withSteepTurn(600));

        Recording estimate = navigate(flown.measured(), START);

        assertThat(estimate.within(new Span(40, 55)).isEmpty()).isTrue();
        assertThat(estimate.series(ROLL).size()).isEqualTo(91 - 16);
        assertThat(estimate.notes().toString()).contains("fewer than three beams", "16 times", "across a gap");
        // A straight line would miss by 500 m, and leaving out the wind by 130 m.
        assertThat(positionError(flown.truth(), estimate)).isLessThan(25);
    }

    @ParameterizedTest
    @CsvSource({"116, ''", "116, 100", "60, ''", "230, 200"})
    void wrappedDopplersAreUnwrapped(double speed, String hint) {
        Recording wrapped = simulate(Flights.steady(800, 10, 2, 0, new Vector3(speed, 5, 1)), "wrap=38.195")
                .measured();

        Recording estimate = navigate(wrapped, "wrap=38.195", "speed-hint=" + hint);

        assertThat(estimate.series(VEL_NORTH).value(4)).isCloseTo(speed, within(0.01));
    }

    @Test
    void aSlowRadarsStepsAreNoGaps() {
        Recording flight = Recordings.open(Needs.realData("jsbsim/cards.csv"));
        RadarSimulator.Result slow = simulate(flight, "rate=0.3", "depression=60");

        Recording estimate = navigate(slow.measured(), "depression=60");

        // The way north is the integral of the flight's own 50 Hz velocity.
        Series velocity = flight.series(VEL_NORTH);
        Series north = estimate.find("offset_north").orElseThrow();
        double way = 0;
        for (int i = 1; i < velocity.size(); i++) {
            way += (velocity.value(i) + velocity.value(i - 1)) / 2 * (velocity.time(i) - velocity.time(i - 1));
        }
        assertThat(north.value(north.size() - 1)).isCloseTo(way, within(15.0));
        assertThat(estimate.notes().toString()).doesNotContain("across a gap");
    }

    @Test
    void anUndeclaredWrapIsRemarkedOn() {
        Recording wrapped = simulate(Flights.steady(800, 0, 0, 0, new Vector3(116, 0, 0)), "wrap=38.195")
                .measured();

        assertThat(navigate(wrapped).notes().toString()).contains("set wrap");
    }

    @Test
    void withoutAHeadingOrAStartItGivesWhatItCan() {
        Recording measured = simulate(WEAVING).measured();

        Recording unplaced = navigate(measured);
        Recording unsteered = navigate(without(measured, "heading"), START);

        assertThat(unplaced.channelNames())
                .contains("vel_north", "offset_north")
                .doesNotContain("latitude");
        assertThat(unsteered.channelNames())
                .contains("height_agl", "roll", "ground_speed", "climb_rate", "drift", "alpha")
                .doesNotContain("vel_north", "track", "latitude");
        assertThat(unsteered.notes().toString()).contains("no heading");
    }

    @Test
    void aMagneticHeadingOnItsOwnClockSteersWithTheVariation() {
        Recording measured = without(simulate(WEAVING).measured(), "heading")
                .with(Signals.sampled(
                        HEADING_MAGNETIC, -0.13, 61, 4, time -> 0.7 - 0.5 * Math.cos(time / 8) - degrees(3)));

        assertThat(rms(WEAVING, navigate(measured, "variation=3"), VEL_EAST)).isLessThan(0.01);
    }

    @Test
    void beamsThatReportInTurnAreTakenTogetherAndAZeroIsALostBeam() {
        Recording measured =
                simulate(Flights.steady(700, 10, 0, 0, new Vector3(50, 0, 0))).measured();
        Recording inTurn = measured.withSeries(IntStream.range(0, 9)
                .mapToObj(i -> measured.allSeries().get(i).shifted(0.01 * i))
                .toList());
        Recording zeroed = measured.with(measured.series("range_2").map(Channels.range(2), (time, range) -> 0))
                .with(measured.series("doppler_2").map(Channels.doppler(2), (time, doppler) -> 0));

        for (Recording estimate : List.of(navigate(inTurn), navigate(zeroed))) {
            assertThat(Arrays.stream(estimate.series(ROLL).values()))
                    .allMatch(roll -> Math.abs(roll - degrees(10)) < 1e-5);
            assertThat(Arrays.stream(estimate.series(GROUND_SPEED).values()))
                    .allMatch(speed -> Math.abs(speed - 50) < 1e-3);
        }
    }

    @Test
    void aCausalRunDoesNotDependOnWhatComesLater() {
        Recording measured = simulate(Flights.withSteepTurn(600), "range-noise=1", "doppler-noise=0.1")
                .measured();
        Estimator estimator = DopplerNavigation.withDefaults().with("start", "46.5,7.5");

        Recording whole = estimator.estimateCausally(measured);

        for (Series early :
                estimator.estimateCausally(measured.within(new Span(0, 70))).allSeries()) {
            assertThat(whole.series(early.channel()).values()).startsWith(early.values());
        }
    }
}
