package io.sortie.format.phone;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Units;
import io.sortie.format.RowClock;
import io.sortie.format.device.ZUp;
import io.sortie.format.text.Header;
import java.util.List;
import java.util.Locale;

/** HyperIMU's file, whose columns carry the names that the phone's maker gave its sensors. */
final class HyperImu extends TableApp {
    HyperImu() {
        super("hyperimu", "HyperIMU CSV", "timestamp", "accel", "gyro", "magnet");
    }

    @Override
    boolean wrote(Header header) {
        return header.above().stream()
                        .anyMatch(line -> !line.isEmpty() && line.get(0).startsWith("@"))
                && header.names().stream().anyMatch(name -> name.endsWith(".x"));
    }

    @Override
    void map(Columns columns) {
        int stamp = columns.take("timestamp");
        if (stamp >= 0) {
            columns.clock(row -> row.number(stamp) / 1000);
        } else {
            RowClock clock = columns.options
                    .rowClock()
                    .orElseThrow(() -> new BadInputException("it has no timestamp column; give --rate"));
            columns.clock(row -> row.timedBy(clock));
        }
        for (String name : columns.header.names()) {
            String sensor = name.toLowerCase(Locale.ROOT);
            if (sensor.endsWith(".x") && !sensor.matches(".*(uncal|rotation).*")) {
                sensor(columns, sensor, sensor.substring(0, sensor.length() - 1) + "*");
            }
        }
        int latitude = columns.take("GPS.lat");
        int longitude = columns.take("GPS.long", "GPS.lon");
        columns.fix(latitude, longitude, List.of(latitude, longitude), () -> columns.androidHeight("GPS.alt"));
    }

    private static void sensor(Columns columns, String sensor, String pattern) {
        if (sensor.contains("linear")) {
            columns.vector(ZUp.LINEAR_ACCEL, Units.METRE_PER_SECOND_SQUARED, 1, pattern);
        } else if (sensor.contains("gravity")) {
            columns.vector(ZUp.GRAVITY, Units.METRE_PER_SECOND_SQUARED, 1, pattern);
        } else if (sensor.contains("gyro")) {
            columns.vector(Channels.GYRO, Units.RADIAN_PER_SECOND, 1, pattern);
        } else if (sensor.contains("accel")) {
            columns.vector(Channels.ACCEL, Units.METRE_PER_SECOND_SQUARED, 1, pattern);
        } else if (sensor.contains("magnet")) {
            columns.vector(Channels.MAG, Units.MICROTESLA, 1, pattern);
        }
    }
}
