package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Opens recordings. */
public final class Recordings {
    private static final int CHUNK = 1 << 16;

    private Recordings() {}

    public static Recording open(Path file) {
        return open(file, ReadOptions.defaults());
    }

    /** Reads several files that share a clock as one recording. No channel is dropped. */
    public static Recording open(List<Path> files, ReadOptions options) {
        return Merger.merge(files.stream().map(file -> open(file, options)).toList());
    }

    /** Reads a whole recording, or throws a {@link BadInputException} that names the file and the cause. */
    public static Recording open(Path file, ReadOptions options) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] chunk = in.readNBytes(CHUNK);
            if (chunk.length == 0) {
                throw new BadInputException("the file is empty; copy it from the device again");
            }
            Optional<Format> detected = Formats.detect(chunk);
            Format format = options.format()
                    .map(Formats::named)
                    .or(() -> detected)
                    .orElseThrow(() ->
                            new BadInputException("not a known kind of recording; name its format with --format"));
            RecordingBuilder recording = new RecordingBuilder(file.toString());
            recording.describe(Recording.FORMAT, format.name());
            Decoder decoder = format.decoder(recording, options);
            for (int length = chunk.length; length > 0; length = in.read(chunk)) {
                decoder.feed(chunk, 0, length);
            }
            decoder.finish();
            return recording.build();
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }
}
