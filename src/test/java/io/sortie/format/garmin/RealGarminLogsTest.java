package io.sortie.format.garmin;

import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.format.Recordings;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real logs, checked against their own physics. The counts of complete rows were taken with Python's csv module. */
class RealGarminLogsTest {
    private static final double EARTH_RADIUS = 6_371_000;

    @ParameterizedTest
    @CsvSource({
        "display-nul-tail, BaroA, 7646",
        "g1000-c172-training, roll, 5863",
        "g1000-sr22-no-fix-at-start, baro_altitude, 3231",
        "g1000-sr22-not-utf8, roll, 5017",
        "g1000-sr22-steep-turns, roll, 6122",
        "g3x-clock-steps-back, roll, 7808",
        "g3x-same-flight-mfd, roll, 1057",
        "g3x-same-flight-pfd, roll, 1059",
        "g3x-turns, roll, 2482",
        "g5-midnight, roll, 9983",
        "nxi-sr22-saved-by-spreadsheet, baro_altitude, 4683"
    })
    void keepsEveryCompleteRowWithTrueTracksAndTimes(String name, String alwaysThere, int rows) {
        Recording log = open(name);
        assertThat(log.facts()).containsEntry(Recording.FORMAT, "garmin");
        assertThat(log.series(alwaysThere).size()).isEqualTo(rows);

        Series latitude = log.series(LATITUDE);
        Series longitude = log.series(LONGITUDE);
        IntToDoubleFunction north = i -> EARTH_RADIUS * (latitude.value(i) - latitude.value(i - 1));
        IntToDoubleFunction east =
                i -> EARTH_RADIUS * (longitude.value(i) - longitude.value(i - 1)) * Math.cos(latitude.value(i));
        IntToDoubleFunction middle = i -> (latitude.time(i) + latitude.time(i - 1)) / 2;
        int[] flying = IntStream.range(1, latitude.size())
                .filter(i -> log.series(GROUND_SPEED).valueAt(middle.applyAsDouble(i)) > knots(50))
                .toArray();

        double[] trackErrors = sorted(
                flying,
                i -> TRACK.difference(
                        Math.atan2(east.applyAsDouble(i), north.applyAsDouble(i)),
                        log.series(TRACK).valueAt(middle.applyAsDouble(i))));
        assertThat(trackErrors[trackErrors.length / 2]).isCloseTo(0, within(degrees(1)));
        // A row that is a second early or late would put this near 0.5 or 1.
        double[] paceErrors = sorted(
                flying,
                i -> Math.abs(Math.hypot(north.applyAsDouble(i), east.applyAsDouble(i))
                                / (latitude.time(i) - latitude.time(i - 1))
                                / log.series(GROUND_SPEED).valueAt(middle.applyAsDouble(i))
                        - 1));
        assertThat(paceErrors[paceErrors.length * 99 / 100]).isLessThan(0.25);
    }

    /** Taxiing round a corner, the sideways force is speed times turn rate, less gravity's share. */
    @ParameterizedTest
    @CsvSource({"g1000-sr22-not-utf8", "g3x-turns", "g5-midnight"})
    void accelerationsAreInBodyAxes(String name) {
        Recording log = open(name);
        Series heading = log.series(HEADING);
        double product = 0;
        double square = 0;
        for (int i = 1; i < heading.size() - 1; i++) {
            double time = heading.time(i);
            double speed = log.series(GROUND_SPEED).valueAt(time);
            if (speed > 3 && speed < 15) {
                double turn = HEADING.difference(heading.value(i + 1), heading.value(i - 1))
                        / (heading.time(i + 1) - heading.time(i - 1));
                double expected =
                        speed * turn - Units.GRAVITY * Math.sin(log.series(ROLL).valueAt(time));
                product += expected * log.series(ACCEL_Y).valueAt(time);
                square += expected * expected;
            }
        }
        assertThat(product / square).isCloseTo(1, within(0.25));
        assertThat(DoubleStream.of(log.series(ACCEL_Z).values()).average().orElseThrow())
                .isCloseTo(-Units.GRAVITY, within(0.6));
    }

    @Test
    void twoDisplaysOfOneFlightAgreeOnWhereItWasWhen() {
        Series one = open("g3x-same-flight-pfd").series(LONGITUDE);
        Series other = open("g3x-same-flight-mfd").series(LONGITUDE);
        double[] metres = sorted(
                IntStream.range(0, one.size()).toArray(),
                i -> EARTH_RADIUS * Math.abs(one.value(i) - other.valueAt(one.time(i))));
        // Their rows are half a second apart, which is 20 m in flight.
        assertThat(metres[metres.length * 95 / 100]).isLessThan(5);
    }

    private static double[] sorted(int[] indexes, IntToDoubleFunction value) {
        return IntStream.of(indexes)
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private static Recording open(String name) {
        return Recordings.open(Needs.realData("garmin/" + name + ".csv"));
    }
}
