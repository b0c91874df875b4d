package io.sortie.format.phone;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.MAG_X;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.STATIC_PRESSURE;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.Series;
import io.sortie.format.Encoder;
import io.sortie.format.OutputFile;
import io.sortie.format.device.Sampler;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a recording as Sensor Logger does on an Android phone that lies screen up with its top edge forward. */
public final class SensorLoggerExport {
    /** Seconds of data in a pushed body. */
    private static final double BODY_SECONDS = 0.2;

    private static final List<String> XYZ = List.of("z", "y", "x");
    private static final List<Sensor> SENSORS = List.of(
            new Sensor(
                    "TotalAcceleration",
                    ACCEL_X,
                    XYZ,
                    (flight, time) -> phoneAxes(flight.vector(time, Channels.ACCEL), 4)),
            new Sensor("Gyroscope", ROLL_RATE, XYZ, (flight, time) -> phoneAxes(flight.vector(time, Channels.GYRO), 6)),
            new Sensor(
                    "Magnetometer",
                    MAG_X,
                    XYZ,
                    (flight, time) ->
                            phoneAxes(flight.vector(time, Channels.MAG).times(1e6), 3)),
            new Sensor("Orientation", ROLL, List.of("qz", "qy", "qx", "qw"), SensorLoggerExport::orientation),
            new Sensor(
                    "Barometer",
                    STATIC_PRESSURE,
                    List.of("pressure"),
                    (flight, time) -> texts(4, flight.at(time, STATIC_PRESSURE) / 100)),
            new Sensor(
                    "Location",
                    LATITUDE,
                    List.of("speed", "bearing", "altitude", "altitudeAboveMeanSeaLevel", "longitude", "latitude"),
                    SensorLoggerExport::location));

    private SensorLoggerExport() {}

    /** The app's zip of one table for each sensor. The same recording always gives the same bytes. */
    public static void writeZip(Recording recording, Path file) {
        OutputFile.write(file, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            start(zip, "Metadata.csv");
            zip.write(utf8("version,device name,platform,standardisation\n3,Sortie,android,false"));
            Sampler flight = new Sampler(recording);
            double first = recording.span().start();
            for (Sensor sensor : SENSORS) {
                Series leading = recording.find(sensor.leading()).orElse(null);
                if (leading == null) {
                    continue;
                }
                start(zip, sensor.name() + ".csv");
                StringBuilder table =
                        new StringBuilder("time,seconds_elapsed," + String.join(",", sensor.fields()) + "\n");
                for (double time : leading.times()) {
                    table.append(nanoseconds(flight, time)).append(',').append(Decimals.fixed(time - first, 4));
                    sensor.values()
                            .apply(flight, time)
                            .forEach(value -> table.append(',').append(value));
                    table.append('\n');
                }
                zip.write(utf8(table.toString()));
            }
            zip.finish();
        });
    }

    /** Each frame is one JSON body, sent at the time of its last sample. */
    static void push(Recording recording, Encoder.Frames frames) throws IOException {
        Sampler flight = new Sampler(recording);
        Rows row = flight.rows(
                "sensor-logger", SENSORS.stream().map(Sensor::leading).toArray(Channel[]::new));
        boolean more = row.next();
        for (int message = 0; more; message++) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            double first = row.time();
            double last = first;
            try (JsonGenerator json = JsonRecords.JSON.createGenerator(body)) {
                json.writeStartObject();
                json.writeNumberField("messageId", message);
                json.writeStringField("sessionId", "sortie");
                json.writeStringField("deviceId", "sortie");
                json.writeArrayFieldStart("payload");
                for (; more && row.time() - first < BODY_SECONDS; more = row.next()) {
                    last = row.time();
                    for (Sensor sensor : SENSORS) {
                        if (row.has(sensor.leading())) {
                            record(json, sensor, flight, last);
                        }
                    }
                }
                json.writeEndArray();
                json.writeEndObject();
            }
            frames.accept(last, body.toByteArray());
        }
    }

    private static void record(JsonGenerator json, Sensor sensor, Sampler flight, double time) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", sensor.name().toLowerCase(Locale.ROOT));
        json.writeNumberField("time", nanoseconds(flight, time));
        json.writeObjectFieldStart("values");
        List<String> values = sensor.values().apply(flight, time);
        for (int i = 0; i < values.size(); i++) {
            json.writeFieldName(sensor.fields().get(i));
            json.writeNumber(values.get(i).isEmpty() ? "null" : values.get(i));
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static List<String> orientation(Sampler flight, double time) {
        Rotation q = flight.zUpAttitude(time);
        return texts(7, q.z(), q.y(), q.x(), q.w());
    }

    private static List<String> location(Sampler flight, double time) {
        List<String> values = new ArrayList<>(texts(
                3,
                flight.groundSpeed(time),
                Math.toDegrees(flight.track(time)),
                flight.at(time, ALTITUDE_ELLIPSOID),
                flight.at(time, ALTITUDE)));
        values.addAll(texts(8, Math.toDegrees(flight.at(time, LONGITUDE)), Math.toDegrees(flight.at(time, LATITUDE))));
        return values;
    }

    private static List<String> phoneAxes(Vector3 body, int decimals) {
        Vector3 phone = ZUp.swap(body);
        return texts(decimals, phone.z(), phone.y(), phone.x());
    }

    private static List<String> texts(int decimals, double... values) {
        return DoubleStream.of(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : Decimals.fixed(value, decimals))
                .toList();
    }

    private static long nanoseconds(Sampler flight, double time) {
        return Math.round(flight.unixTime(time) * 1e6) * 1000;
    }

    private static void start(ZipOutputStream zip, String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** A sensor has a record at each sample of its leading channel. */
    private record Sensor(
            String name, Channel leading, List<String> fields, BiFunction<Sampler, Double, List<String>> values) {}
}
