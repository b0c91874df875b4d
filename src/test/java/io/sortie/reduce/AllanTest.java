package io.sortie.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.format.Recordings;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AllanTest {
    private static final Channel GYRO = Channels.ROLL_RATE;

    /** Samples of sigma s, t apart, have N = s √t. Steps of sigma q have K = q / √t. */
    @Test
    void whiteNoiseAndARandomWalkAreReadOffTheirSlopes() {
        Random random = new Random(4);
        double[] bias = {0};
        Allan allan = Allan.of(Seeded.series(GYRO, Seeded.times(400_000, 0.04), time -> {
            bias[0] += 2e-4 * random.nextGaussian();
            return bias[0] + 0.1 * random.nextGaussian();
        }));
        assertThat(Math.toDegrees(allan.white().value())).isCloseTo(0.02, withinPercentage(3));
        assertThat(Math.toDegrees(allan.randomWalk().value())).isCloseTo(1e-3, withinPercentage(25));
        assertThat(allan.white().seen()).isTrue();
    }

    @Test
    void aSensorsOwnFilterDoesNotFlatterItsNoise() {
        Random random = new Random(4);
        double[] filtered = {0};
        Allan allan = Allan.of(Seeded.series(GYRO, Seeded.times(200_000, 0.01), time -> {
            filtered[0] += 0.2 * (0.1 * random.nextGaussian() - filtered[0]);
            return filtered[0];
        }));
        assertThat(Math.toDegrees(allan.white().value())).isCloseTo(0.01, withinPercentage(8));
        assertThat(allan.biasInstability().seen())
                .as("the curve never levels off")
                .isFalse();
    }

    @Test
    void aRealGyroAtRest() {
        Allan allan = Allan.of(
                Recordings.open(Needs.realData("novatel/raw-imu-at-rest.bin")).series(GYRO));
        Map<Long, Double> byMilliseconds = allan.points().stream()
                .collect(Collectors.toMap(
                        point -> Math.round(1000 * point.tau()),
                        point -> Math.toDegrees(point.deviation().value())));
        assertThat(byMilliseconds.get(100L)).isCloseTo(4.6e-3, withinPercentage(2));
        assertThat(byMilliseconds.get(1000L)).isCloseTo(3.3e-4, withinPercentage(2));
    }

    @Test
    void tooFewSamplesAreRefused() {
        assertThatThrownBy(() -> Allan.of(Seeded.series(GYRO, Seeded.times(50, 1), Math::sin)))
                .hasMessageContaining("only 50 samples in a row");
    }
}
