package io.sortie.plausibility;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.sim.Scenario;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A simulated flight, and ways to spoil one that owe nothing to {@link Correction}. */
public final class Spoiled {
    private static final String SCENARIO = """
            [start]
            latitude = 47
            longitude = 8
            altitude = "5000 ft"
            heading = 20
            speed = "100 kt"
            [wind]
            from = 250
            speed = "12 kt"
            turbulence = "1 kt"
            [device.das]
            file = "das.csv"
            [device.das.truth]
            rate = 10
            channels = ["roll", "pitch", "heading", "climb_rate", "ias", "vel_north", "vel_east"]
            [device.das.imu]
            rate = 50
            gyro_noise = 0.2
            gyro_bias = [0.6, -0.4, 0.3]
            vibration = 1
            [device.das.gps]
            latency = 0.3
            channels = ["latitude", "longitude", "altitude", "ground_speed", "track"]
            [[leg]]
            duration = 10
            [[leg]]
            bank = 30
            turn = 200
            [[leg]]
            climb = "900 ft/min"
            duration = 35
            [[leg]]
            climb = 0
            bank = -35
            turn = -270
            [[leg]]
            climb = "-900 ft/min"
            duration = 35
            [[leg]]
            climb = 0
            bank = 25
            duration = 10
            [[leg]]
            bank = -25
            duration = 10
            [[leg]]
            bank = 25
            duration = 10
            [[leg]]
            duration = 30
            """;

    private Spoiled() {}

    /** About four minutes of turns, a climb and a descent, in a gusty wind and with a noisy IMU and GPS. */
    public static Recording flight(long seed) {
        return Scenario.parse(SCENARIO, "flight").run(seed).recording("das");
    }

    public static Recording scaled(Recording flight, double factor, Channel... channels) {
        Recording spoiled = flight;
        for (Channel channel : channels) {
            spoiled = changed(spoiled, channel, value -> factor * value);
        }
        return spoiled;
    }

    static Recording changed(Recording flight, Channel channel, DoubleUnaryOperator change) {
        return flight.with(flight.series(channel).map(channel, (time, value) -> change.applyAsDouble(value)));
    }

    static Recording swapped(Recording flight, Channel one, Channel other) {
        return flight.with(flight.series(one).as(other))
                .with(flight.series(other).as(one));
    }

    /** With a clock that begins at nought, as most loggers have. */
    static Recording undated(Recording flight) {
        return flight.shifted(-flight.span().start());
    }

    public static Recording clocked(Recording flight, double factor) {
        return flight.withSeries(flight.allSeries().stream()
                .map(series -> Series.of(
                        series.channel(),
                        DoubleStream.of(series.times())
                                .map(time -> factor * time)
                                .toArray(),
                        series.values()))
                .toList());
    }
}
