package io.sortie.signal;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PyramidTest {
    private static Series noise(int size, long seed) {
        Random random = new Random(seed);
        SeriesBuilder series = new SeriesBuilder(Channels.ALTITUDE);
        double time = 0;
        for (int i = 0; i < size; i++) {
            time += 0.005 + 0.01 * random.nextDouble();
            series.add(time, random.nextGaussian());
        }
        return series.build();
    }

    @Property(seed = "7", tries = 60)
    void everyColumnAgreesWithItsSamples(
            @ForAll @IntRange(min = 2, max = 20_000) int size, @ForAll @IntRange(min = 1, max = 300) int columns) {
        Series series = noise(size, size);
        Pyramid grown = new Pyramid(series.slice(0, size / 3));
        grown.extend(series.slice(0, size / 2));
        grown.extend(series);

        Envelope envelope = grown.envelope(series.span(), columns);

        int covered = 0;
        for (int i = 0; i < envelope.size(); i++) {
            double[] values =
                    series.within(new Span(envelope.start(i), envelope.end(i))).values();
            DoubleSummaryStatistics expected = Arrays.stream(values).summaryStatistics();
            assertThat(new double[] {envelope.first(i), envelope.min(i), envelope.max(i), envelope.last(i)})
                    .containsExactly(values[0], expected.getMin(), expected.getMax(), values[values.length - 1]);
            covered += values.length;
        }
        assertThat(covered).isEqualTo(size);
        assertThat(envelope.size()).isLessThanOrEqualTo(columns + 2);
    }

    @Test
    void aGapIsNotBridged() {
        Series series = Signals.sampled(Channels.ALTITUDE, 0, 100, 10, time -> time > 40 && time < 60 ? Double.NaN : 1);

        Envelope envelope = new Pyramid(series).envelope(series.span(), 50);

        assertThat(IntStream.range(0, envelope.size())
                        .filter(envelope::gapAfter)
                        .mapToDouble(envelope::end))
                .containsExactly(40.0);
        assertThat(new Pyramid(series).envelope(new Span(45, 55), 50).size()).isZero();
    }

    @Test
    void aSpanBetweenTwoSamplesHasBoth() {
        Envelope envelope =
                new Pyramid(Signals.everySecond(Channels.ALTITUDE, 5, 6, 7, 8)).envelope(new Span(1.2, 1.4), 100);

        assertThat(envelope.size()).isEqualTo(2);
        assertThat(envelope.first(0)).isEqualTo(6);
        assertThat(envelope.first(1)).isEqualTo(7);
    }

    @Test
    void aHeadingIsUnwoundAcrossNorth() {
        Series heading = Signals.everySecond(Channels.HEADING, 358, 359, 1, 359, 2, 3);

        Envelope envelope = new Pyramid(heading).envelope(new Span(0, 10), 1);

        assertThat(envelope.min(0)).isCloseTo(degrees(358), within(1e-9));
        assertThat(envelope.max(0)).isCloseTo(degrees(363), within(1e-9));
    }
}
