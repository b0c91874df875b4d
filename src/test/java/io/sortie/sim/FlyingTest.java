package io.sortie.sim;

import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.feet;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.sim.dynamics.Air;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The aircraft does what the legs ask, and behaves as flight mechanics say. */
class FlyingTest {
    @Test
    void aStandardRateTurnAtAHundredKnotsTakesTheTextbookBank() {
        Recording flight = Flown.truth("""
                start = { ground = -1000, altitude = 0, speed = 100 }
                leg = [{ bank = 15.359, wander = 0, duration = 80 }]
                """);
        Series heading = flight.series(HEADING);
        assertThat(heading.valueAt(70) - heading.valueAt(40)).isCloseTo(degrees(90), within(degrees(0.3)));
        assertThat(flight.series(ACCEL_Z).valueAt(60)).isCloseTo(-9.80665 / Math.cos(degrees(15.359)), within(0.03));
        assertThat(flight.series(ACCEL_Y).valueAt(60)).isCloseTo(0, within(0.01));
        assertThat(flight.series(ALTITUDE).valueAt(60)).isCloseTo(0, within(0.5));
    }

    @Test
    void airspeedsAndPressureFollowTheStandardAtmosphere() {
        // The tables at 10,000 ft: 696.8 hPa and -4.8 °C; 250 kt calibrated is 288.7 kt true.
        Recording air = Flown.fly("""
                start = { altitude = 10000, speed = 250 }
                aircraft = { wing_loading = 400 }
                leg = [{ wander = 0, duration = 5 }]
                device.air.air_data = { speed_noise = 0, altitude_noise = 0 }
                """).recording("air");
        assertThat(Flown.last(air.series(STATIC_PRESSURE))).isCloseTo(69_680, within(10.0));
        assertThat(Flown.last(air.series(OAT))).isCloseTo(268.35, within(0.05));
        assertThat(Flown.last(air.series(IAS))).isCloseTo(knots(250), within(knots(0.1)));
        assertThat(Flown.last(air.series(TAS))).isCloseTo(knots(288.7), within(knots(0.2)));
        assertThat(Air.at(15_000).pressure()).isCloseTo(12_045, within(1.0));
    }

    @Test
    void legsReachTheirGoalsAndTheNextLegKeepsThem() {
        Simulation flown = Flown.fly("""
                start.heading = 20
                leg = [
                  { name = "A", wander = 0, heading = 290, altitude = "3600 ft", climb = 500, speed = 90 },
                  { name = "B", duration = 20 },
                  { name = "B", alpha = 7, duration = 40 },
                  { duration = 1 },
                  { name = "B", bank = -30, turn = 45 },
                ]
                """ + Flown.TRUTH);
        Recording flight = Flown.onFlightClock(flown, "truth");
        assertThat(flown.points()).extracting(Event::text).containsExactly("A", "B", "B");
        Span held = flown.points().get(1).span();
        assertThat(held.end() - held.start()).isCloseTo(60, within(1e-9));
        assertThat(flight.series(ROLL).valueAt(8)).as("the shorter way").isCloseTo(degrees(-25), within(degrees(0.3)));
        assertThat(flight.series(CLIMB_RATE).valueAt(40)).isCloseTo(feet(500) / 60, within(0.05));
        assertThat(flight.series(IAS).valueAt(held.start())).isCloseTo(knots(90), within(knots(0.5)));
        assertThat(flight.series(HEADING).valueAt(held.end())).isCloseTo(degrees(290), within(degrees(1)));
        assertThat(flight.series(ALTITUDE).valueAt(held.end())).isCloseTo(feet(3600), within(0.5));
        assertThat(flight.series(ALPHA).valueAt(held.end())).isCloseTo(degrees(7), within(degrees(0.05)));
        assertThat(Flown.last(flight.series(HEADING))).isCloseTo(degrees(245), within(degrees(2)));
    }

    @Test
    void aSideslipIsFlownStraightWithTheWingDownIntoIt() {
        Recording flight = Flown.truth("start.heading = 90\nleg = [{ sideslip = 8, wander = 0, duration = 40 }]");
        assertThat(flight.series(BETA).valueAt(35)).isCloseTo(degrees(8), within(degrees(0.1)));
        assertThat(flight.series(ROLL).valueAt(35)).isGreaterThan(degrees(5));
        assertThat(flight.series(YAW_RATE).valueAt(35)).isCloseTo(0, within(degrees(0.05)));
    }

    @ParameterizedTest
    @CsvSource({
        "rudder, dutch_roll, beta, 3.5, 0.1",
        "rudder, dutch_roll, beta, 2, 0.2",
        "elevator, short_period, alpha, 1.2, 0.25"
    })
    void aDoubletRingsWithTheModesPeriodAndDamping(
            String surface, String mode, String angle, double period, double damping) {
        Series response = Flown.truth("aircraft = { " + mode + " = " + period + ", " + mode + "_damping = " + damping
                        + " }\nleg = [{ wander = 0, duration = 20, doublet = \"" + surface + "\" }]")
                .series(angle);
        Series free = response.within(new Span(2 + period, 20));
        int[] turns = new int[3];
        for (int k = 0, i = 0; k < turns.length; k++) {
            i += 20;
            double direction = Math.signum(free.value(i) - free.value(i - 10));
            while (direction * (free.value(i + 3) - free.value(i - 3)) > 0) {
                i++;
            }
            turns[k] = i;
        }
        double decrement =
                Math.log((free.value(turns[0]) - free.value(turns[1])) / (free.value(turns[2]) - free.value(turns[1])));
        assertThat(free.time(turns[2]) - free.time(turns[0]))
                .isCloseTo(period / Math.sqrt(1 - damping * damping), within(0.1 * period));
        assertThat(decrement / Math.hypot(Math.PI, decrement)).isCloseTo(damping, within(0.25 * damping));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 200})
    void aLandingTouchesGentlyOnItsSpotAndStops(int windFrom) {
        Recording flight = Flown.truth("wind = { speed = 12, from = " + windFrom + " }\n" + """
                start = { latitude = 0, ground = 2000, altitude = 2600, heading = 30, speed = 80 }
                leg = [{ kind = "land", north = 5000, east = 600, heading = 0, wander = 0 }]
                """);
        Series height = flight.series(HEIGHT_AGL);
        int touch = IntStream.range(0, height.size())
                .filter(i -> height.value(i) <= 0.1)
                .findFirst()
                .orElseThrow();
        assertThat(flight.series(LATITUDE).value(touch) * 6_336_232).isCloseTo(5000, within(10.0));
        assertThat(flight.series(LONGITUDE).value(touch) * 6_378_930).isCloseTo(600, within(1.0));
        assertThat(flight.series(CLIMB_RATE).value(touch)).isBetween(-0.8, -0.2);
        assertThat(Flown.peak(height.slice(touch + 1, height.size()).values()))
                .as("no bounce")
                .isLessThan(0.11);
        assertThat(Flown.last(flight.series(GROUND_SPEED))).isLessThan(0.02);
        assertThat(Flown.last(height)).isCloseTo(0, within(0.002));
    }

    @Test
    void aParkedAircraftStaysPutInAWind() {
        Recording flight = Flown.truth("""
                start.speed = 0
                wind = { from = 130, speed = 30, turbulence = "heavy" }
                leg = [{ kind = "stand", duration = 20 }]
                """);
        assertThat(Flown.peak(flight.series(GROUND_SPEED).values())).isZero();
        assertThat(Flown.last(flight.series(ACCEL_Z))).isCloseTo(-9.807, within(1e-9));
        assertThat(flight.channels()).doesNotContain(ALPHA, TRACK);
    }

    @ParameterizedTest
    @CsvSource({"20, 0.2, 50, 5, 30", "70, 0.28, 110, 20, 75", "500, 0.4, 300, 20, 70", "700, 1, 450, 30, 75"})
    void slowAndFastAircraftFlyAWholeSortieInGusts(int loading, double thrust, int speed, int wind, int bank) {
        Recording flight = Flown.truth("aircraft = { wing_loading = " + loading + ", thrust = " + thrust + " }\n"
                + "wind = { turbulence = \"moderate\", from = 20, speed = " + wind + " }\nstart.speed = 0\n"
                + "leg = [{ kind = \"takeoff\", altitude = 600 }, { duration = 50, speed = " + speed + " },"
                + "{ turn = 360, bank = " + Math.min(bank, speed * 0.55) + " }, { kind = \"land\" }]");
        assertThat(Flown.peak(flight.series(ALTITUDE).values())).isCloseTo(feet(600), within(feet(100)));
        assertThat(Flown.last(flight.series(GROUND_SPEED))).isLessThan(0.02);
    }

    @Test
    void aSpeedThatThrustCannotReachIsNoted() {
        assertThat(Flown.fly("[[leg]]\nspeed = 300\nduration = 90").notes())
                .singleElement()
                .asString()
                .contains("test.toml:1", "not 300 kt");
    }
}
