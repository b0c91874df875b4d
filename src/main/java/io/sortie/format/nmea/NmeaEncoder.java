package io.sortie.format.nmea;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.SATELLITES;

import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.Units;
import io.sortie.format.Encoder;
import io.sortie.format.device.Sampler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Writes RMC and GGA at each fix, and HDT with them where there is a true heading. */
final class NmeaEncoder implements Encoder {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final long STEPS_PER_MINUTE = 1_000_000;

    @Override
    public void encode(Recording recording, Frames frames) throws IOException {
        Sampler flight = new Sampler(recording);
        for (Rows row = flight.rows("nmea", LATITUDE); row.next(); ) {
            if (!Double.isNaN(flight.at(row.time(), LONGITUDE))) {
                frames.accept(row.time(), epoch(flight, row.time()).getBytes(StandardCharsets.US_ASCII));
            }
        }
    }

    private static String epoch(Sampler flight, double time) {
        Instant instant = Instant.ofEpochMilli(Math.round(flight.unixTime(time) * 1000));
        String position =
                angle(flight.at(time, LATITUDE), 2, "N", "S") + "," + angle(flight.at(time, LONGITUDE), 3, "E", "W");
        double altitude = flight.at(time, ALTITUDE);
        double heading = flight.at(time, HEADING);
        String rmc = sentence(
                "GPRMC",
                TIME.format(instant),
                "A",
                position,
                number(Units.KNOT.fromSi(flight.groundSpeed(time)), 3),
                number(Math.toDegrees(flight.track(time)), 2),
                DATE.format(instant),
                ",,A");
        String gga = sentence(
                "GPGGA",
                TIME.format(instant),
                position,
                "1",
                number(flight.at(time, SATELLITES), 0),
                number(flight.at(time, HDOP), 2),
                number(altitude, 2),
                "M",
                number(flight.at(time, ALTITUDE_ELLIPSOID) - altitude, 2),
                "M,,");
        return rmc + gga + (Double.isNaN(heading) ? "" : sentence("GPHDT", number(Math.toDegrees(heading), 2), "T"));
    }

    private static String sentence(String... fields) {
        String body = String.join(",", fields);
        return String.format(Locale.ROOT, "$%s*%02X\r\n", body, Sentence.checksum(body));
    }

    private static String number(double value, int decimals) {
        return Double.isNaN(value) ? "" : Decimals.fixed(value, decimals);
    }

    private static String angle(double radians, int digits, String positive, String negative) {
        long steps = Math.round(Math.abs(Math.toDegrees(radians)) * 60 * STEPS_PER_MINUTE);
        long minutes = steps / STEPS_PER_MINUTE;
        return String.format(
                Locale.ROOT,
                "%0" + digits + "d%02d.%06d,%s",
                minutes / 60,
                minutes % 60,
                steps % STEPS_PER_MINUTE,
                radians < 0 ? negative : positive);
    }
}
