package io.sortie.compare;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Signals;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    @Test
    void comparing359With1Gives2() {
        Comparison comparison = Comparison.of(Signals.everySecond(HEADING, 359), Signals.everySecond(HEADING, 1));
        assertThat(comparison.errors().value(0)).isCloseTo(degrees(2), within(1e-12));
    }

    /** Errors 1, -2, 3, 0, 8: squares sum to 78, and the 95th percentile lies 0.8 of the way from 3 to 8. */
    @Test
    void statisticsMatchThoseWorkedOutByHand() {
        ErrorStatistics errors = Comparison.of(
                        Signals.everySecond(IAS, 10, 10, 10, 10, 10), Signals.everySecond(IAS, 11, 8, 13, 10, 18))
                .statistics(Tolerance.of(3).withGoal(1));
        assertThat(new double[] {
                    errors.n(),
                    errors.bias(),
                    errors.std(),
                    errors.rms(),
                    errors.min(),
                    errors.max(),
                    errors.p95(),
                    errors.peakToPeak(),
                    errors.within(),
                    errors.withinGoal()
                })
                .containsExactly(
                        new double[] {5, 2, Math.sqrt(11.6), Math.sqrt(15.6), -2, 8, 7, 10, 80, 40}, within(1e-12));
        assertThat(errors.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(new double[] {
                    errors.flipped().bias(),
                    errors.flipped().min(),
                    errors.flipped().max()
                })
                .containsExactly(-2, -8, 2);
    }

    @Test
    void anErrorOnTheLimitIsInside() {
        Series truth = Signals.sampled(ROLL, 0, 100, 1, time -> degrees(time / 10));
        assertThat(Comparison.of(truth, Signals.sampled(ROLL, 0, 100, 1, time -> degrees(time / 10 + 5)))
                        .statistics(degrees(5))
                        .within())
                .isEqualTo(100);
    }

    @Test
    void truthIsNeverInterpolatedAcrossAGap() {
        Series truth = Signals.sampled(IAS, 0, 30, 1, time -> time > 10 && time < 20 ? Double.NaN : 0);
        assertThat(Comparison.of(truth, Signals.sampled(IAS, 0.5, 29.5, 1, time -> 1))
                        .statistics(2)
                        .n())
                .isEqualTo(20);
    }

    @Test
    void noDataIsNeverAPass() {
        Series truth = Signals.everySecond(IAS, 1, 2);
        assertThat(Comparison.of(truth, truth.shifted(100)).statistics(2).verdict())
                .isEqualTo(Verdict.NO_DATA);
        assertThat(Verdict.worst(List.of(Verdict.PASS, Verdict.NO_DATA)).isFailure())
                .isTrue();
    }

    @Test
    void exceedancesAreTheRunsOutside() {
        Comparison comparison = Comparison.ofTarget(0, Signals.everySecond(IAS, 0, 3, -3, 0, 0, 5));
        assertThat(comparison.exceedances(Tolerance.of(2))).containsExactly(new Span(1, 2), new Span(5, 5));
    }

    @Test
    void unlikeQuantitiesAreRefused() {
        assertThatThrownBy(() -> Comparison.of(Signals.everySecond(IAS, 1), Signals.everySecond(ROLL, 1)))
                .hasMessageContaining("different kinds");
    }

    /** An AR(1) process of unit innovations has a mean of variance 1 / (n (1 - φ)²). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.99})
    void theIntervalOnTheBiasAllowsForAutocorrelation(double memory) {
        Random random = new Random(7);
        int n = 10_000;
        int trials = 200;
        int covered = 0;
        double margins = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] errors = new double[n];
            for (int i = 1; i < n; i++) {
                errors[i] = memory * errors[i - 1] + random.nextGaussian();
            }
            double margin = MeanInterval.halfWidth(errors);
            covered += Math.abs(Arrays.stream(errors).sum() / n) <= margin ? 1 : 0;
            margins += margin;
        }
        assertThat(margins / trials).isCloseTo(1.96 / (Math.sqrt(n) * (1 - memory)), withinPercentage(10));
        assertThat(100.0 * covered / trials).isBetween(90.0, 99.0);
    }
}
