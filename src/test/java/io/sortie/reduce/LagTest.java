package io.sortie.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LagTest {
    private static final double[] TIMES = Seeded.times(3000, 0.02);

    @ParameterizedTest
    @CsvSource({"0.35, 1, 0", "0.35, 0.7, 1", "-0.8, 1.2, 0.5", "4, 1, 0.5", "0, -1, 0.5"})
    void aKnownLagAndGainAreFound(double lag, double gain, double noise) {
        Random random = new Random(2);
        Lag found =
                of(Channels.ROLL, LagTest::bank, time -> gain * bank(time - lag) + 3 + noise * random.nextGaussian());
        assertThat(found.seconds()).isCloseTo(lag, within(0.02));
        assertThat(found.gain()).isCloseTo(gain, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1})
    void ofASteadySwingTheShortestLagIsTaken(double hertz) {
        DoubleUnaryOperator swing = time -> 20 * Math.sin(2 * Math.PI * hertz * time);
        Lag found = of(Channels.ROLL, swing, time -> swing.applyAsDouble(time - 0.35));
        assertThat(found.seconds()).isCloseTo(0.35, within(0.005));
        assertThat(found.gain()).isCloseTo(1, within(0.01));
    }

    @Test
    void aHeadingMayPassThroughNorth() {
        Lag found = of(Channels.HEADING, LagTest::bank, time -> bank(time - 0.35));
        assertThat(found.seconds()).isCloseTo(0.35, within(0.005));
    }

    @Test
    void aFlatTruthTellsNeitherAndARampOnlyTheGain() {
        Random random = new Random(2);
        assertThat(of(Channels.ROLL, time -> 5, time -> 5 + random.nextGaussian()))
                .isEqualTo(Lag.UNKNOWN);
        assertThat(of(Channels.ROLL, time -> 0.01 * random.nextGaussian(), time -> random.nextGaussian()))
                .isEqualTo(Lag.UNKNOWN);
        Lag onRamp = of(Channels.ROLL, time -> time, time -> 0.5 * (time - 1) + 0.1 * random.nextGaussian());
        assertThat(onRamp.seconds()).isNaN();
        assertThat(onRamp.gain()).isCloseTo(0.5, within(0.001));
    }

    private static double bank(double time) {
        return 25 * Math.sin(time / 3 + time * time / 400) + 6 * Math.sin(time * 1.3);
    }

    private static Lag of(Channel channel, DoubleUnaryOperator truth, DoubleUnaryOperator estimate) {
        Series reference = Seeded.series(channel, TIMES, truth);
        return Lag.of(
                reference,
                Comparison.of(reference, Seeded.series(channel, TIMES, estimate))
                        .errors());
    }
}
