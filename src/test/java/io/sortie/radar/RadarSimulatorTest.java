package io.sortie.radar;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.compare.Comparison;
import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadarSimulatorTest {
    @Test
    void raysReadTheSlantRangeAndTheClosingSpeed() {
        Recording flight = Flights.steady(1200, 0, 0, 90, new Vector3(0, 100, 0));

        Recording measured = simulate(flight, "aperture=0", "layout=T4", "depression=30", "ground=200")
                .measured();

        assertThat(measured.channelNames()).startsWith("heading", "range_1", "doppler_1", "range_2");
        assertThat(measured.series("range_2").value(0)).isCloseTo(2000, within(1e-9));
        assertThat(measured.series("doppler_1").value(0)).isCloseTo(50 * Math.sqrt(3), within(1e-9));
        assertThat(measured.series("doppler_3").value(0)).isCloseTo(-50 * Math.sqrt(3), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 60})
    void itAgreesWithAnIndependentSimulationOfTheSameFlightAndLosesTheSameBeams(int depression) {
        Recording other = Recordings.open(Needs.realData("jsbsim/cards-radar-j4-" + depression + ".csv"));

        Recording own = simulate(Recordings.open(Needs.realData("jsbsim/cards.csv")), "depression=" + depression)
                .measured();

        for (int beam = 1; beam <= 4; beam++) {
            assertThat(own.series(Channels.range(beam)).times())
                    .containsExactly(other.series(Channels.range(beam)).times());
            assertThat(own.series(Channels.range(beam)).values())
                    .containsExactly(other.series(Channels.range(beam)).values(), within(0.1));
            assertThat(own.series(Channels.doppler(beam)).values())
                    .containsExactly(other.series(Channels.doppler(beam)).values(), within(1e-3));
        }
    }

    @Test
    void noiseHasItsSizeAndFollowsItsSeed() {
        Recording flight = Flights.weaving(100, 600);
        Series clean = simulate(flight, "rate=10").measured().series("range_2");
        Series noisy = simulate(flight, "rate=10", "range-noise=2", "seed=7")
                .measured()
                .series("range_2");

        assertThat(Comparison.of(clean, noisy).statistics(1).std()).isCloseTo(2, within(0.15));
        assertThat(simulate(flight, "range-noise=2", "seed=7")
                        .measured()
                        .series("range_2")
                        .value(3))
                .isEqualTo(noisy.value(30));
        assertThat(simulate(flight, "range-noise=2", "seed=8")
                        .measured()
                        .series("range_2")
                        .value(3))
                .isNotEqualTo(noisy.value(30));
    }

    @Test
    void fixesAloneGiveAVelocityAndAnAttitudeWithNotes() {
        Recording flight = Flights.weaving(60, 600);

        RadarSimulator.Result result = simulate(flight.select(List.of(LATITUDE, LONGITUDE, ALTITUDE)));

        Series north = result.truth().series(VEL_NORTH).within(new Span(1, 59));
        assertThat(Comparison.of(flight.series(VEL_NORTH), north).statistics(1).rms())
                .isLessThan(0.02);
        assertThat(Comparison.of(flight.series(ROLL), result.truth().series(ROLL))
                        .statistics(1)
                        .rms())
                .isLessThan(degrees(1.5));
        assertThat(result.measured().notes().toString())
                .contains("change of position", "no roll", "no pitch", "no heading");
        assertThatThrownBy(() -> simulate(flight.select(List.of(ROLL, ALTITUDE))))
                .hasMessageContaining("needs latitude and longitude");
    }

    @Test
    void aMovedFlightKeepsItsShapeInMetres() {
        Recording flight = Flights.weaving(60, 600);

        Recording moved = simulate(flight, "start=-10,179.99").truth();

        assertThat(Math.toDegrees(moved.series(LATITUDE).value(0))).isCloseTo(-10, within(1e-9));
        assertThat(way(moved).norm()).isCloseTo(way(flight).norm(), within(0.5));
    }

    @Test
    void aFlightThatNeverSeesTheGroundIsRefused() {
        assertThatThrownBy(() -> simulate(Flights.weaving(5, 9000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("longest range", "max-range");
    }

    private static Vector3 way(Recording flight) {
        DoubleFunction<Geodetic> place = time -> new Geodetic(
                flight.series(LATITUDE).valueAt(time), flight.series(LONGITUDE).valueAt(time), 0);
        return place.apply(0).nedTo(place.apply(60));
    }

    private static RadarSimulator.Result simulate(Recording flight, String... settings) {
        return new RadarSimulator(flight, Flights.settings(settings)).run();
    }
}
