package io.sortie.sim.sensor;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.sim.dynamics.ScenarioTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A sensor with its timing.
 *
 * @param kind the name of its table
 * @param latency each sample tells of a moment this long before its time stamp
 * @param jitter the most by which a sample is early or late
 * @param outage when it gives nothing, in seconds into the flight
 */
record Instrument(
        String kind,
        Sensor sensor,
        List<Channel> channels,
        double rate,
        double latency,
        double jitter,
        Optional<Span> outage) {

    /** The instruments in a device's table. */
    static List<Instrument> readAll(ScenarioTable device, boolean withHead) {
        return Stream.of(
                        read(device, "truth", table -> new TruthSensor(), TruthSensor.channels(withHead), 50, 0),
                        read(device, "imu", Imu::read, Imu.CHANNELS, 50, 0),
                        read(device, "magnetometer", Magnetometer::read, Channels.MAG, 10, 0),
                        read(device, "ahrs", Ahrs::read, Ahrs.CHANNELS, 50, 0),
                        read(device, "vanes", Vanes::read, Vanes.CHANNELS, 50, 0),
                        read(device, "air_data", PitotStatic::read, PitotStatic.CHANNELS, 10, 0),
                        read(device, "gps", Gps::read, Gps.CHANNELS, 1, 0.5))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Instrument> read(
            ScenarioTable device,
            String kind,
            Function<ScenarioTable, Sensor> reader,
            List<Channel> offered,
            double usualRate,
            double usualLatency) {
        return device.subtable(kind, table -> {
            Sensor sensor = reader.apply(table);
            double rate = table.number("rate", Units.HERTZ, usualRate, 0.01, 1000);
            List<Double> outage = table.numbers("outage", 2, Units.SECOND, 0, 1e6);
            if (!outage.isEmpty() && outage.get(0) >= outage.get(1)) {
                throw table.error("outage", "an outage must end after it starts; write it like [120, 150]");
            }
            return new Instrument(
                    kind,
                    sensor,
                    chosen(table, offered),
                    rate,
                    table.number("latency", Units.SECOND, usualLatency, 0, 60),
                    table.number("jitter", Units.SECOND, 0, 0, 0.4 / rate),
                    outage.isEmpty() ? Optional.empty() : Optional.of(new Span(outage.get(0), outage.get(1))));
        });
    }

    private static List<Channel> chosen(ScenarioTable table, List<Channel> offered) {
        List<String> names = offered.stream().map(Channel::name).toList();
        List<String> wanted = table.texts("channels");
        for (String name : wanted) {
            if (!names.contains(name)) {
                throw table.error(
                        "channels", "this sensor has no channel '" + name + "'; " + Spelling.hint(name, names));
            }
        }
        return offered.stream()
                .filter(channel -> wanted.isEmpty() || wanted.contains(channel.name()))
                .toList();
    }
}
