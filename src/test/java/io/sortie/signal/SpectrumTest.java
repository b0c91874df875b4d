package io.sortie.signal;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.HEADING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
    private static double tone(double time) {
        return 2 * Math.sin(2 * Math.PI * 5 * time);
    }

    @Test
    void aToneOnASlopeHasItsAmplitudeAtItsFrequency() {
        Spectrum spectrum = Spectrum.of(Signals.sampled(ACCEL_Z, 0, 100, 50, t -> tone(t) - 9.8 + t), 10);

        assertThat(spectrum.frequencies()[49]).isCloseTo(5, within(1e-9));
        assertThat(spectrum.amplitudes()[49]).isCloseTo(2, within(1e-3));
        assertThat(spectrum.amplitudes()[0]).isLessThan(0.03);
        assertThat(spectrum.windows()).isEqualTo(19);
    }

    @Test
    void theDensityOfWhiteNoiseIsItsVarianceOverTheBand() {
        Random random = new Random(3);
        Spectrum spectrum = Spectrum.of(Signals.sampled(ACCEL_Z, 0, 600, 50, t -> 3 * random.nextGaussian()));

        assertThat(Arrays.stream(spectrum.densities()).average().orElseThrow()).isCloseTo(9.0 / 25, within(0.015));
    }

    @Test
    void jitterAndAGapLeaveTheToneWhereItIs() {
        Random random = new Random(4);
        SeriesBuilder uneven = new SeriesBuilder(ACCEL_Z);
        for (int i = 0; i < 6000; i++) {
            double time = (i + 0.6 * random.nextDouble()) / 50 + (i < 3000 ? 0 : 500);
            uneven.add(1.7e9 + time, tone(time) + (i < 3000 ? 0 : 100));
        }

        Spectrum spectrum = Spectrum.of(uneven.build(), 10);

        assertThat(spectrum.amplitudes()[49]).isCloseTo(2, within(0.03));
        assertThat(spectrum.amplitudes()[2]).isLessThan(0.02);
    }

    @Test
    void aHeadingThatCrossesNorthHasNoFalseSteps() {
        Spectrum spectrum = Spectrum.of(Signals.sampled(HEADING, 0, 100, 50, t -> 0.01 * tone(t)), 10);

        assertThat(spectrum.amplitudes()[49]).isCloseTo(0.02, within(1e-4));
    }

    @Test
    void halfTheAmplitudeAtAnotherRateIsSixDecibelsDown() {
        Spectrum.Ratio ratio = Spectrum.amplitudeRatio(
                Signals.sampled(ACCEL_Z, 0, 100, 200, t -> tone(t) / 2),
                Signals.sampled(ACCEL_Z, 0, 80, 50, SpectrumTest::tone),
                10);

        assertThat(ratio.frequencies()).hasSize(250);
        assertThat(ratio.decibels()[49]).isCloseTo(-6.0206, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7})
    void tooFewSamplesAreRefused(int count) {
        Series few = Signals.sampled(ACCEL_Z, 0, 10, 1, t -> t).slice(0, count);

        assertThatThrownBy(() -> Spectrum.of(few))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("accel_z");
    }
}
