package io.sortie.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.compare.Verdict;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import io.sortie.reduce.Seeded;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of check that reduce a stretch of flight to a few values. */
class ReductionsTest {
    private static final double[] TIMES = Seeded.times(201, 0.1);
    private static final List<Series> FLIGHT = List.of(
            Seeded.series(Channels.ALTITUDE, TIMES, time -> 1000 + 2.54 * time),
            Seeded.series(Channels.HEADING, TIMES, time -> 340 + 2 * time),
            Seeded.series(Channels.YAW_RATE, TIMES, time -> 20),
            Seeded.series(Channels.ROLL_RATE, TIMES, time -> 3 * time),
            Seeded.series(Channels.OAT, TIMES, time -> 15 - 0.1 * time),
            Seeded.series(Channels.ROLL, TIMES, time -> 10 * Math.exp(0.05 * time) * Math.sin(2 * time)),
            Seeded.series(Channels.PITCH, TIMES, time -> 5 * Math.cos(time)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            altitude  | slope    | minimum = '500 ft/min'                | 2.54 | m/s     | PASS
            altitude  | slope    | minimum = '501 ft/min'                | 2.54 | m/s     | FAIL
            altitude  | maximum  | maximum = '3400 ft'                   | 1050.8 | m     | FAIL
            altitude  | minimum  | baseline = false                      | 1000 | m       | NOT_JUDGED
            heading   | mean     | target = 359; tolerance = 2           | 0    | deg     | PASS
            heading   | change   | target = 400; tolerance = 5           | 40   | deg     | FAIL
            yaw_rate  | integral | target = '40 deg'; tolerance = 5      | 400  | deg     | FAIL
            roll_rate | slope    | maximum = '0.06 rad/s^2'              | 3    | deg/s^2 | PASS
            oat       | mean     | minimum = '57 degF'                   | 14   | degC    | PASS
            oat       | change   | minimum = '-3 degF'                   | -2   | degC    | FAIL
            oat       | slope    | baseline = false                      | -0.1 | degC/s  | NOT_JUDGED
            """)
    void aValueIsTakenAndHeldToItsLimits(
            String channel, String take, String limits, double expected, String unit, Verdict verdict) {
        CheckResult result = judged("kind = 'value'; channel = 'a." + channel + "'; take = '" + take + "'; " + limits);
        ResultValue value = result.value("value").orElseThrow();
        assertThat(value.channel().unit().symbol()).isEqualTo(unit);
        assertThat(Math.IEEEremainder(
                        value.valueIn(value.channel().unit()) - expected,
                        channel.equals("heading") && take.equals("mean") ? 360 : 1e9))
                .isCloseTo(0, within(1e-6));
        assertThat(result.verdict()).isEqualTo(verdict);
    }

    @Test
    void aBurstOfSamplesCountsForItsTimeAlone() {
        double[] times = Stream.of(
                        Seeded.times(10, 1),
                        Arrays.stream(Seeded.times(1001, 0.01))
                                .map(time -> time + 10)
                                .toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        CheckResult result =
                MadeCards.judged("kind = 'value'; channel = 'a.ias'", Seeded.series(Channels.IAS, times, time -> time));
        assertThat(result.value("value").orElseThrow().number().value()).isCloseTo(10, within(0.3));
    }

    @Test
    void aValueFromALittleOfItsPointIsNoPassAndNothingIsIntegratedAcrossAGap() {
        String point =
                "[[point]]; name = 'P'; start = 0; end = 20; [[point.check]]; kind = 'value'; channel = 'b.roll'; maximum = 900; take = ";
        Series ends = FLIGHT.get(5).map(Channels.ROLL, (time, roll) -> time < 2 || time > 18 ? roll : Double.NaN);
        assertThat(MadeCards.analysis(point + "'maximum'", FLIGHT, List.of(ends))
                        .verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(MadeCards.analysis(point + "'integral'", FLIGHT, List.of(ends))
                        .results()
                        .get(0)
                        .remark())
                .contains("there is a gap");
    }

    /** Damping is -0.05 / √(0.05² + 2²). */
    @Test
    void aGrowingModeFailsALeastDampingOfNought() {
        CheckResult result = judged("kind = 'mode'; channel = 'a.roll'; minimum_damping = 0");
        assertThat(number(result, "damping")).isCloseTo(-0.024992, within(1e-5));
        assertThat(number(result, "period")).isCloseTo(Math.PI, within(1e-5));
        assertThat(number(result, "time_to_half")).isCloseTo(-13.863, within(1e-2));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void noClearModeIsNoNumberAndNoPass() {
        CheckResult result = judged("kind = 'mode'; channel = 'a.altitude'; minimum_damping = 0");
        assertThat(result.verdict()).isEqualTo(Verdict.NO_DATA);
        assertThat(result.value("damping")).isEmpty();
    }

    @Test
    void termsThatCannotBeToldApartAreNamed() {
        String fit = "kind = 'fit'; channel = 'a.roll'; terms = ";
        CheckResult twins = judged(fit + "['a.altitude', 'a.pitch', 'a.roll_rate']");
        assertThat(twins.verdict()).isEqualTo(Verdict.NO_DATA);
        assertThat(twins.remark()).startsWith("nothing can be told of a.altitude or a.roll_rate:");
        assertThat(judged(fit + "['a.yaw_rate']").remark()).startsWith("nothing can be told of a.yaw_rate:");
        assertThat(judged(fit + "['a.pitch', 'max(a.pitch, -4.7 deg)', 'a.altitude']")
                        .remark())
                .contains("cannot well tell a.pitch or max(a.pitch, -4.7 deg) from the other terms");
    }

    @Test
    void aFitsTermsOutlastSavingItsCard(@TempDir Path folder) {
        Card card = MadeCards.analysis(
                        "[[check]]; kind = 'fit'; channel = 'a.roll'; terms = ['a.pitch', 'max(a.altitude, 3400 ft)']",
                        FLIGHT,
                        List.of())
                .card();
        Cards.write(card, folder.resolve("card.toml"));
        assertThat(folder.resolve("card.toml"))
                .content()
                .contains("terms = [\"a.pitch\", \"max(a.altitude, 3400 ft)\"]");
        assertThat(Cards.read(folder.resolve("card.toml")).checks()).isEqualTo(card.checks());
    }

    /** By SciPy's least squares over the shorter span of each pair. The longer begins before the input. */
    @ParameterizedTest
    @CsvSource({
        "das/citation-manoeuvres, pitch, 3255, 3450, 42.22, 0.032",
        "das/citation-manoeuvres, pitch, 3210, 3450, 42.22, 0.032",
        "das/citation-manoeuvres, pitch, 3230, 3340, 42.22, 0.032",
        "das/citation-manoeuvres, yaw_rate, 3723, 3735, 3.075, 0.112",
        "das/citation-manoeuvres, yaw_rate, 3700, 3745, 3.075, 0.112",
        "das/attas-aileron-rudder, beta, 124, 140, 3.548, 0.083",
        "das/attas-aileron-rudder, beta, 112, 140, 3.548, 0.083",
        "jsbsim/modes-calm, beta, 58, 68, 2.762, 0.167",
        "jsbsim/modes-calm, beta, 50, 75, 2.762, 0.167"
    })
    void modesOfRecordedFlights(String file, String channel, int start, int end, double period, double damping) {
        CheckResult result = real(
                file,
                "[[point]]; name = 'P'; start = %d; end = %d; [[point.check]]; kind = 'mode'; channel = 'a.%s'"
                        .formatted(start, end, channel));
        assertThat(number(result, "period")).isCloseTo(period, withinPercentage(2));
        assertThat(number(result, "damping")).isCloseTo(damping, within(0.015));
    }

    /** By NumPy. */
    @ParameterizedTest
    @CsvSource({
        "PDOT, -2.0965, 1.1466, -6.4911, 1.3472, -3.6891, 0.987",
        "RDOT, -0.1625, -0.4186, -0.3563, -1.6773, 2.9967, 0.984"
    })
    void theAttasDerivatives(
            String channel, double p, double r, double aileron, double rudder, double beta, double r2) {
        CheckResult result = real(
                "das/attas-aileron-rudder",
                "[[check]]; kind = 'fit'; channel = 'a." + channel
                        + "'; terms = ['a.roll_rate', 'a.yaw_rate', '(a.DAIL_R - a.DAIL_L) / 2', 'a.DRUD', 'a.beta']");
        double[] expected = {p, r, aileron, rudder, beta};
        for (int term = 0; term < expected.length; term++) {
            assertThat(result.values().get(term).number().value()).isCloseTo(expected[term], withinPercentage(0.1));
        }
        assertThat(number(result, "r2")).isCloseTo(r2, within(5e-4));
        assertThat(result.remark()).doesNotContain("cannot well tell");
    }

    private static CheckResult real(String file, String checks) {
        ReadOptions options = file.startsWith("das/")
                ? ReadOptions.defaults().withProfile(Path.of("resources/profiles", file.substring(4) + ".toml"))
                : ReadOptions.defaults();
        Recording flight = Recordings.open(Needs.realData(file + ".csv"), options);
        return MadeCards.analysis("clock = 'source'; " + checks, flight.allSeries(), List.of())
                .results()
                .get(0);
    }

    private static CheckResult judged(String check) {
        return MadeCards.analysis("[[check]]; " + check, FLIGHT, List.of())
                .results()
                .get(0);
    }

    private static double number(CheckResult result, String key) {
        return result.value(key).orElseThrow().number().value();
    }
}
