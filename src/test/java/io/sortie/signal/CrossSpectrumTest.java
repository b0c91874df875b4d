package io.sortie.signal;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.HEADING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.BadInputException;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossSpectrumTest {
    private static final double DELAY_SECONDS = 0.12;

    /** The figures are SciPy's {@code csd(x, y)} and {@code coherence(x, y)} with fs=20, nperseg=64, detrend="linear". */
    @Test
    void agreesWithSciPy() {
        double[] noise = LongStream.iterate(48271, seed -> seed * 48271 % 2147483647)
                .limit(1024)
                .mapToDouble(seed -> seed / 2147483647.0 - 0.5)
                .toArray();
        double[] y = new double[512];
        double filtered = 0;
        for (int i = 0; i < y.length; i++) {
            filtered = 0.7 * filtered + 0.3 * noise[i];
            y[i] = filtered + 0.2 * noise[512 + i];
        }
        double[] times = IntStream.range(0, 512).mapToDouble(i -> i / 20.0).toArray();
        CrossSpectrum cross = CrossSpectrum.of(
                Series.of(ACCEL_Z, times, y), Series.of(ACCEL_Z, times, Arrays.copyOf(noise, 512)), 3.2);
        assertThat(cross.windows()).isEqualTo(15);
        assertThat(some(cross.frequencies()))
                .containsExactly(new double[] {0.3125, 0.625, 1.5625, 4.0625, 7.5, 9.6875}, within(1e-9));
        assertThat(some(cross.phases()))
                .containsExactly(
                        new double[] {-0.32098153, -0.38563732, -0.76625221, -0.77367117, -0.50270568, 0.16026176},
                        within(1e-7));
        assertThat(some(cross.coherences()))
                .containsExactly(
                        new double[] {0.95969386, 0.95787353, 0.89670337, 0.74513427, 0.60056818, 0.67068402},
                        within(1e-7));
    }

    /** The second row is on a calendar clock, and in the others the samples never coincide. */
    @ParameterizedTest
    @CsvSource({"50, 50, 0, 0", "50, 50, 0, 1.7e9", "20, 20, 0.024, 0", "200, 20, 3.013, 0", "19, 47, 0.3, 0"})
    void aDelayIsAPhaseThatFallsWithFrequency(double rate, double truthRate, double start, double epoch) {
        DoubleUnaryOperator motion = motion();
        Series truth = Signals.sampled(ACCEL_Z, 0, 400, truthRate, motion);
        Series late = Signals.sampled(ACCEL_Z, start, 400, rate, time -> motion.applyAsDouble(time - DELAY_SECONDS));
        assertDelay(CrossSpectrum.of(late.shifted(epoch), truth.shifted(epoch), 10));
    }

    @Test
    void noWindowCrossesAGapOfEither() {
        DoubleUnaryOperator motion = motion();
        // The two share 0 to 100 s, 130 to 200 s and 205 to 400 s, which hold 19, 13 and 38 windows.
        Series truth = Signals.sampled(
                ACCEL_Z, 0, 400, 20, time -> time > 100.01 && time < 129.99 ? Double.NaN : motion.applyAsDouble(time));
        Series late = Signals.sampled(
                ACCEL_Z,
                0,
                400,
                40,
                time -> time > 200.01 && time < 204.99 ? Double.NaN : motion.applyAsDouble(time - DELAY_SECONDS));
        CrossSpectrum cross = CrossSpectrum.of(late, truth, 10);
        assertThat(cross.windows()).isEqualTo(70);
        assertDelay(cross);
    }

    @Test
    void aHeadingIsFollowedThroughNorth() {
        DoubleUnaryOperator motion = motion();
        DoubleUnaryOperator heading = time -> HEADING.wrapped(0.02 * motion.applyAsDouble(time));
        assertDelay(CrossSpectrum.of(
                Signals.sampled(HEADING, 0, 400, 20, time -> heading.applyAsDouble(time - DELAY_SECONDS)),
                Signals.sampled(HEADING, 0, 400, 20, heading),
                10));
    }

    @Test
    void vibrationThatOnlyTheFasterSeesIsNotFoldedDown() {
        DoubleUnaryOperator motion = motion();
        // At the slower one's samples, 21 Hz would look like 1 Hz.
        Series shaken = Signals.sampled(
                ACCEL_Z,
                0,
                400,
                200,
                time -> motion.applyAsDouble(time - DELAY_SECONDS) + 50 * Math.sin(42 * Math.PI * time));
        assertDelay(CrossSpectrum.of(shaken, Signals.sampled(ACCEL_Z, 0, 400, 20, motion), 10));
    }

    @ParameterizedTest
    @CsvSource({"3", "7", "15"})
    void unrelatedNoiseSeldomReachesTheLeastCoherence(int windows) {
        Random noise = new Random(windows);
        double end = 20 * (windows + 1) / 2.0;
        CrossSpectrum cross = CrossSpectrum.of(
                Signals.sampled(ACCEL_Z, 0, end, 1000, time -> noise.nextGaussian()),
                Signals.sampled(ACCEL_Z, 0, end, 1000, time -> noise.nextGaussian()),
                20);
        assertThat(cross.windows()).isEqualTo(windows);
        assertThat(Arrays.stream(cross.coherences())
                        .filter(one -> one >= cross.leastCoherence())
                        .count())
                .as("of 10,000 frequencies")
                .isLessThan(25);
    }

    @Test
    void aConstantOrARampIsCoherentWithNothing() {
        Series ramp = Signals.sampled(ACCEL_Z, 0, 100, 20, time -> 9.81 + 0.1 * time);
        assertThat(Arrays.stream(CrossSpectrum.of(ramp, ramp, Double.NaN).coherences()))
                .isNotEmpty()
                .allMatch(one -> one.isNaN());
        Series constant = ramp.holding(0.1);
        assertThat(Arrays.stream(
                        CrossSpectrum.of(constant, constant, Double.NaN).phases()))
                .isNotEmpty()
                .allMatch(one -> one.isNaN());
    }

    @Test
    void tooLittleInCommonIsRefused() {
        Series series = Signals.sampled(ACCEL_Z, 0, 100, 20, motion());
        for (Series other :
                new Series[] {series.shifted(200), series.shifted(85), series.slice(0, 1), series.slice(0, 0)}) {
            assertThatThrownBy(() -> CrossSpectrum.of(series, other, 10))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("need 3 windows");
        }
    }

    /** To 2 degrees, from 0.3 Hz to 3 Hz. */
    private static void assertDelay(CrossSpectrum cross) {
        for (int bin = 2; bin < 30; bin++) {
            assertThat(Math.toDegrees(cross.phases()[bin]))
                    .isCloseTo(-360 * cross.frequencies()[bin] * DELAY_SECONDS, within(2.0));
            assertThat(cross.coherences()[bin]).isGreaterThan(0.97);
        }
    }

    /** Equal sines at random phases, every 0.02 Hz up to 4 Hz. */
    private static DoubleUnaryOperator motion() {
        double[] phases = new Random(1).doubles(200, 0, 2 * Math.PI).toArray();
        return time -> IntStream.range(0, phases.length)
                .mapToDouble(i -> Math.sin(2 * Math.PI * 0.02 * (i + 1) * time + phases[i]))
                .sum();
    }

    private static double[] some(double[] all) {
        return IntStream.of(1, 2, 5, 13, 24, 31)
                .mapToDouble(bin -> all[bin - 1])
                .toArray();
    }
}
