package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.compare.Comparison;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirDataTest {
    private static Recording airData(Series... inputs) {
        return AirData.withDefaults().estimate(Recording.of("flight", inputs));
    }

    /** From the tables of the U.S. Standard Atmosphere, 1976, by geopotential height. */
    @ParameterizedTest
    @CsvSource({"1013.25, 0", "898.746, 1000", "540.199, 5000", "226.321, 11000", "120.446, 15000", "25.1102, 25000"})
    void pressureAltitudeIsThatOfTheStandardAtmosphere(double hectopascals, double metres) {
        Recording air = airData(Signals.everySecond(STATIC_PRESSURE, hectopascals));

        assertThat(air.series(PRESSURE_ALTITUDE).value(0)).isCloseTo(metres, within(0.1));
        assertThat(Atmosphere.pressure(metres) / 100).isCloseTo(hectopascals, withinPercentage(0.001));
    }

    @Test
    void aDeadBarometerLeavesAGap() {
        assertThat(airData(Signals.everySecond(STATIC_PRESSURE, 0, -3, 5000)).isEmpty())
                .isTrue();
    }

    @Test
    void atStandardSeaLevelThePitotGivesEqualAirspeeds() {
        Recording air = airData(
                Signals.everySecond(AirData.IMPACT_PRESSURE, 16.303), Signals.everySecond(STATIC_PRESSURE, 1013.25));

        assertThat(air.series(IAS).value(0)).isCloseTo(knots(100), within(0.01));
        assertThat(air.series(TAS).value(0)).isCloseTo(knots(100), within(0.01));
        assertThat(air.notes()).singleElement().asString().contains("temperature");
    }

    @Test
    void trueAirspeedAgreesWithTheCitationsAirDataComputerFromEitherTemperature() {
        Recording das = Recordings.open(Needs.realData("das/citation-manoeuvres.csv"));
        Recording flight = Recording.of(
                "citation",
                das.series("Dadc1_cas").as(IAS),
                das.series("Dadc1_alt").as(PRESSURE_ALTITUDE));

        for (Recording air : List.of(
                AirData.withDefaults()
                        .estimate(flight.with(das.series("Dadc1_sat").as(OAT))),
                AirData.withDefaults()
                        .with("recovery", "1")
                        .estimate(flight.with(das.series("Dadc1_tat").as(OAT))))) {
            assertThat(Comparison.of(das.series("Dadc1_tas"), air.series(TAS))
                            .statistics(1)
                            .rms())
                    .isLessThan(knots(0.3));
            assertThat(air.channelNames()).containsExactly("tas", "mach");
        }
    }

    @Test
    void theTwoFlightPathAnglesHaveTheirDefinitions() {
        Recording air = airData(
                Signals.everySecond(VEL_NORTH, 30),
                Signals.everySecond(VEL_EAST, -40),
                Signals.everySecond(VEL_DOWN, -5),
                Signals.everySecond(PITCH, 9),
                Signals.everySecond(ALPHA, 4));

        assertThat(air.series(FLIGHT_PATH_ANGLE).value(0)).isCloseTo(Math.atan(0.1), within(1e-12));
        assertThat(air.series(AirData.AIR_PATH_ANGLE).value(0)).isCloseTo(degrees(5), within(1e-12));
    }

    @Test
    void inCalmAirTheyAgreeThroughBankAndSideslip() {
        Recording air = AirData.withDefaults().estimate(Recordings.open(Needs.realData("jsbsim/modes-calm.csv")));

        assertThat(Comparison.of(air.series(FLIGHT_PATH_ANGLE), air.series(AirData.AIR_PATH_ANGLE))
                        .statistics(1)
                        .rms())
                .isLessThan(degrees(0.001));
    }
}
