package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.format.bno055.Bno055Format;
import io.sortie.format.bno055.RegisterFormat;
import io.sortie.format.capture.CaptureFormat;
import io.sortie.format.csv.CsvFormat;
import io.sortie.format.das.DasFormat;
import io.sortie.format.garmin.GarminFormat;
import io.sortie.format.hud.HudFormat;
import io.sortie.format.mavlink.MavlinkFormat;
import io.sortie.format.nmea.NmeaFormat;
import io.sortie.format.novatel.NovatelFormat;
import io.sortie.format.phone.PhoneFormats;
import io.sortie.format.px4.UlogFormat;
import io.sortie.format.xplane.XplaneFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The registry of formats. */
public final class Formats {
    /** Of formats that match equally well, the earlier wins. */
    private static final List<Format> ALL = registry();

    private Formats() {}

    private static List<Format> registry() {
        List<Format> formats = new ArrayList<>();
        formats.add(NovatelFormat.BINARY);
        formats.add(NovatelFormat.ASCII);
        formats.add(new UlogFormat());
        formats.add(new MavlinkFormat());
        formats.add(new HudFormat());
        formats.add(new NmeaFormat());
        formats.add(XplaneFormat.TEXT);
        formats.add(XplaneFormat.packets(9));
        formats.add(XplaneFormat.packets(10));
        formats.add(XplaneFormat.packets(11));
        formats.add(XplaneFormat.packets(12));
        formats.add(new Bno055Format());
        formats.add(new CsvFormat());
        formats.add(new DasFormat());
        formats.add(new GarminFormat());
        formats.add(PhoneFormats.SENSOR_LOGGER);
        formats.add(PhoneFormats.SENSOR_LOGGER_ANDROID);
        formats.add(PhoneFormats.SENSOR_LOGGER_IOS);
        formats.add(PhoneFormats.PHYPHOX);
        formats.add(PhoneFormats.PHYSICS_TOOLBOX);
        formats.add(PhoneFormats.SENSORLOG);
        formats.add(PhoneFormats.PHONE_REPORT);
        formats.add(PhoneFormats.ANDROSENSOR);
        formats.add(PhoneFormats.HYPERIMU);
        formats.add(PhoneFormats.GNSS_LOGGER);
        formats.add(PhoneFormats.SENSORSTREAM);
        formats.add(new RegisterFormat());
        formats.add(new CaptureFormat());
        return List.copyOf(formats);
    }

    public static List<Format> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(Format::name).toList();
    }

    public static Format named(String name) {
        return ALL.stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no format '" + name + "'; " + Spelling.hint(name, names())));
    }

    /** The format that best matches the first bytes of an input. */
    public static Optional<Format> detect(byte[] head) {
        Format best = null;
        Format.Match bestMatch = Format.Match.NO;
        for (Format format : ALL) {
            Format.Match match = format.recognise(head);
            if (match.compareTo(bestMatch) > 0) {
                best = format;
                bestMatch = match;
            }
        }
        return Optional.ofNullable(best);
    }
}
