package io.sortie.estimate.filter;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.estimate.Estimator;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FilterTest {
    private static Series filtered(Series input, Map<String, String> values) {
        return Filter.of(values)
                .with("channel", input.channel().name())
                .estimate(Recording.of("flight", input))
                .allSeries()
                .get(0);
    }

    @Test
    void aJitteringClockGivesTheContinuousResponse() {
        Random random = new Random(2);
        double[] times = IntStream.range(0, 1000)
                .mapToDouble(i -> (i + 0.8 * random.nextDouble()) / 50)
                .toArray();

        Series lagged = filtered(Series.of(ALTITUDE, times, times), Map.of("tau", "0.5"));

        assertThat(lagged.value(999)).isCloseTo(times[999] - 1, within(1e-9));
    }

    @Test
    void itRestartsInSteadyStateAfterAGap() {
        Series input = Signals.sampled(ALTITUDE, 0, 20, 10, t -> t < 5 ? 100 : t < 10 ? Double.NaN : 300);

        assertThat(filtered(input, Map.of("tau", "30")).values()).containsOnly(new double[] {100, 300}, within(1e-9));
    }

    @Test
    void aHeadingIsFilteredTheShortWayRoundNorth() {
        Series heading = Signals.sampled(HEADING, 0, 30, 10, t -> degrees(340 + t));

        Series low = filtered(heading, Map.of());
        Series high = filtered(heading.map(HEADING, (t, value) -> -value), Map.of("kind", "high-pass"));

        assertThat(low.valueAt(25)).isCloseTo(degrees(3), within(1e-6));
        assertThat(high.channel().name()).isEqualTo("heading_filtered");
        assertThat(high.valueAt(25)).isCloseTo(degrees(-2), within(1e-6));
    }

    @Test
    void anyTransferFunctionCanBeGiven() {
        Series ramp = Signals.sampled(ALTITUDE, 0, 30, 10, t -> 4 * t);

        assertThat(filtered(ramp, Map.of("num", "[1, 0]", "den", "0.5 1")).valueAt(30))
                .isCloseTo(4, within(1e-9));
    }

    @Test
    void aChannelThatIsNotCanonicalKeepsItsUnit() {
        Channel force = Channel.of("stick", Units.of("N"));
        Recording flight = Recording.of("flight", Signals.everySecond(force, 5, 5));

        Estimator filter = Filter.of(Map.of("channel", "stick")).forChannels(flight.channels());

        assertThat(filter.estimate(flight).channels()).containsExactly(force);
    }

    @Test
    void anUnstableFilterIsNoted() {
        Recording flight = Recording.of("flight", Signals.everySecond(ROLL, 1, 2));

        assertThat(Filter.of(Map.of("channel", "roll", "den", "1,-1"))
                        .estimate(flight)
                        .notes())
                .singleElement()
                .asString()
                .contains("(1) / (s - 1) is not stable");
    }
}
