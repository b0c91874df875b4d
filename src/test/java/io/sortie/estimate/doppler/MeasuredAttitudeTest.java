package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.estimate.doppler.Sorties.navigate;
import static io.sortie.estimate.doppler.Sorties.rms;
import static io.sortie.estimate.doppler.Sorties.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.radar.Flights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over an even slope of 9°, of which the estimator has no map. */
class MeasuredAttitudeTest {
    private static final Recording FLIGHT = Flights.weaving(20, 900);
    private static final Recording ATTITUDE = FLIGHT.select(List.of(ROLL, PITCH));
    private static final Estimator AIDED = DopplerNavigation.withDefaults().with("attitude", "measured");

    private static Recording radar = Recording.of("not flown");

    /** Whole metres at every post, so that the tile holds it exactly. */
    private static double ground(double latitude, double longitude) {
        return 200 + 1200 * (12 * (latitude - 46.5) - 6 * (longitude - 7.5));
    }

    @BeforeAll
    static void fly(@TempDir Path folder) throws IOException {
        Flights.tile(folder, 46, 7, 1201, MeasuredAttitudeTest::ground);
        radar = simulate(FLIGHT, "terrain=" + folder).measured();
    }

    @Test
    void theSlopeIsNoLongerTakenForATilt() {
        Recording input = radar.combinedWith(ATTITUDE);
        for (Recording estimate : List.of(AIDED.estimate(input), AIDED.estimateCausally(input))) {
            for (Channel velocity : List.of(VEL_NORTH, VEL_EAST, VEL_DOWN)) {
                assertThat(rms(FLIGHT, estimate, velocity)).isLessThan(0.01);
            }
            for (double time = 0; time <= 20; time += 5) {
                double below = ground(
                        Math.toDegrees(FLIGHT.series(LATITUDE).valueAt(time)),
                        Math.toDegrees(FLIGHT.series(LONGITUDE).valueAt(time)));
                assertThat(estimate.series(HEIGHT_AGL).valueAt(time))
                        .isCloseTo(FLIGHT.series(ALTITUDE).valueAt(time) - below, within(0.2));
            }
        }
        assertThat(rms(FLIGHT, navigate(input), VEL_DOWN))
                .as("unless asked, it reads no attitude")
                .isGreaterThan(3);
    }

    @Test
    void whereTheAttitudeStopsThereIsAGap() {
        Recording estimate = AIDED.estimateCausally(radar.combinedWith(ATTITUDE.within(new Span(0, 10.5))));

        assertThat(estimate.span().end()).isEqualTo(10);
        assertThat(estimate.notes().toString()).contains("no measured roll and pitch");
        assertThatThrownBy(() -> AIDED.estimate(radar)).hasMessageContaining("needs roll");
    }

    @Test
    void anAttitudeThatIsUpsideDownGivesAWarningAndNoHeight() {
        Recording inverted = ATTITUDE.with(ATTITUDE.series(ROLL).map(ROLL, (time, roll) -> roll + Math.PI));

        Recording estimate = AIDED.estimate(radar.combinedWith(inverted));

        assertThat(estimate.has(HEIGHT_AGL)).isFalse();
        assertThat(estimate.notes().toString()).contains("check its signs");
    }
}
