package io.sortie.card;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.judged;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import io.sortie.report.ErrorTables;
import io.sortie.report.ReportOptions;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
    private static String hint(Channel channel, DoubleUnaryOperator truth, DoubleUnaryOperator estimate) {
        Random random = new Random(3);
        double noise = channel.unit().toSi(0.2);
        CheckResult result = judged(
                "truth = 'a.X'; estimate = 'b.X'; tolerance = 1".replace("X", channel.name()),
                sampled(channel, 0, 600, 10, truth),
                sampled(channel, 0, 600, 10, time -> estimate.applyAsDouble(time) + noise * random.nextGaussian()));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        return result.remark().replaceFirst(".*?(hint: |$)", "");
    }

    @Test
    void aFlippedSignIsNamedEvenWhereHalfAPeriodsLagWouldFit() {
        assertThat(hint(ROLL, MadeCards::swing, time -> -MadeCards.swing(time))).isEqualTo("its sign is flipped");
        assertThat(hint(
                        PITCH,
                        time -> degrees(3 + 0.6 * Math.sin(time / 7)),
                        time -> -degrees(3 + 0.6 * Math.sin(time / 7))))
                .isEqualTo("its sign is flipped");
        assertThat(hint(HEADING, time -> degrees(time), time -> -degrees(time))).isEqualTo("its sign is flipped");
    }

    @ParameterizedTest
    @CsvSource({"0.4, lags, 0.4", "2, lags, 2", "-7.5, leads, 7.5", "20, lags, 20"})
    void aLagIsNamedWithItsSize(double lag, String way, String seconds) {
        String expected = "it " + way + " the truth by " + seconds + " s";

        assertThat(hint(ROLL, MadeCards::wander, time -> MadeCards.wander(time - lag)))
                .startsWith(expected);
        assertThat(hint(ROLL, MadeCards::swing, time -> MadeCards.swing(time - lag)))
                .startsWith(expected);
    }

    @Test
    void aScaleIsNamedWithTheUnitsThatGiveIt() {
        DoubleUnaryOperator height = time -> 1500 + 100 * Math.sin(time / 50);

        assertThat(hint(ALTITUDE, height, time -> height.applyAsDouble(time) / 0.3048))
                .isEqualTo("it reads 3.28 times the truth, a scale as of feet taken for metres");
        assertThat(hint(ROLL, MadeCards::wander, time -> Math.toRadians(MadeCards.wander(time))))
                .contains("radians taken for degrees");
        assertThat(hint(ROLL, MadeCards::wander, time -> 0.7 * MadeCards.wander(time)))
                .isEqualTo("it reads 0.7 times the truth, an error of scale");
    }

    @Test
    void aMountingOffsetIsNamedOnlyForAnAttitude() {
        assertThat(hint(PITCH, MadeCards::wander, time -> MadeCards.wander(time) + degrees(12)))
                .isEqualTo("a standing offset of 12 deg all through; check how the sensor is mounted");
        assertThat(hint(ALTITUDE, time -> 500 + time, time -> 540 + time)).isEmpty();
    }

    @Test
    void whatNoOneFaultExplainsGetsNoAdvice() {
        assertThat(hint(IAS, time -> 50 + 5 * Math.sin(time / 20), time -> 50 * 0.5144))
                .as("frozen")
                .isEmpty();
        assertThat(hint(ROLL, time -> degrees(3 * Math.sin(time)), time -> degrees(40 + 3 * Math.sin(2.3 * time))))
                .as("not following")
                .isEmpty();
        assertThat(hint(ALTITUDE, time -> 500 * Math.sin(time / 90), time -> 500 * Math.sin((time - 70) / 90)))
                .as("a lag beyond the search")
                .isEmpty();
        assertThat(hint(ROLL, MadeCards::wander, time -> 0)).as("a dead sensor").isEmpty();
        assertThat(hint(ROLL, time -> degrees(30), time -> 0))
                .as("level in a steady turn")
                .isEmpty();
        DoubleUnaryOperator rocking = time -> degrees(15 * Math.sin(2 * Math.PI * time / 40));
        assertThat(hint(ROLL, rocking, time -> rocking.applyAsDouble(time) + (time < 38 ? degrees(60) : 0)))
                .as("a bad start")
                .isEmpty();
        assertThat(hint(ROLL, MadeCards::wander, MadeCards::swing))
                .as("unrelated")
                .isEmpty();
        assertThat(hint(ROLL, MadeCards::wander, time -> MadeCards.wander(time) + degrees(time / 30)))
                .as("drift")
                .isEmpty();
        assertThat(hint(ROLL, MadeCards::wander, time -> MadeCards.wander(time) + (time > 100 ? degrees(12) : 0)))
                .as("a slip")
                .isEmpty();
    }

    @Test
    void bankFromGpsIsNeverToldToCheckItsMount() {
        assertThat(Analysis.run(Cards.read(Path.of("sample-flights/gps-bank/card.toml")))
                        .results())
                .noneMatch(result -> result.remark().contains("mounted"));
    }

    @Test
    void adviceStaysOutOfLatex() {
        CheckResult flipped = judged(
                "truth = 'a.roll'; estimate = 'b.roll'; tolerance = 1",
                sampled(ROLL, 0, 600, 10, MadeCards::wander),
                sampled(ROLL, 0, 420, 10, time -> -MadeCards.wander(time)));
        Table table = ErrorTables.errors(List.of(flipped), ReportOptions.defaults());

        assertThat(TableFormat.HTML.text(table)).contains("its sign is flipped");
        assertThat(TableFormat.LATEX.text(table))
                .contains("the data cover only 70.0")
                .doesNotContain("hint", "flipped");
    }

    @Test
    void faultsPutIntoARealFlightAreNamed() {
        Series roll =
                Recordings.open(Needs.realData("das/citation-manoeuvres.csv")).series(ROLL);
        String check = "truth = 'a.roll'; estimate = 'b.roll'; tolerance = 0.5";

        assertThat(judged(check, roll, roll.through(value -> -value)).remark()).isEqualTo("hint: its sign is flipped");
        assertThat(judged(check, roll, roll.shifted(1.3)).remark()).startsWith("hint: it lags the truth by 1.3 s");
    }
}
