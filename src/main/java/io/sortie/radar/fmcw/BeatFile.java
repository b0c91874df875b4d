package io.sortie.radar.fmcw;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.format.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Stored beat signals: a header with the waveform, then dwell after dwell. docs/radar.md has the layout. */
public final class BeatFile {
    private static final byte[] MAGIC = "SORTBEAT".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 60;
    private static final int STAMP_BYTES = 12;
    private static final int HIGHEST_BEAM = 9999;

    private BeatFile() {}

    /**
     * Whether a file starts as a beat file does.
     *
     * @throws BadInputException when it cannot be read
     */
    public static boolean isBeatFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /**
     * Writes each dwell that {@code source} hands over, which must all have this waveform.
     *
     * @throws BadInputException when the file cannot be written
     * @throws IllegalArgumentException for a dwell of another waveform
     */
    public static void write(Path file, Waveform waveform, Consumer<Consumer<Dwell>> source) {
        OutputFile.write(file, out -> {
            out.write(header(waveform));
            try {
                source.accept(dwell -> append(dwell, waveform, out));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    /**
     * Hands over each whole dwell in the file's order, and notes what is left out.
     *
     * @throws BadInputException when the file cannot be read, is of another version, or has no valid header
     */
    public static void read(Path file, Consumer<Dwell> dwells, Consumer<Note> notes) {
        try (InputStream in = Files.newInputStream(file)) {
            Waveform waveform = waveform(in.readNBytes(HEADER_BYTES), file);
            byte[] bytes = new byte[STAMP_BYTES + Float.BYTES * waveform.sweeps() * waveform.samples()];
            int length = in.readNBytes(bytes, 0, bytes.length);
            for (int number = 1; length > 0; number++) {
                Optional<Dwell> dwell =
                        length == bytes.length ? dwell(littleEndian(bytes), waveform) : Optional.empty();
                String fault = length == bytes.length
                        ? "dwell whose time, beam or samples are not valid numbers"
                        : "the file ends inside a dwell";
                Note skipped = Note.skipped(fault, "dwell " + number);
                dwell.ifPresentOrElse(dwells, () -> notes.accept(skipped));
                length = in.readNBytes(bytes, 0, bytes.length);
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    private static byte[] header(Waveform waveform) {
        return littleEndian(new byte[HEADER_BYTES])
                .put(MAGIC)
                .putInt(VERSION)
                .putInt(waveform.sweeps())
                .putInt(waveform.samples())
                .putDouble(waveform.carrier())
                .putDouble(waveform.bandwidth())
                .putDouble(waveform.sweepRate())
                .putDouble(waveform.sampleRate())
                .putDouble(waveform.maxRange())
                .array();
    }

    private static Waveform waveform(byte[] bytes, Path file) {
        if (bytes.length < HEADER_BYTES || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new BadInputException(
                    file + ": this has no beat file's header; docs/radar.md shows how to write one");
        }
        ByteBuffer header = littleEndian(bytes).position(MAGIC.length);
        int version = header.getInt();
        if (version != VERSION) {
            throw new BadInputException(file + ": this is beat format version " + version + ", and this Sortie reads "
                    + VERSION + "; upgrade Sortie, or check that the file is little-endian");
        }
        int sweeps = header.getInt();
        int samples = header.getInt();
        try {
            return new Waveform(
                    header.getDouble(),
                    header.getDouble(),
                    header.getDouble(),
                    header.getDouble(),
                    header.getDouble(),
                    sweeps,
                    samples);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    private static void append(Dwell dwell, Waveform waveform, OutputStream out) {
        if (!dwell.signal().waveform().equals(waveform)) {
            throw new IllegalArgumentException("a beat file has one waveform");
        }
        try {
            out.write(littleEndian(new byte[STAMP_BYTES])
                    .putDouble(dwell.time())
                    .putInt(dwell.beam())
                    .array());
            byte[] sweep = new byte[Float.BYTES * waveform.samples()];
            for (int k = 0; k < waveform.sweeps(); k++) {
                littleEndian(sweep).asFloatBuffer().put(dwell.signal().sweep(k));
                out.write(sweep);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Dwell> dwell(ByteBuffer bytes, Waveform waveform) {
        double time = bytes.getDouble();
        int beam = bytes.getInt();
        FloatBuffer samples = bytes.asFloatBuffer();
        float[][] sweeps = new float[waveform.sweeps()][waveform.samples()];
        boolean valid = Double.isFinite(time) && beam >= 1 && beam <= HIGHEST_BEAM;
        for (float[] sweep : sweeps) {
            samples.get(sweep);
            for (float sample : sweep) {
                valid &= Float.isFinite(sample);
            }
        }
        return valid ? Optional.of(new Dwell(time, beam, new BeatSignal(waveform, sweeps))) : Optional.empty();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
