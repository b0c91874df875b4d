package io.sortie.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressionTest {
    @ParameterizedTest
    @CsvSource({"0, 200", "0.9, 500", "0.99, 2500"})
    void standardErrorsHoldTheTruthThoughTheNoiseIsColoured(double correlation, int samples) {
        Random random = new Random(5);
        int runs = 200;
        int held = 0;
        for (int run = 0; run < runs; run++) {
            double[] slow = Seeded.noise(random, samples, 0.98);
            double[] quick = Seeded.noise(random, samples, 0.2);
            double[] seen = Seeded.noise(random, samples, correlation);
            Arrays.setAll(seen, i -> seen[i] + 2 * slow[i] - quick[i] + 3);
            Regression fit = new Regression(List.of(slow, quick), seen);
            held += Math.abs(fit.coefficient(0) - 2) < 2 * fit.sigma(0) ? 1 : 0;
            held += Math.abs(fit.coefficient(1) + 1) < 2 * fit.sigma(1) ? 1 : 0;
        }
        assertThat(50.0 * held / runs).isBetween(90.0, 99.0);
    }

    /** 1500 - 0.25 (x - 118)² is -1981 + 59 x - 0.25 x². */
    @Test
    void aParabolaIsFoundFarFromZero() {
        double[] speeds = {100, 110, 120, 130};
        double[] climbs = Arrays.stream(speeds)
                .map(speed -> 1500 - 0.25 * (speed - 118) * (speed - 118))
                .toArray();
        Trend trend = Trend.through(speeds, climbs, 2).orElseThrow();
        assertThat(trend.coefficients().stream().mapToDouble(c -> c).toArray())
                .containsExactly(new double[] {-1981, 59, -0.25}, within(1e-6));
        assertThat(trend.vertex().orElseThrow()).isCloseTo(118, within(1e-9));
        assertThat(Trend.through(new double[] {1, 1, 2}, new double[] {1, 2, 3}, 2))
                .isEmpty();
    }
}
