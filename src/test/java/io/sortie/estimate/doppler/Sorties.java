package io.sortie.estimate.doppler;

import io.sortie.card.sweep.Trial;
import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.radar.Flights;
import io.sortie.radar.RadarSimulator;
import java.util.List;

/** Simulating and navigating, with settings as KEY=VALUE words. */
final class Sorties {
    private Sorties() {}

    static RadarSimulator.Result simulate(Recording flight, String... settings) {
        return new RadarSimulator(flight, Flights.settings(settings)).run();
    }

    static Recording navigate(Recording measured, String... settings) {
        return DopplerNavigation.TYPE.create(Flights.settings(settings)).estimate(measured);
    }

    static ErrorStatistics errors(Recording truth, Recording estimate, Channel channel) {
        return Comparison.of(truth.series(channel), estimate.series(channel)).statistics(Tolerance.NONE);
    }

    static double rms(Recording truth, Recording estimate, Channel channel) {
        return errors(truth, estimate, channel).rms();
    }

    static double positionError(Recording truth, Recording estimate) {
        return Trial.of("", truth, estimate).positionError();
    }

    static Recording without(Recording recording, String... channels) {
        return recording.withSeries(recording.allSeries().stream()
                .filter(series -> !List.of(channels).contains(series.channel().name()))
                .toList());
    }
}
