package io.sortie.signal;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.TAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class HoldTest {
    @Test
    void aValueStandsUntilTheNextIsOverdueThenTheSecondChannelTakesOver() {
        Recording both =
                Recording.of("mixed", Signals.everySecond(TAS, 50, 51, 52), Signals.sampled(IAS, 0, 6, 10, t -> 40));
        Hold speed = new Hold(TAS, IAS);
        SeriesBuilder held = new SeriesBuilder(TAS);

        for (Rows row = both.rows(); row.next(); ) {
            held.add(row.time(), speed.step(row));
        }

        assertThat(DoubleStream.of(0.5, 1.5, 4.4, 4.6).map(held.build()::valueAt))
                .containsExactly(50.0, 51.0, 52.0, 40.0);
    }

    @Test
    void oneMissingSampleIsBridgedAndTwoAreAGap() {
        Pace pace = new Pace();

        assertThat(DoubleStream.of(0, 1, 2, 3, 5, 6, 9, 10).mapToObj(pace::continues))
                .containsExactly(false, true, true, true, true, true, false, true);
    }

    @Test
    void bridgingCrossesOnlyGapsThatAreShortEnough() {
        Series holed = Signals.sampled(ALTITUDE, 0, 10, 10, t -> t > 4 && t < 5 ? Double.NaN : t);

        assertThat(Interpolation.bridging(holed, 4.25, 2)).isCloseTo(4.25, within(1e-12));
        assertThat(Interpolation.bridging(holed, 4.25, 0.5)).isNaN();
    }
}
