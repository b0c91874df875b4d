package io.sortie.sim;

import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Flies scenarios written in a test. */
final class Flown {
    /** Every true channel at the simulator's own step. */
    static final String TRUTH = "\n[device.truth.truth]\nrate = 100\n";

    private Flown() {}

    static Simulation fly(String scenario) {
        return Scenario.parse(scenario, "test.toml").run();
    }

    static Recording truth(String scenario) {
        return onFlightClock(fly(scenario + TRUTH), "truth");
    }

    /** With times in seconds into a flight that has the default start. */
    static Recording onFlightClock(Simulation flight, String device) {
        return flight.recording(device)
                .shifted(-Instant.parse("2024-06-01T10:00:00Z").getEpochSecond());
    }

    static double last(Series series) {
        return series.value(series.size() - 1);
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Each measurement minus the truth {@code latency} seconds before it. */
    static double[] errors(Series measured, Series truth, double latency) {
        return IntStream.range(0, measured.size())
                .mapToDouble(i ->
                        measured.channel().difference(measured.value(i), truth.valueAt(measured.time(i) - latency)))
                .filter(Double::isFinite)
                .toArray();
    }
}
