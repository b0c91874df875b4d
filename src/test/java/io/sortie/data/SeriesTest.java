package io.sortie.data;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final Channel PLAIN = Channel.of("x", Units.NONE);

    private static Series at(double... times) {
        return Series.of(PLAIN, times, times);
    }

    @Test
    void interpolatesBetweenSamplesAndNotBeyondThem() {
        Series series = Signals.everySecond(PLAIN, 10, 20, 40);
        assertThat(series.valueAt(1.25)).isEqualTo(25);
        assertThat(series.valueAt(2)).isEqualTo(40);
        assertThat(series.valueAt(-0.01)).isNaN();
        assertThat(series.valueAt(2.01)).isNaN();
    }

    @Test
    void headingsCrossNorthTheShortWay() {
        assertThat(Signals.everySecond(HEADING, 350, 10).valueAt(0.75)).isCloseTo(degrees(5), within(1e-12));
    }

    @Test
    void oneMissingSampleIsBridgedAndTwoAreAGap() {
        assertThat(at(0, 1, 2, 3, 5, 6, 7, 8).valueAt(4)).isEqualTo(4);
        assertThat(at(0, 1, 2, 3, 6, 7, 8, 9).valueAt(4)).isNaN();
        assertThat(at(0, 1, 60).valueAt(30)).isNaN();
    }

    @Test
    void aSlowerStretchIsNotAGap() {
        double[] times = IntStream.range(0, 110)
                .mapToDouble(i -> i < 100 ? i * 0.02 : i - 97)
                .toArray();
        assertThat(at(times).valueAt(6.5)).isEqualTo(6.5);
    }

    @Test
    void aSliceKeepsTheGapsOfTheWhole() {
        assertThat(at(0, 1, 2, 3, 60, 61, 62, 63).slice(3, 5).valueAt(30)).isNaN();
    }

    @Test
    void viewsShareNothingWrong() {
        Series series =
                Signals.sampled(PLAIN, 0, 30_000, 1, time -> time).shifted(100).within(new Span(8290, 20_000.5));
        assertThat(series.size()).isEqualTo(11_711);
        assertThat(series.value(0)).isEqualTo(8190);
        assertThat(series.span()).isEqualTo(new Span(8290, 20_000));
    }

    @Test
    void aReaderSeesAConsistentPrefixWhileAWriterAppends() {
        SeriesBuilder builder = new SeriesBuilder(PLAIN);
        CompletableFuture<Void> writer =
                CompletableFuture.runAsync(() -> IntStream.range(0, 500_000).forEach(i -> builder.add(i, i + 1)));
        while (!writer.isDone()) {
            Series seen = builder.build();
            assertThat(seen.isEmpty() ? 0 : seen.value(seen.size() - 1)).isEqualTo(seen.size());
        }
        assertThat(builder.build().size()).isEqualTo(500_000);
    }
}
