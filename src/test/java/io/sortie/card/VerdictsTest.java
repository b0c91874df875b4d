package io.sortie.card;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.analysis;
import static io.sortie.card.MadeCards.judged;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.compare.Verdict;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import io.sortie.report.ErrorTables;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must not pass, and what must not be blamed on the estimate. */
class VerdictsTest {
    private static final String ROLLS = "truth = 'a.roll'; estimate = 'b.roll'; tolerance = 1; ";
    private static final Series TRUTH = sampled(ROLL, 0, 600, 10, MadeCards::swing);
    private static final Series SPIKED =
            sampled(ROLL, 0, 600, 10, time -> time == 300 ? degrees(50) : MadeCards.swing(time));

    private static Series only(Series series, DoublePredicate kept) {
        return series.map(series.channel(), (time, value) -> kept.test(time) ? value : Double.NaN);
    }

    @Test
    void aLimitIsALimitUnlessTheCardSaysOtherwise() {
        assertThat(judged("channel = 'a.roll'; maximum = 45", SPIKED).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(judged("channel = 'a.roll'; maximum = 45; within = 95", SPIKED)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(judged("channel = 'a.roll'; maximum = 50", SPIKED).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void oneSampleInTenMinutesIsNoPass() {
        CheckResult result = judged(ROLLS, TRUTH, only(TRUTH, time -> time == 0));

        assertThat(result.verdict()).isEqualTo(Verdict.NO_DATA);
        assertThat(result.timeCoverage()).isZero();
    }

    @Test
    void anEstimateThatAnswersOnlyInLevelFlightIsNoPass() {
        Series level = only(TRUTH, time -> time % 30 <= 2.4);

        CheckResult result = judged(ROLLS, TRUTH, level);

        assertThat(result.verdict()).isEqualTo(Verdict.NO_DATA);
        assertThat(result.timeCoverage()).isCloseTo(100 * 2.4 / 30, within(0.4));
        assertThat(judged(ROLLS + "coverage = 0", TRUTH, level).verdict()).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource({"294, NO_DATA, 49.0", "300, PASS, 50.0", "534, PASS, 89.0"})
    void halfOfTheTimeIsEnoughAndUnderNineTenthsIsSaid(double until, Verdict verdict, String share) {
        CheckResult result = judged(ROLLS, TRUTH, only(TRUTH, time -> time <= until));

        assertThat(result.verdict()).isEqualTo(verdict);
        assertThat(result.remark())
                .isEqualTo("the data cover only " + share + " % of the sortie, from 0.0 to " + until + " s");
    }

    @Test
    void aSmallGapIsSaidOnlyWhereItCouldOverturnThePass() {
        Series gapped = only(TRUTH, time -> time <= 100 || time >= 118);

        assertThat(judged(ROLLS, TRUTH, gapped).remark()).isEmpty();
        assertThat(judged(ROLLS + "within = 99", TRUTH, gapped).remark())
                .isEqualTo("the data cover only 97.0 % of the sortie");
    }

    @Test
    void aFailOnLittleDataStaysAFail() {
        assertThat(judged(ROLLS, TRUTH, sampled(ROLL, 0, 10, 10, time -> 1)).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void aTruthFarShorterThanTheEstimateSaysWhatWasJudged() {
        CheckResult result = judged(ROLLS, only(TRUTH, time -> time <= 10), TRUTH);

        assertThat(result.remark())
                .isEqualTo("the truth covers only 0.0 to 10.0 s of an estimate that runs from 0.0 to 600.0 s");
    }

    /** Right at 10 Hz for a minute, and then 20° wrong every four seconds. */
    @Test
    void theShareInsideIsByTimeWhereThatIsLess() {
        Series uneven = only(TRUTH, time -> time <= 60 || time % 4 == 0)
                .map(ROLL, (time, value) -> value + (time > 60 ? degrees(20) : 0));

        CheckResult result = judged(ROLLS + "within = 80", TRUTH, uneven);

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.statistics().within()).isCloseTo(10, within(0.5));
        assertThat(result.remark()).contains("by count it is 81.7 %");
    }

    @Test
    void anEstimateTooSlowToFollowTheTruthHasNoAnswerBetweenItsSamples() {
        CheckResult aliased = judged(ROLLS, TRUTH, only(TRUTH, time -> time % 30 == 0));
        CheckResult adequate = judged(ROLLS, TRUTH, only(TRUTH, time -> time % 2 == 0));

        assertThat(aliased.verdict()).isEqualTo(Verdict.NO_DATA);
        assertThat(aliased.remark()).contains("too slow to follow the truth");
        assertThat(adequate)
                .extracting(CheckResult::verdict, CheckResult::timeCoverage)
                .containsExactly(Verdict.PASS, 100.0);
    }

    @Test
    void aMethodWithThinEvidenceIsNotRankedEvenWithNoTolerance() {
        List<Series> methods = List.of(
                TRUTH.map(ROLL, (time, value) -> value + degrees(0.5)),
                only(TRUTH, time -> time == 0).as(PITCH),
                only(TRUTH, time -> time % 30 == 0).named("slow"));
        Analysis analysis = analysis(
                "[[check]]; truth = 'a.roll'; estimate = ['b.pitch', 'b.slow', 'b.roll']", List.of(TRUTH), methods);

        assertThat(ErrorTables.ranking(analysis.results(), ReportOptions.defaults())
                        .rows())
                .extracting(row -> row.get(2), row -> row.get(3))
                .containsExactly(tuple("1", "b.roll"), tuple("", "b.pitch"), tuple("", "b.slow"));
    }

    @Test
    void aSlowTruthIsNotBlamedOnAnExactEstimate() {
        DoubleUnaryOperator rocking = time -> degrees(15 * Math.sin(2 * Math.PI * time / 3));

        CheckResult result = judged(ROLLS, sampled(ROLL, 0, 60, 1, rocking), sampled(ROLL, 0, 60, 50, rocking));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.statistics().n()).isEqualTo(61);
        assertThat(result.statistics().rms()).isCloseTo(0, within(1e-12));
        assertThat(result.remark())
                .isEqualTo("the truth is too slow to interpolate, so errors are taken at its samples");
    }

    @Test
    void anEstimateThatIsWrongBetweenASlowTruthsSamplesGainsNothingByIt() {
        DoubleUnaryOperator rocking = time -> degrees(15 * Math.sin(time / 2));
        Series rippled =
                sampled(ROLL, 0, 60, 50, time -> rocking.applyAsDouble(time) + degrees(8 * Math.sin(Math.PI * time)));

        assertThat(judged(ROLLS, sampled(ROLL, 0, 60, 1, rocking), rippled).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    /** On a circle of 200 m at 50 m/s, a chord of two seconds is 6 m inside it. */
    @Test
    void aSlowTruthOfPositionIsNotBlamedEither() {
        DoubleFunction<List<Series>> circle = rate -> List.of(
                sampled(LATITUDE, 0, 100, rate, time -> 200 / 6.4e6 * Math.sin(time / 4)),
                sampled(LONGITUDE, 0, 100, rate, time -> 200 / 6.4e6 * Math.cos(time / 4)));

        CheckResult result = analysis(
                        "[[check]]; kind = 'position'; truth = 'a'; estimate = 'b'; tolerance = 3",
                        circle.apply(0.5),
                        circle.apply(10))
                .results()
                .get(0);

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.statistics().max()).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel = 'b.roll'; maximum = 45                                                | NO_DATA
            channel = 'b.roll'; target = 0; tolerance = 45                                  | NO_DATA
            truth = 'a.roll'; estimate = 'b.roll'; tolerance = 1                            | NO_DATA
            kind = 'settle'; channel = 'b.roll'; target = 0; tolerance = 45; time = 30      | NO_DATA
            kind = 'refresh'; channel = 'b.roll'; tolerance = '500 ms'                      | FAIL
            kind = 'refresh'; channel = 'b.roll'; tolerance = '500 ms'; when = 'a.roll > 1' | FAIL
            channel = 'a.roll'; maximum = 45; when = 'b.roll > 1'                           | NO_DATA
            kind = 'repeatability'; channel = 'b.roll'; tolerance = 45; [[point]]; name = 'A'; start = 0; end = 20; [[point]]; name = 'B'; start = 22; end = 90 | NO_DATA
            """)
    void noKindPassesOnASensorThatDies(String check, Verdict verdict) {
        assertThat(judged(check, TRUTH, only(TRUTH, time -> time <= 25)).verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aLimitDoesNotPassOnAHandfulOfSamples() {
        String limit = "channel = 'b.roll'; maximum = 45";

        assertThat(judged(limit, TRUTH, only(TRUTH, time -> time % 60 == 0)).verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(judged(limit, TRUTH, only(TRUTH, time -> time <= 30 || time % 30 == 0))
                        .verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(judged(limit, TRUTH, only(TRUTH, time -> time % 20 == 0)).verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aHandfulOfTruthIsNoPass() {
        Series level = sampled(ROLL, 0, 600, 10, time -> degrees(0.5 * Math.sin(time)));

        assertThat(judged(ROLLS, only(TRUTH, time -> time % 300 == 0), level).verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(judged(ROLLS, only(TRUTH, time -> time % 600 == 0), level).verdict())
                .isEqualTo(Verdict.NO_DATA);
    }

    @Test
    void aDropoutInFlightCountsThoughItEndsOnTheGround() {
        Series speed = sampled(IAS, 0, 600, 1, time -> knots(time < 500 ? 90 + time / 100 : 0));

        CheckResult result = judged(
                "kind = 'refresh'; channel = 'b.roll'; tolerance = 0.5; when = 'a.ias > 50 kt'",
                speed,
                only(TRUTH, time -> time <= 400 || time >= 550));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.statistics().within()).isCloseTo(80, within(0.2));
    }

    @Test
    void aPointWhereTheConditionHasNoValueDoesNotVanish() {
        Analysis analysis = analysis(
                "[[check]]; channel = 'a.roll'; maximum = 45; when = 'b.roll > -90'; [[point]]; name = 'Late'; start = 500; end = 550",
                List.of(TRUTH),
                List.of(only(TRUTH, time -> time <= 420)));

        assertThat(analysis.results()).extracting(CheckResult::verdict).containsExactly(Verdict.PASS, Verdict.NO_DATA);
        assertThat(analysis.results().get(0).remark()).contains("its condition has no value for 30.0 % of the sortie");
    }

    @Test
    void aStopOnTheGroundWithThePowerOffCostsNoPass() {
        Series speed = only(
                sampled(IAS, 0, 600, 1, time -> knots(time % 550 < 40 ? 60 + time % 7 : 0)),
                time -> time < 50 || time > 540);

        assertThat(judged("channel = 'a.ias'; maximum = '90 kt'; when = 'a.ias > 50 kt'", speed)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void passingThroughTheBandAtTheEndIsNotSettling() {
        String settle = "kind = 'settle'; channel = 'a.altitude'; target = 100; tolerance = 5; time = 200";

        assertThat(judged(settle, sampled(ALTITUDE, 0, 100, 10, time -> time)).verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(judged(settle, sampled(ALTITUDE, 0, 110, 10, time -> Math.min(100, time)))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aTouchdownInAGapHasNoPlace() {
        String spot =
                "[[check]]; kind = 'spot'; source = 'a'; latitude = 0; longitude = 0; when = 'b.height_agl <= 0'; tolerance = 50";
        List<Series> track = List.of(
                sampled(LATITUDE, 0, 100, 1, time -> (time - 90) * 5e-6), sampled(LONGITUDE, 0, 100, 1, time -> 0));
        Series height = only(sampled(HEIGHT_AGL, 0, 100, 10, time -> 60 - time), time -> time < 50 || time >= 90);

        assertThat(analysis(spot, track, List.of(height)).results())
                .extracting(CheckResult::verdict, CheckResult::remark)
                .containsExactly(tuple(Verdict.NO_DATA, "there is a gap in its condition just before that turns true"));
    }

    @Test
    void aStuckTruthOrSensorIsPointedOut() {
        Series stuck = sampled(ROLL, 0, 600, 10, time -> MadeCards.swing(Math.min(time, 120)));

        assertThat(judged(ROLLS, stuck, stuck).remark())
                .isEqualTo("the truth holds one value for 80.0 % of the time, and may be stuck");
        assertThat(judged("channel = 'a.roll'; maximum = 45", stuck).remark())
                .endsWith("a.roll holds one value for 80.0 % of the time, and may be stuck");
        assertThat(judged(ROLLS, TRUTH, stuck).remark()).startsWith("the estimate holds one value for 80.0 %");
        assertThat(judged("truth = 'a.roll'; estimate = 'a.roll'", TRUTH).remark())
                .isEqualTo("it is compared with itself");
    }

    @Test
    void aBaselineIsJudgedAndRankedAndDecidesNothing() {
        Analysis analysis = analysis(
                "[[check]]; " + ROLLS
                        + "[[check]]; truth = 'a.roll'; estimate = 'b.pitch'; tolerance = 1; baseline = true",
                List.of(TRUTH),
                List.of(TRUTH, TRUTH.holding(0).as(PITCH)));

        assertThat(analysis.results()).extracting(CheckResult::verdict).containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(analysis.verdict()).isEqualTo(Verdict.PASS);
        assertThat(ErrorTables.ranking(analysis.results(), ReportOptions.defaults())
                        .rows())
                .extracting(row -> row.get(2))
                .containsExactly("1", "2");
        assertThat(Report.of(analysis, ReportOptions.defaults()).summary())
                .isEqualTo("1 check: 1 pass. 1 baseline: 1 fail.");
    }

    @Test
    void theCitationBreaksItsLimits() {
        Card card = Cards.parse(
                "[source.a]; file = 'a'; [[check]]; channel = 'a.roll'; minimum = -45; maximum = 45; [[check]]; channel = 'a.Dadc1_cas'; minimum = '110 kt'"
                        .replace("; ", "\n"),
                Path.of("card.toml"));

        assertThat(Analysis.of(card, Map.of("a", Recordings.open(Needs.realData("das/citation-manoeuvres.csv"))))
                        .results())
                .extracting(CheckResult::verdict, CheckResult::remark)
                .containsExactly(
                        tuple(Verdict.FAIL, "it ran from -43.408 to 50.14 deg"),
                        tuple(Verdict.FAIL, "it ran from 99.946 to 181.61 kt"));
    }

    @Test
    void aRollOfNoughtPassesAMostlyLevelFlightAndFailsItsTurns() {
        Path log = Needs.realData("garmin/display-nul-tail.csv");
        Recording flight = Recordings.open(log);
        Card automatic = Cards.automatic(Source.bare(log), flight);
        Card card = automatic.withChecks(automatic.checks().stream()
                .filter(check -> check.subject().equals("gps-bank.roll"))
                .toList());
        Map<String, Recording> supplied = Map.of(
                "flight",
                flight,
                "gps-bank",
                Recording.of("zero", flight.series(ROLL).holding(0)));

        Analysis analysis = Analysis.of(card, supplied);

        assertThat(analysis.results())
                .extracting(result -> result.check().label(), CheckResult::verdict)
                .containsExactly(tuple("gps-bank.roll", Verdict.PASS), tuple("gps-bank.roll in turns", Verdict.FAIL));
        assertThat(analysis.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aLimitThatIsBrokenWhileItsConditionHasDroppedOutIsNoPass() {
        Series speed = sampled(IAS, 0, 600, 1, time -> knots(100 + time % 3));
        String limit = "channel = 'a.roll'; maximum = 45; when = 'b.ias > 50 kt'";

        assertThat(judged(limit, SPIKED, only(speed, time -> Math.abs(time - 300) > 2))
                        .verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(judged(limit, SPIKED, only(speed, time -> Math.abs(time - 200) > 2))
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(judged(limit, TRUTH, only(speed, time -> Math.abs(time - 300) > 2))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aBurstBetweenASlowTruthsSamplesIsNotLeftOut() {
        DoubleUnaryOperator rocking = time -> degrees(15 * Math.sin(2 * Math.PI * time / 5));
        Series bursts = sampled(
                ROLL,
                0,
                120,
                50,
                time -> rocking.applyAsDouble(time) + (Math.abs(time % 20 - 10.5) < 0.3 ? degrees(90) : 0));

        assertThat(judged(ROLLS, sampled(ROLL, 0, 120, 1, rocking), bursts)
                        .statistics()
                        .max())
                .isGreaterThan(degrees(85));
    }

    @Test
    void aRealRollIsNotBlamedForItsOwnThinnedCopy() {
        Series roll =
                Recordings.open(Needs.realData("das/citation-manoeuvres.csv")).series(ROLL);

        CheckResult result = judged(
                "truth = 'a.roll'; estimate = 'b.roll'; tolerance = 0.3", only(roll, time -> time % 1 == 0), roll);

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.statistics().rms()).isZero();
    }

    @Test
    void anEstimateThatSetsTheClockAndDiesIsPointedOut() {
        assertThat(judged(
                                "truth = 'b.roll'; estimate = 'a.roll'; tolerance = 1",
                                only(TRUTH, time -> time <= 50),
                                TRUTH)
                        .remark())
                .isEqualTo("the estimate covers only 0.0 to 50.0 s of a truth that runs from 0.0 to 600.0 s");
    }

    @Test
    void aSilenceAtTheStartFailsARefreshCheckAsOneAtTheEndDoes() {
        CheckResult result = judged(
                "kind = 'refresh'; channel = 'b.roll'; tolerance = 0.2", TRUTH, only(TRUTH, time -> time >= 240));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.statistics().within()).isCloseTo(60, within(1e-6));
    }

    @Test
    void samplesThatAreStampedInBatchesCoverTheTimeBetweenThem() {
        Series batches = sampled(ROLL, 0, 600, 500, MadeCards::swing)
                .map(ROLL, (time, value) -> Math.round(time * 500) % 100 < 3 ? value : Double.NaN);

        assertThat(judged(ROLLS, TRUTH, batches).timeCoverage()).isEqualTo(100);
        assertThat(judged("channel = 'b.roll'; maximum = 45", TRUTH, batches).verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(judged("channel = 'b.roll'; maximum = 45", TRUTH, only(TRUTH, time -> Math.abs(time - 100) > 0.35))
                        .remark())
                .contains("the data cover only 99.9 %");
    }

    @Test
    void aLogThatGoesOnAfterADayWithThePowerOffStillPasses() {
        assertThat(Analysis.automatic(Source.bare(Needs.realData("garmin/g5-midnight.csv")), Progress.NONE)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aHeadingsRangeRunsThroughNorth() {
        assertThat(judged(
                                "channel = 'a.heading'; minimum = 350; maximum = 10",
                                sampled(HEADING, 0, 12, 1, time -> degrees(355 + time)))
                        .remark())
                .isEqualTo("it ran from 355 to 7 deg");
    }
}
