package io.sortie.card;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InclinationTest {
    private static final String CHECK = "[[check]]; kind = 'inclination'; truth = 'a'; estimate = 'b'; tolerance = 2";

    /** By the spherical law of cosines: cos i = sin² 89° + cos² 89° cos 60°. */
    @Test
    void nearTheVerticalALargeRollErrorIsASmallTilt() {
        CheckResult result = judged(CHECK, airframe(0, 89), airframe(60, 89));
        assertThat(Math.toDegrees(result.statistics().rms())).isCloseTo(0.99996, within(1e-4));
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
    }

    /** cos i = cos 3° cos 4°. */
    @Test
    void rollAndPitchErrorsThatEachPassCanFailTogether() {
        CheckResult result = judged(CHECK.replace("= 2", "= 4.5"), airframe(0, 0), airframe(3, 4));
        assertThat(Math.toDegrees(result.statistics().rms())).isCloseTo(4.9985, within(1e-4));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void anExactEstimateOfALoopHasNoErrorWhereRollLeaps() {
        DoubleUnaryOperator roll = time -> Math.cos(degrees(20 * time)) < 0 ? 180 : 0;
        DoubleUnaryOperator pitch = time -> Math.toDegrees(Math.asin(Math.sin(degrees(20 * time))));
        CheckResult result = judged(
                CHECK,
                List.of(series(Channels.ROLL, 0.13, 0, roll), series(Channels.PITCH, 0.13, 0, pitch)),
                List.of(series(Channels.ROLL, 0.13, 0.07, roll), series(Channels.PITCH, 0.13, 0.07, pitch)));
        assertThat(Math.toDegrees(result.statistics().max())).isLessThan(0.01);
        assertThat(result.statistics().n()).isEqualTo(199);
    }

    @Test
    void itTakesTheAnglesThatBothSourcesHave() {
        CheckResult result = judged(CHECK, both(), head(0, 13));
        assertThat(result.channel().name()).isEqualTo("head_inclination");
        assertThat(Math.toDegrees(result.statistics().rms())).isCloseTo(3, within(1e-9));
    }

    @Test
    void whereBothHaveBothItSaysWhichItTookAndCanBeTold() {
        List<Series> estimate =
                Stream.concat(airframe(0, 1).stream(), head(0, 15).stream()).toList();
        CheckResult usual = judged(CHECK, both(), estimate);
        assertThat(Math.toDegrees(usual.statistics().rms())).isCloseTo(1, within(1e-9));
        assertThat(usual.remark()).contains("this is the airframe's");
        CheckResult told = judged(CHECK + "; of = 'head'", both(), estimate);
        assertThat(Math.toDegrees(told.statistics().rms())).isCloseTo(5, within(1e-9));
    }

    @Test
    void aHeadIsNeverHeldAgainstAnAirframe() {
        assertThat(judged(CHECK, airframe(0, 0), head(0, 0)).verdict()).isEqualTo(Verdict.NO_DATA);
    }

    @Test
    void anEstimateThatStopsEarlyIsNoPass() {
        List<Series> brief =
                airframe(0, 1).stream().map(one -> one.slice(0, 20)).toList();
        assertThat(judged(CHECK, airframe(0, 0), brief).verdict()).isEqualTo(Verdict.NO_DATA);
    }

    private static CheckResult judged(String card, List<Series> truth, List<Series> estimate) {
        return MadeCards.analysis(card, truth, estimate).results().get(0);
    }

    private static List<Series> both() {
        return Stream.concat(airframe(0, 0).stream(), head(0, 10).stream()).toList();
    }

    private static List<Series> airframe(double roll, double pitch) {
        return List.of(series(Channels.ROLL, 0.1, 0, time -> roll), series(Channels.PITCH, 0.1, 0, time -> pitch));
    }

    private static List<Series> head(double roll, double pitch) {
        List<Series> angles = airframe(roll, pitch);
        return List.of(angles.get(0).as(Channels.HEAD_ROLL), angles.get(1).as(Channels.HEAD_PITCH));
    }

    private static Series series(Channel channel, double step, double start, DoubleUnaryOperator inDegrees) {
        double[] times =
                IntStream.range(0, 200).mapToDouble(i -> start + i * step).toArray();
        return Series.of(
                channel,
                times,
                Arrays.stream(times).map(inDegrees).map(Math::toRadians).toArray());
    }
}
