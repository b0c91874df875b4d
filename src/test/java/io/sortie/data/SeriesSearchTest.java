package io.sortie.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SeriesSearchTest {
    @Test
    void theSearchAgreesWithCountingHoweverUnevenTheTimes() {
        Random random = new Random(13);
        for (int run = 0; run < 300; run++) {
            SeriesBuilder builder = new SeriesBuilder(Channels.ROLL);
            double time = run % 2 == 0 ? -3 : 1.7e9;
            for (int i = 0; i < run; i++) {
                time += 0.01 * Math.exp(run % 5 * random.nextGaussian()) + 1e-5;
                builder.add(time, 0);
            }
            Series series = builder.build();
            double[] times = series.times();
            DoubleStream.concat(
                            Arrays.stream(times).flatMap(at -> DoubleStream.of(Math.nextDown(at), at, Math.nextUp(at))),
                            DoubleStream.of(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0))
                    .forEach(asked -> assertThat(series.indexAtOrBefore(asked))
                            .isEqualTo(Arrays.stream(times)
                                            .filter(at -> at <= asked)
                                            .count()
                                    - 1));
        }
    }
}
