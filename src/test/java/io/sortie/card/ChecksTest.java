package io.sortie.card;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.SATELLITES;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.feet;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.report.ErrorTables;
import io.sortie.report.ReportOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    /** At the equator a degree of latitude is 110,574 m. */
    private static final double RADIANS_PER_METRE = degrees(1 / 110_574.0);

    private static final Recording TRUTH = Recording.of(
            "truth",
            Signals.sampled(ROLL, 0, 100, 10, time -> 0),
            Signals.sampled(GROUND_SPEED, 0, 100, 1, time -> knots(time)),
            Signals.sampled(ALTITUDE, 0, 100, 10, time -> feet(6000 + 400 * Math.exp(-time / 10))),
            Signals.sampled(HEIGHT_AGL, 0, 100, 1, time -> 80.5 - time),
            Signals.sampled(HEADING, 0, 100, 1, time -> degrees(time < 50 ? 359 : 3)),
            Signals.sampled(LATITUDE, 0, 100, 1, time -> 30 * time * RADIANS_PER_METRE),
            Signals.sampled(LONGITUDE, 0, 100, 1, time -> 0));

    private static final Recording PHONE = Recording.of(
            "phone",
            Signals.sampled(ROLL, 0, 100, 1, time -> degrees(time <= 50 ? 9 : 1)),
            Signals.sampled(PITCH, 0, 50, 1, time -> 0),
            Signals.sampled(SATELLITES, 0, 99, 1, time -> time < 10 ? 4 : 9),
            Signals.sampled(LATITUDE, 0, 99, 2, time -> (30 * time + 6) * RADIANS_PER_METRE),
            Signals.sampled(LONGITUDE, 0, 99, 2, time -> 0));

    private static List<CheckResult> results(String toml) {
        Card card = Cards.parse(
                "[source.truth]\nfile = 't'\n[source.phone]\nfile = 'p'\n" + toml.replace("; ", "\n"),
                Path.of("card.toml"));
        return Analysis.of(card, Map.of("truth", TRUTH, "phone", PHONE)).results();
    }

    private static CheckResult result(String toml) {
        return results("[[check]]; " + toml).get(0);
    }

    @Test
    void aPointKeepsTheSamplesOnItsEndsUnderACalendarClock() {
        double[] times = IntStream.rangeClosed(1, 600)
                .mapToDouble(tenths -> (17_000_000_000L + tenths) / 10.0)
                .toArray();
        Card card = Cards.parse(
                "[source.a]; file = 'a'; [[point]]; name = 'P'; start = 10.1; end = 20.3; [[point.check]]; channel = 'a.roll'; target = 0"
                        .replace("; ", "\n"),
                Path.of("card.toml"));
        Recording flown = Recording.of("a", Series.of(ROLL, times, new double[times.length]));
        assertThat(Analysis.of(card, Map.of("a", flown))
                        .results()
                        .get(0)
                        .statistics()
                        .n())
                .isEqualTo(103);
    }

    @Test
    void rowsThatDifferOnlyInTheirConditionShowIt() {
        String check = "[[check]]; truth = 'truth.roll'; estimate = 'phone.roll'; ";
        assertThat(ErrorTables.errors(
                                results(check + check + "when = 'truth.ground_speed > 50 kt'"),
                                ReportOptions.defaults())
                        .rows())
                .extracting(row -> row.get(2))
                .containsExactly("truth.roll", "truth.roll when truth.ground_speed > 50 kt");
    }

    @Test
    void aChannelThatFallsSilentFailsItsRefreshCheck() {
        CheckResult result = results(
                        "[[point]]; name = 'P'; start = 46; end = 80; [[point.check]]; kind = 'refresh'; channel = 'phone.pitch'; tolerance = '1 Hz'")
                .get(0);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.comparison().errors().values()).containsExactly(1, 1, 1, 1, 1, 30);
    }

    @Test
    void aVerdictOnPartOfAPointSaysSo() {
        assertThat(results(
                        "[[point]]; name = 'P'; start = 40; end = 90; [[point.check]]; channel = 'phone.pitch'; target = 0; tolerance = 1; "
                                + "[[point.check]]; truth = 'phone.pitch'; estimate = 'truth.roll'; tolerance = 1"))
                .extracting(result -> result.remark().replaceFirst(";.*", ""))
                .containsExactly(
                        "the data cover only 20.0 % of the point, from 40.0 to 50.0 s",
                        "the data cover only 20.0 % of the point, from 40.0 to 50.0 s");
    }

    @Test
    void limitsOnAHeadingMaySpanNorth() {
        for (String minimum : List.of("-10", "350")) {
            ErrorStatistics errors = result("channel = 'truth.heading'; maximum = 2; minimum = " + minimum)
                    .statistics();
            assertThat(errors.min()).isZero();
            assertThat(errors.max()).isCloseTo(degrees(1), within(1e-9));
            assertThat(errors.within()).isCloseTo(100.0 * 50 / 101, within(1e-9));
        }
    }

    @Test
    void repeatsWithOneMiddleBothCount() {
        assertThat(result(
                                "kind = 'repeatability'; channel = 'phone.roll'; [[point]]; name = 'A'; start = 40; end = 60; [[point]]; name = 'B'; start = 45; end = 55")
                        .statistics()
                        .n())
                .isEqualTo(2);
    }

    @Test
    void theEstimatesOfANamedCheckAreToldApart() {
        assertThat(results("[[check]]; name = 'Bank'; truth = 'truth.roll'; estimate = ['phone.roll', 'phone.pitch']"))
                .extracting(result -> result.check().label())
                .containsExactly("Bank: phone.roll", "Bank: phone.pitch");
    }

    @Test
    void aCardWideCheckIsJudgedAtEachPointWhereItApplies() {
        List<CheckResult> results = results(
                "[[check]]; truth = 'truth.roll'; estimate = 'phone.roll'; tolerance = 5; when = 'truth.ground_speed > 50 kt'; "
                        + "[[point]]; name = 'Taxi'; start = 0; end = 20; [[point]]; name = 'Cruise'; start = 60; end = 69; [[point]]; name = 'Unflown'; start = 200; end = 300");
        assertThat(results)
                .extracting(
                        CheckResult::pointName, result -> result.statistics().n(), CheckResult::verdict)
                .containsExactly(
                        tuple("Whole sortie", 50, Verdict.PASS),
                        tuple("Cruise", 10, Verdict.PASS),
                        tuple("Unflown", 0, Verdict.NO_DATA));
    }

    @Test
    void coverageShowsAnEstimateThatStopsHalfWay() {
        assertThat(result("truth = 'truth.roll'; estimate = 'phone.pitch'; tolerance = 5")
                        .coverage())
                .isCloseTo(50, within(0.1));
    }

    @Test
    void aSliverOfEstimateIsRemarkedOn() {
        assertThat(result("truth = 'truth.roll'; estimate = 'phone.pitch'; when = 'truth.ground_speed > 40 kt'")
                        .remark())
                .startsWith("the data cover only 16.7 % of the time that counts, from 41.0 to 50.0 s;");
    }

    @Test
    void aPointMayBeGivenInUnixSeconds() {
        assertThat(new Moment("1700006350.5").on(new Span(1_700_006_000, 1_700_007_000)))
                .isEqualTo(1_700_006_350.5);
    }

    @Test
    void aChannelThatALinkNeverSentIsNoDataAtEachPointToo() {
        assertThat(
                        results(
                                "live = 'udp://:0'; [[check]]; channel = 'phone.volts'; minimum = 6; [[point]]; name = 'Turn'; start = 0; end = 9"))
                .extracting(CheckResult::pointName, CheckResult::verdict)
                .containsExactly(tuple("Whole sortie", Verdict.NO_DATA), tuple("Turn", Verdict.NO_DATA));
    }

    @Test
    void aTargetTakesItsOwnUnit() {
        CheckResult result = results(
                        "[[point]]; name = 'Level'; start = 30; end = 100; [[point.check]]; channel = 'truth.altitude'; target = '6000 ft'; tolerance = '50 ft'")
                .get(0);
        assertThat(result.statistics().max()).isCloseTo(feet(400 * Math.exp(-3)), within(1e-6));
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void positionErrorIsTheHorizontalDistance() {
        CheckResult result =
                result("kind = 'position'; truth = 'truth'; estimate = 'phone'; goal = '10 ft'; tolerance = '50 ft'");
        assertThat(result.statistics().rms()).isCloseTo(6, within(0.01));
        assertThat(result.statistics().withinGoal()).isZero();
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void refreshTakesAnIntervalOrARate() {
        assertThat(result("kind = 'refresh'; channel = 'phone.latitude'; tolerance = '500 ms'")
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(result("kind = 'refresh'; channel = 'phone.latitude'; tolerance = '5 Hz'")
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void satellitesAreCountedAgainstAMinimum() {
        CheckResult result = result("channel = 'phone.satellites'; minimum = 6");
        assertThat(result.statistics().within()).isEqualTo(90);
        assertThat(result.remark()).isEqualTo("it ran from 4 to 9");
    }

    /** 400 exp(-t/10) falls to 50 at 10 ln 8 = 20.79 s. */
    @Test
    void timeToSettleIsUntilTheErrorStaysInside() {
        String settle = "kind = 'settle'; channel = 'truth.altitude'; tolerance = '50 ft'; time = 20; target = ";
        assertThat(result(settle + "'6000 ft'").statistics().max()).isEqualTo(20.8);
        assertThat(result(settle + "'6000 ft'").verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result(settle + "'6400 ft'").remark()).isEqualTo("it never settles");
    }

    @Test
    void touchdownIsFoundBetweenFixes() {
        CheckResult result =
                result("kind = 'spot'; source = 'truth'; latitude = 0; longitude = 0; when = 'truth.height_agl <= 0'");
        assertThat(result.statistics().max()).isCloseTo(30 * 80.5, within(0.05));
    }

    @Test
    void repeatabilityComparesThePointsOfAGroupAcrossNorth() {
        CheckResult result = result(
                "kind = 'repeatability'; channel = 'truth.heading'; group = 'legs'; tolerance = 3; "
                        + "[[point]]; name = 'A'; group = 'legs'; start = 0; end = 9; [[point]]; name = 'B'; group = 'legs'; start = 60; end = 90");
        assertThat(result.comparison().errors().values())
                .containsExactly(new double[] {degrees(-2), degrees(2)}, within(1e-9));
    }

    @Test
    void derivedChannelsAreCheckedLikeAnyOther() {
        CheckResult result = result(
                "channel = 'derived.twice'; target = 0; [derived.twice]; expression = '2 * derived.gap'; [derived.gap]; expression = 'phone.roll - truth.roll'");
        assertThat(result.statistics().max()).isCloseTo(degrees(18), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[[check]]; truth = 'truth.rol'; estimate = 'phone.roll' | card.toml:6: 'truth' (truth) has no channel 'rol'; did you mean 'roll'?",
                "[[check]]; truth = 'truth.roll'; estimate = 'fone.roll' | card.toml:7: no source or estimate 'fone'; did you mean 'phone'?",
                "[[check]]; truth = 'truth.roll'; estimate = 'phone.roll'; tolerence = 5 | card.toml:8: unknown key 'tolerence'; did you mean 'tolerance'?",
                "[[check]]; truth = 'truth.roll'; estimate = 'phone.roll'; tolerance = '5 kt' | card.toml:8: '5 kt' has the wrong kind of unit",
                "[[check]]; channel = 'truth.roll' | card.toml:5: this target check needs 'target'",
                "[[point]]; name = 'A'; start = 9; end = 3 | card.toml:5: point 'A' must end after it starts",
                "[[point]]; name = 'A'; start = 14:03:20; end = 14:04:00 | card.toml:5: '14:03:20' is a time of day",
                "[derived.a]; expression = 'derived.a + 1' | card.toml:6: 'derived.a' depends on itself",
                "[[check]]; truth = 'truth.roll'; estimate = 'phone.roll'; within = 0.95 | card.toml:8: 'within' is a percentage",
                "offset = 'soon' | card.toml:5: offset: 'soon' is not a value"
            })
    void aMistakeGivesItsLine(String toml, String message) {
        assertThatThrownBy(() -> results(toml))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aTimeOfDayFindsItsSideOfMidnight() {
        double midnight = 1_700_006_400;
        Point point = new Point("Night", new Moment("23:59"), new Moment("0:01:30"), "", List.of());
        assertThat(point.on(new Span(midnight - 3000, midnight + 600)))
                .isEqualTo(new Span(midnight - 60, midnight + 90));
    }
}
