package io.sortie.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TustinTest {
    private static final TransferFunction LOW = TransferFunction.doublePoleLowPass(1);
    private static final TransferFunction NOTCH =
            TransferFunction.of(new double[] {1, 0, 3600}, new double[] {1, 30, 3600});

    @Test
    void thePairHasItsWorkedCoefficients() {
        DiscreteFilter low = LOW.tustin(0.02);
        DiscreteFilter high = TransferFunction.doublePoleHighPass(1).tustin(0.02);

        double b0 = 9.8029604941e-5;
        assertThat(low.a()).containsExactly(new double[] {1, -1.9603960396, 0.9607881580}, within(1e-10));
        assertThat(high.a()).containsExactly(low.a());
        assertThat(low.b()).containsExactly(new double[] {b0, 2 * b0, b0}, within(1e-14));
        assertThat(high.b()).containsExactly(new double[] {0.9999019704, -1.9605920988, 0.9606901284}, within(1e-10));
    }

    @Test
    void theLowPassHasItsWorkedStepResponse() {
        DiscreteFilter low = LOW.tustin(0.02);
        low.settle(0);

        double[] response =
                IntStream.rangeClosed(0, 250).mapToDouble(i -> low.next(1)).toArray();

        assertThat(response[50]).isCloseTo(0.2679075, within(1e-7));
        assertThat(response[250]).isCloseTo(0.9599099, within(1e-7));
    }

    @Property(seed = "41", tries = 200)
    void lowPassPlusHighPassIsTheInput(
            @ForAll @DoubleRange(min = -3, max = 4) double logTau,
            @ForAll @DoubleRange(min = -4, max = 1) double logStep,
            @ForAll long seed) {
        DiscreteFilter low =
                TransferFunction.doublePoleLowPass(Math.pow(10, logTau)).tustinAtAnyRate(0);
        DiscreteFilter high =
                TransferFunction.doublePoleHighPass(Math.pow(10, logTau)).tustinAtAnyRate(0);
        Random random = new Random(seed);

        for (int i = 0; i < 300; i++) {
            double input = 100 + random.nextGaussian();
            double step = Math.pow(10, logStep) * (0.5 + random.nextDouble());
            assertThat(low.next(input, step) + high.next(input, step)).isCloseTo(input, within(1e-9));
        }
    }

    @Test
    void theRunningFilterObeysItsPrintedDifferenceEquation() {
        DiscreteFilter filter =
                NOTCH.times(TransferFunction.singlePoleLowPass(0.1)).tustin(0.02, 9);
        filter.settle(0);
        double[] u = new Random(1).doubles(100).toArray();
        double[] y = Arrays.stream(u).map(filter::next).toArray();

        for (int n = 3; n < u.length; n++) {
            double balance = 0;
            for (int k = 0; k <= 3; k++) {
                balance += filter.b()[k] * u[n - k] - filter.a()[k] * y[n - k];
            }
            assertThat(balance).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void preWarpingPutsANotchWhereItBelongs() {
        double hertz = 60 / (2 * Math.PI);

        assertThat(NOTCH.tustin(0.02, hertz).response(hertz).gain()).isLessThan(1e-12);
        assertThat(NOTCH.tustin(0.02).response(hertz).gain()).isGreaterThan(0.4);
        assertThatThrownBy(() -> NOTCH.tustin(0.02, 25)).hasMessageContaining("25 Hz");
    }

    @Test
    void aDoublePoleIsSixDecibelsDownAndAQuarterTurnLateAtItsCorner() {
        Response corner = LOW.response(1 / (2 * Math.PI));

        assertThat(corner.decibels()).isCloseTo(-6.0206, within(1e-4));
        assertThat(corner.phase()).isCloseTo(-Math.PI / 2, within(1e-12));
    }

    @Test
    void aFilterStartsInSteadyStateAndAnIntegratorFromZero() {
        DiscreteFilter low = LOW.tustin(0.02);
        DiscreteFilter integrator =
                TransferFunction.of(new double[] {1}, new double[] {1, 0}).tustin(0.5);

        assertThat(DoubleStream.of(7, 7, 7).map(low::next)).containsExactly(7.0, 7.0, 7.0);
        assertThat(DoubleStream.of(2, 2, 4).map(integrator::next)).containsExactly(0.0, 1.0, 2.5);
    }

    @ParameterizedTest
    @CsvSource({
        "1 2 1, true",
        "1 2 2 1, true",
        "1 1 1 2, false",
        "1 0 1, false",
        "1 -1, false",
        "-1 -1, true",
        "1 3 3 2 1, true",
        "1 2 3 4 5, false"
    })
    void stabilityIsReadFromTheDenominator(String denominator, boolean stable) {
        double[] coefficients = Stream.of(denominator.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(TransferFunction.of(new double[] {1}, coefficients).isStable())
                .isEqualTo(stable);
    }

    @Test
    void anImproperFunctionIsRefused() {
        assertThatThrownBy(() -> TransferFunction.of(new double[] {1, 0}, new double[] {0, 1}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not proper");
    }
}
