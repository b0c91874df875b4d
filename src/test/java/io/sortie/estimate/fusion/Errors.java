package io.sortie.estimate.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import java.util.Arrays;

/** Measures of an estimate for tests, in each channel's own unit. */
public record Errors(Recording truth, Recording estimate, Span span) {
    public static Errors after(double time, Recording truth, Recording estimate) {
        return new Errors(truth, estimate, new Span(time, truth.span().end()));
    }

    public ErrorStatistics statistics(Channel channel, double tolerance) {
        return Comparison.of(truth.series(channel), estimate.series(channel))
                .within(span)
                .statistics(channel.unit().toSi(tolerance));
    }

    public double rms(Channel channel) {
        return channel.unit().fromSi(statistics(channel, 1).rms());
    }

    /** The RMS error over the RMS of the estimator's own sigma. */
    public double inSigmas(Channel channel) {
        double[] sigmas = estimate.series(channel.sigma()).within(span).values();
        return statistics(channel, 1).rms()
                / Math.sqrt(Arrays.stream(sigmas)
                        .map(sigma -> sigma * sigma)
                        .average()
                        .orElseThrow());
    }

    /** Asserts that a causal run on the input up to a time gives exactly the start of the run on all of it. */
    public static void assertCausal(Estimator estimator, Recording input, Recording whole, double cut) {
        Span early = new Span(input.span().start(), cut);
        Recording part = estimator.estimateCausally(input.within(early));
        assertThat(part.channels())
                .containsExactlyInAnyOrderElementsOf(whole.within(early).channels());
        for (Series series : part.allSeries()) {
            Series expected = whole.series(series.channel()).within(early);
            assertThat(series.times()).isEqualTo(expected.times());
            assertThat(series.values()).isEqualTo(expected.values());
        }
    }
}
