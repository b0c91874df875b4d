package io.sortie.sim;

import io.sortie.data.Channel;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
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
    static List<Instrument> readAll(Keys device, boolean withHead) {
        return Stream.of(
                        read(device, "truth", keys -> new Reference(withHead), 50, 0),
                        read(device, "imu", Imu::read, 50, 0),
                        read(device, "magnetometer", Magnetometer::read, 10, 0),
                        read(device, "ahrs", Ahrs::read, 50, 0),
                        read(device, "vanes", Vanes::read, 50, 0),
                        read(device, "air_data", AirData::read, 10, 0),
                        read(device, "gps", Gps::read, 1, 0.5))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Instrument> read(
            Keys device, String kind, Function<Keys, Sensor> reader, double usualRate, double usualLatency) {
        return device.table(kind, keys -> {
            Sensor sensor = reader.apply(keys);
            double rate = keys.number("rate", Units.HERTZ, usualRate, 0.01, 1000);
            List<Double> outage = keys.numbers("outage", 2, Units.SECOND, 0, 1e6);
            if (!outage.isEmpty() && outage.get(0) >= outage.get(1)) {
                throw keys.error("outage", "an outage must end after it starts; write it like [120, 150]");
            }
            return new Instrument(
                    kind,
                    sensor,
                    chosen(keys, sensor.channels()),
                    rate,
                    keys.number("latency", Units.SECOND, usualLatency, 0, 60),
                    keys.number("jitter", Units.SECOND, 0, 0, 0.4 / rate),
                    outage.isEmpty() ? Optional.empty() : Optional.of(new Span(outage.get(0), outage.get(1))));
        });
    }

    private static List<Channel> chosen(Keys keys, List<Channel> offered) {
        List<String> names = offered.stream().map(Channel::name).toList();
        List<String> wanted = keys.texts("channels");
        for (String name : wanted) {
            if (!names.contains(name)) {
                throw keys.error(
                        "channels", "this sensor has no channel '" + name + "'; " + Spelling.hint(name, names));
            }
        }
        return offered.stream()
                .filter(channel -> wanted.isEmpty() || wanted.contains(channel.name()))
                .toList();
    }
}
