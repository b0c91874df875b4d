package io.sortie.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanIntervalTest {
    private static final int RUNS = 4000;

    /** Simulated AR(1) error of mean zero, stationary from its first sample. */
    @ParameterizedTest
    @CsvSource({"5, 10", "5, 60", "6, 100", "10, 10", "20, 10", "30, 2", "31, 10", "60, 10", "100, 1", "100, 5"})
    void theIntervalHoldsTheBiasAsOftenAsItClaims(int correlationTimes, int samplesEach) {
        Random random = new Random(20261220);
        double memory = Math.exp(-1.0 / samplesEach);
        int given = 0;
        int held = 0;
        for (int run = 0; run < RUNS; run++) {
            double[] errors = new double[correlationTimes * samplesEach];
            errors[0] = random.nextGaussian();
            for (int i = 1; i < errors.length; i++) {
                errors[i] = memory * errors[i - 1] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            }
            ErrorStatistics statistics = ErrorStatistics.of(errors, Tolerance.NONE);
            given += Double.isNaN(statistics.biasMargin()) ? 0 : 1;
            held += Math.abs(statistics.bias()) <= statistics.biasMargin() ? 1 : 0;
        }

        assertThat(100.0 * held / given).isBetween(92.0, 98.0);
        assertThat(100.0 * given / RUNS).isGreaterThanOrEqualTo(90);
    }

    @Test
    void aDriftOrAHandfulOfErrorsGivesNoInterval() {
        assertThat(MeanInterval.halfWidth(
                        IntStream.range(0, 500).asDoubleStream().toArray()))
                .isNaN();
        assertThat(MeanInterval.halfWidth(new double[] {1, -2, 3, 0, 8})).isNaN();
    }
}
