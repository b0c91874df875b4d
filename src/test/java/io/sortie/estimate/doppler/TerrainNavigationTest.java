package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.doppler.Sorties.navigate;
import static io.sortie.estimate.doppler.Sorties.positionError;
import static io.sortie.estimate.doppler.Sorties.rms;
import static io.sortie.estimate.doppler.Sorties.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.card.sweep.Trial;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.format.Recordings;
import io.sortie.radar.Flights;
import io.sortie.radar.RadarSimulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerrainNavigationTest {
    private static final Recording FLIGHT = Flights.weaving(90, 1100);
    private static final String START = "start=46.5,7.5";

    @TempDir
    static Path folder;

    @BeforeAll
    static void raiseHills() throws IOException {
        Flights.tile(
                folder,
                46,
                7,
                1201,
                (lat, lon) ->
                        400 + 150 * Math.sin(lat * 260) * Math.cos(lon * 170) + 50 * Math.sin(lat * 610 + lon * 470));
    }

    @ParameterizedTest
    @CsvSource({"J4, true", "J4, false", "T3, true"})
    void theTerrainErrorIsRemoved(String layout, boolean fix) {
        RadarSimulator.Result flown =
                simulate(FLIGHT, terrain(), "layout=" + layout, "range-noise=1", "doppler-noise=0.1");

        Recording plane = navigate(flown.measured(), "layout=" + layout, "method=plane");
        Recording corrected = navigate(flown.measured(), "layout=" + layout, terrain(), START, "terrain-fix=" + fix);

        assertAtMostAFifth(flown.truth(), corrected, plane);
        assertThat(rms(flown.truth(), corrected, ALTITUDE)).isLessThan(1.5);
    }

    @Test
    void theTerrainCorrectsAWrongStartAndACompassError() {
        RadarSimulator.Result flown =
                simulate(FLIGHT, terrain(), "heading-error=2", "range-noise=1", "doppler-noise=0.1");
        Span late = new Span(45, 90);

        Recording fixed = navigate(flown.measured(), terrain(), "start=46.5005,7.5");
        Recording reckoned = navigate(flown.measured(), terrain(), "start=46.5005,7.5", "terrain-fix=false");

        assertThat(positionError(flown.truth(), fixed.within(late))).isLessThan(10);
        assertThat(positionError(flown.truth(), reckoned.within(late))).isGreaterThan(100);
        assertThat(fixed.notes().toString()).containsPattern("compass reads (1\\.9|2\\.0)");
    }

    @Test
    void theCompassErrorIsTakenOutOfHeadingTrackAndVelocity() {
        Recording measured = simulate(FLIGHT, terrain(), "heading-error=3", "doppler-noise=0.1")
                .measured();
        Estimator estimator = DopplerNavigation.TYPE.create(Flights.settings(terrain(), START));

        Recording causal = estimator.estimateCausally(measured);
        Recording smoothed = estimator.estimate(measured);

        // Only the smoothed run can know the error from the first sample.
        for (Recording estimate : List.of(causal.within(new Span(20, 90)), smoothed)) {
            assertThat(rms(FLIGHT, estimate, HEADING)).isLessThan(degrees(0.1));
            assertThat(rms(FLIGHT, estimate, VEL_NORTH)).isLessThan(0.2);
            assertThat(rms(FLIGHT, estimate, VEL_EAST)).isLessThan(0.2);
            double track = Math.atan2(
                    FLIGHT.series(VEL_EAST).valueAt(40),
                    FLIGHT.series(VEL_NORTH).valueAt(40));
            assertThat(estimate.series(TRACK).valueAt(40)).isCloseTo(track, within(degrees(0.3)));
        }
        double north = (FLIGHT.series(LATITUDE).valueAt(90) - degrees(46.5)) * 6_369_000;
        assertThat(smoothed.series("offset_north").valueAt(90)).isCloseTo(north, within(10.0));
        Errors.assertCausal(estimator, measured, causal, 10);
        assertThat(smoothed.channels()).isSubsetOf(estimator.outputs());
        assertThat(estimator.with("terrain-fix", "false").outputs()).doesNotContain(HEADING);
    }

    @Test
    void onAWrongMapTheHeadingsSigmaWidensToMatch() {
        Recording flight = Flights.weaving(200, 1100);
        Recording measured = simulate(flight, terrain(), "map-error=6").measured();

        Errors errors = Errors.after(0, flight, navigate(measured, terrain(), START));

        assertThat(errors.rms(HEADING)).as("over twice the sigma on a true map").isGreaterThan(0.2);
        assertThat(errors.inSigmas(HEADING)).isBetween(0.5, 2.0);
    }

    @Test
    void aMeasuredAttitudeSteadiesTheFitToAWrongMap() {
        Recording measured = simulate(FLIGHT, terrain(), "map-error=6").measured();

        Recording alone = navigate(measured, terrain(), START);
        Recording aided = navigate(
                measured.combinedWith(FLIGHT.select(List.of(ROLL, PITCH))),
                terrain(),
                START,
                "attitude=measured",
                "attitude-sigma=0.05");

        assertThat(rms(FLIGHT, aided, VEL_DOWN)).isLessThan(rms(FLIGHT, alone, VEL_DOWN) / 3);
    }

    @Test
    void offTheTilesTheMissingOneIsNamedAndOnlyTheMotionGoesOn() {
        Recording measured = simulate(FLIGHT, "ground=400").measured();

        Recording estimate = navigate(measured, terrain(), "start=46.98,7.5", "terrain-fix=false");

        assertThat(estimate.notes().toString()).contains("N47E007.hgt");
        assertThat(estimate.series(LATITUDE)
                        .valueAt(estimate.series(ROLL).span().end()))
                .isLessThan(degrees(47));
        assertThat(estimate.series(LATITUDE).valueAt(90)).isGreaterThan(degrees(47));
        assertThat(estimate.series(LATITUDE).span().end()).isEqualTo(90);
        assertThatThrownBy(() -> navigate(measured, terrain(), "start=12,-3")).hasMessageContaining("N12W003.hgt");
    }

    @Test
    void terrainWithoutAStartIsFlatGroundWithANote() {
        Recording estimate = navigate(simulate(FLIGHT, "ground=400").measured(), terrain());

        assertThat(estimate.notes().toString()).contains("without start");
        assertThat(rms(FLIGHT, estimate, PITCH)).isLessThan(degrees(0.001));
    }

    @Test
    void overRealHillsItHasAFifthOfThePlanesErrorAndBeatsThePublishedDrift() {
        String terrain = "terrain=" + Needs.realData("terrain");
        String start = "start=43.74,7.1";
        RadarSimulator.Result flown = simulate(
                Recordings.open(Needs.realData("jsbsim/cards.csv")),
                terrain,
                start,
                "lift=900",
                "range-noise=1",
                "doppler-noise=0.1");

        Recording corrected = navigate(flown.measured(), terrain, start);

        assertAtMostAFifth(flown.truth(), corrected, navigate(flown.measured(), "method=plane"));
        Trial trial = Trial.of("corrected", flown.truth(), corrected);
        assertThat(trial.positionError() / trial.distance()).isLessThan(0.0054);
    }

    private static void assertAtMostAFifth(Recording truth, Recording corrected, Recording plane) {
        assertThat(corrected.series(ROLL).size()).isEqualTo(plane.series(ROLL).size());
        for (Channel state : List.of(ROLL, PITCH, HEIGHT_AGL)) {
            assertThat(rms(truth, corrected, state)).as(state.name()).isLessThan(rms(truth, plane, state) / 5);
        }
    }

    private static String terrain() {
        return "terrain=" + folder;
    }
}
