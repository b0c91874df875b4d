package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.Format;
import io.sortie.format.Formats;
import io.sortie.format.OutputFile;
import io.sortie.format.ReadOptions;
import io.sortie.format.phone.SensorLoggerExport;
import io.sortie.format.toml.TomlText;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Instruments that share a mount, a clock and a file.
 *
 * @param place the scenario's file and line
 * @param mount from the device's axes to those of what carries it
 * @param clockError seconds by which its clock is ahead
 */
record Device(
        String name,
        String place,
        String file,
        String format,
        Carrier carrier,
        Rotation mount,
        double clockError,
        List<Instrument> instruments) {
    private static final String CSV = "csv";
    private static final Pattern FILE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. +-]{0,99}");

    enum Carrier {
        AIRFRAME,
        HEAD
    }

    static Device read(String name, Keys keys, boolean withHead) {
        String format = keys.parsed("format", Device::writable).orElse(CSV);
        Vector3 mount = keys.vector("mount", Units.DEGREE, 360);
        Device device = new Device(
                name,
                keys.place(),
                keys.text("file").orElse(name + "." + format),
                format,
                keys.choice("on", Carrier.class).orElse(Carrier.AIRFRAME),
                Rotation.ofEuler(mount.x(), mount.y(), mount.z()),
                keys.number("clock_error", Units.SECOND, 0, -86_400, 86_400),
                Instrument.readAll(keys, withHead));
        keys.finish();
        device.check(keys, withHead);
        return device;
    }

    private void check(Keys keys, boolean withHead) {
        if (!FILE_NAME.matcher(file).matches()) {
            throw keys.error("file", "'" + file + "' is not a plain file name; set 'file' to one like \"phone.csv\"");
        }
        if (endsIn(".zip") && !format.equals("sensor-logger")) {
            throw keys.error(
                    "file", "only format = \"sensor-logger\" is written as a zip; end the name in .gz instead");
        }
        if (carrier == Carrier.HEAD && !withHead) {
            throw keys.error("on", "the scenario has no head; add a [head] table");
        }
        if (instruments.isEmpty()) {
            throw new BadInputException(
                    place + ": this device has no sensor; add a table such as [device." + TomlText.key(name) + ".gps]");
        }
        Map<Channel, String> givers = new HashMap<>();
        for (Instrument instrument : instruments) {
            for (Channel channel : instrument.channels()) {
                String other = givers.put(channel, instrument.kind());
                if (other != null) {
                    throw keys.error(
                            instrument.kind(),
                            "both " + other + " and " + instrument.kind() + " give '" + channel
                                    + "'; list 'channels' for one of them, or move it to another device");
                }
            }
        }
    }

    private static String writable(String format) {
        List<String> writable = Formats.all().stream()
                .filter(known -> known.encoder().isPresent())
                .map(Format::name)
                .toList();
        if (!writable.contains(format)) {
            throw new BadInputException(
                    "Sortie cannot write format '" + format + "'; " + Spelling.hint(format, writable));
        }
        return format;
    }

    /** What its format has no room for, found by reading it back. */
    List<Note> losses(Recording measured) {
        if (format.equals(CSV) || measured.isEmpty()) {
            return List.of();
        }
        Recording kept = readBack(measured);
        if (kept.isEmpty()) {
            throw new BadInputException(place + ": format '" + format
                    + "' holds none of this device's channels; use another format or sensor");
        }
        List<Note> notes = new ArrayList<>();
        List<String> lost = measured.channelNames().stream()
                .filter(channel -> kept.find(channel).isEmpty())
                .toList();
        if (!lost.isEmpty()) {
            notes.add(Note.info(file + " leaves out " + String.join(", ", lost) + ": format '" + format
                    + "' has no place for them"));
        }
        if (!kept.hasCalendarClock()) {
            notes.add(Note.info(file + " has no calendar clock: its times start again from the format's own zero"));
        }
        return notes;
    }

    private Recording readBack(Recording measured) {
        RecordingBuilder kept = new RecordingBuilder(file);
        Decoder decoder = Formats.named(format).decoder(kept, ReadOptions.defaults());
        try {
            encoder().encode(measured, (time, bytes) -> decoder.feed(bytes, 0, bytes.length));
            decoder.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BadInputException e) {
            throw e.at(place);
        }
        return kept.build();
    }

    private boolean endsIn(String extension) {
        return file.toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private Encoder encoder() {
        return Formats.named(format).encoder().orElseThrow();
    }

    void write(Recording recording, Path folder) {
        if (endsIn(".zip")) {
            SensorLoggerExport.writeZip(recording, folder.resolve(file));
            return;
        }
        OutputFile.write(folder.resolve(file), out -> {
            if (endsIn(".gz")) {
                try (OutputStream packed = new BufferedOutputStream(new GZIPOutputStream(out), 1 << 16)) {
                    encoder().write(recording, packed);
                }
            } else {
                encoder().write(recording, out);
            }
        });
    }
}
