package io.sortie.signal;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.Series;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockOffsetTest {
    private static final double OFFSET = 187.313;

    /** Manoeuvres that never repeat. */
    private static double roll(double time) {
        return 0.4 * Math.sin(time / 9 + 3 * Math.sin(time / 61)) * Math.sin(time / 37)
                + 0.05 * Math.sin(time * 1.3 + 5 * Math.sin(time / 23));
    }

    @ParameterizedTest
    @CsvSource({"50, 0.003", "20, 0.005", "1, 0.02"})
    void findsMinutesOfOffsetAtAnotherRate(double rate, double allowed) {
        Random noise = new Random(1);
        Series other = Signals.sampled(
                ROLL, 0, 300, rate, time -> roll(time + OFFSET) + 0.03 + degrees(0.2) * noise.nextGaussian());
        ClockOffset found = ClockOffset.find(Signals.sampled(ROLL, 0, 600, 50, ClockOffsetTest::roll), other);
        assertThat(found.seconds()).isCloseTo(OFFSET, within(allowed));
        assertThat(found.seconds()).isCloseTo(OFFSET, within(4 * found.sigma()));
    }

    @Test
    void copesWithCalendarClocksGapsAndAPartialOverlap() {
        Series reference = Signals.sampled(
                        HEADING, 0, 400, 50, time -> time > 250 && time < 280 ? Double.NaN : 4 * roll(time))
                .shifted(1.7e9);
        Series other = Signals.sampled(HEADING, 0, 400, 25, time -> 4 * roll(time + OFFSET));
        assertThat(ClockOffset.find(reference, other).seconds()).isCloseTo(1.7e9 + OFFSET, within(0.005));
    }

    @Test
    void refusesAFlatSignal() {
        Series level = Signals.sampled(ROLL, 0, 300, 50, time -> 0.1);
        assertThatThrownBy(() -> ClockOffset.find(level, level)).hasMessageContaining("too flat");
    }

    @Test
    void refusesNoise() {
        Random noise = new Random(2);
        assertThatThrownBy(() -> ClockOffset.find(
                        Signals.sampled(ROLL, 0, 300, 50, time -> noise.nextGaussian()),
                        Signals.sampled(ROLL, 0, 200, 20, time -> noise.nextGaussian())))
                .hasMessageContaining("too flat");
    }

    @Test
    void refusesASteadyTurn() {
        Series turning = Signals.sampled(HEADING, 0, 300, 50, time -> time / 20);
        assertThatThrownBy(() -> ClockOffset.find(turning, turning)).hasMessageContaining("too flat");
    }

    @Test
    void refusesASignalThatRepeats() {
        Series rocking = Signals.sampled(ROLL, 0, 300, 50, Math::sin);
        assertThatThrownBy(() -> ClockOffset.find(rocking, rocking.slice(1000, 9000)))
                .hasMessageContaining("repetitive");
    }
}
