package io.sortie.sim.sensor;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Spelling;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.Format;
import io.sortie.format.Formats;
import io.sortie.format.OutputFile;
import io.sortie.format.ReadOptions;
import io.sortie.format.phone.SensorLoggerExport;
import io.sortie.sim.dynamics.ScenarioTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * The file that a device's recording is written to.
 *
 * @param place the device's file and line in the scenario
 */
public record DeviceFile(String name, String format, String place) {
    static final String CSV = "csv";
    private static final Pattern FILE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. +-]{0,99}");

    void check(ScenarioTable table) {
        if (!FILE_NAME.matcher(name).matches()) {
            throw table.error("file", "'" + name + "' is not a plain file name; set 'file' to one like \"phone.csv\"");
        }
        if (endsIn(".zip") && !format.equals("sensor-logger")) {
            throw table.error(
                    "file", "only format = \"sensor-logger\" is written as a zip; end the name in .gz instead");
        }
    }

    static String writable(String format) {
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
    public List<Note> losses(Recording measured) {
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
            notes.add(Note.info(name + " leaves out " + String.join(", ", lost) + ": format '" + format
                    + "' has no place for them"));
        }
        if (!kept.hasCalendarClock()) {
            notes.add(Note.info(name + " has no calendar clock: its times start again from the format's own zero"));
        }
        return notes;
    }

    private Recording readBack(Recording measured) {
        RecordingBuilder kept = new RecordingBuilder(name);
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
        return name.toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private Encoder encoder() {
        return Formats.named(format).encoder().orElseThrow();
    }

    public void write(Recording recording, Path folder) {
        if (endsIn(".zip")) {
            SensorLoggerExport.writeZip(recording, folder.resolve(name));
            return;
        }
        OutputFile.write(folder.resolve(name), out -> {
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
