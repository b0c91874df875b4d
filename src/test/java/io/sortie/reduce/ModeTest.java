package io.sortie.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModeTest {
    private static final int RUNS = 200;
    private static final double[] TIMES = Seeded.times(300, 0.06);
    private static final double NATURAL = 2;

    @ParameterizedTest
    @CsvSource({"0.1, 0, 0.1", "0.5, 0, 0.03", "-0.03, 0, 0.1", "0.1, 0.85, 0.05", "-0.03, 0.85, 0.1"})
    void theTruthLiesWithinTwoSigmasAsOftenAsItShould(double damping, double correlation, double noise) {
        Random random = new Random(20261220);
        double damped = NATURAL * Math.sqrt(1 - damping * damping);
        int[] held = new int[3];
        for (int run = 0; run < RUNS; run++) {
            double phase = 2 * Math.PI * random.nextDouble();
            double[] values = Seeded.noise(random, TIMES.length, correlation);
            Arrays.setAll(
                    values,
                    i -> noise * values[i]
                            + Math.exp(-damping * NATURAL * TIMES[i]) * Math.cos(damped * TIMES[i] + phase)
                            + 0.01 * TIMES[i]);
            Mode mode = Mode.find(TIMES, values).orElseThrow();
            held[0] += holds(mode.damping(), damping);
            held[1] += holds(mode.period(), 2 * Math.PI / damped);
            held[2] += holds(mode.frequency(), NATURAL);
        }
        assertThat(IntStream.of(held).mapToObj(count -> 100.0 * count / RUNS))
                .allSatisfy(percent -> assertThat(percent).isBetween(90.0, 99.0));
    }

    /** The doublet ends at 5 s. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.15, 0.5})
    void theInputIsLeftOut(double damping) {
        double[] values = Seeded.noise(new Random(1), TIMES.length, 0);
        double x = 0;
        double rate = 0;
        for (int i = 0; i < TIMES.length; i++) {
            values[i] = x + 0.005 * values[i];
            double push = TIMES[i] < 2 || TIMES[i] >= 5 ? 0 : TIMES[i] < 3.5 ? 4 : -4;
            for (int step = 0; step < 600; step++) {
                rate += 1e-4 * (push - 2 * damping * NATURAL * rate - NATURAL * NATURAL * x);
                x += 1e-4 * rate;
            }
        }
        Mode mode = Mode.find(TIMES, values).orElseThrow();
        assertThat(mode.curve().start()).isBetween(5.0, 8.0);
        assertThat(mode.damping().value()).isCloseTo(damping, within(0.01));
        assertThat(mode.frequency().value()).isCloseTo(NATURAL, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.9999})
    void noiseIsNoMode(double correlation) {
        Random random = new Random(7);
        for (int run = 0; run < 30; run++) {
            assertThat(Mode.find(TIMES, Seeded.noise(random, TIMES.length, correlation)))
                    .isEmpty();
        }
    }

    @Test
    void norIsALevelARampAStepOrADecay() {
        List<DoubleUnaryOperator> shapes =
                List.of(time -> 3, time -> time / 7, time -> time < 6 ? 0 : 1, time -> Math.exp(-time / 2));
        double[] noise = Seeded.noise(new Random(3), TIMES.length, 0);
        for (DoubleUnaryOperator shape : shapes) {
            for (double size : new double[] {0, 0.002}) {
                double[] values = new double[TIMES.length];
                Arrays.setAll(values, i -> shape.applyAsDouble(TIMES[i]) + size * noise[i]);
                assertThat(Mode.find(TIMES, values))
                        .as("shape %d", shapes.indexOf(shape))
                        .isEmpty();
            }
        }
    }

    private static int holds(Estimated found, double truth) {
        return Math.abs(found.value() - truth) < 2 * found.sigma() ? 1 : 0;
    }
}
