package io.sortie.link;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.Format;
import io.sortie.format.Formats;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.capture.TableText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Plays a file byte for byte, as its device wrote it. Its format's decoder, run alongside, tells when each part is due. */
public final class OwnBytes implements Player.Script {
    private static final int BINARY_PIECE_BYTES = 64;
    private static final int HEAD_BYTES = 1 << 18;

    private final Path file;
    private final Format format;
    private final ReadOptions options;
    private final boolean text;
    private double newest = Double.NaN;

    private OwnBytes(Path file, Format format, ReadOptions options, boolean text) {
        this.file = file;
        this.format = format;
        this.options = options;
        this.text = text;
    }

    /**
     * Empty where the file is no stream: a folder, an archive, text that is all one line, or a log that is read only whole.
     *
     * @param recording the file as it was read with these options
     * @throws BadInputException if the file cannot be read
     */
    public static Optional<Player.Script> of(Path file, Recording recording, ReadOptions options) {
        String format = recording.facts().get(Recording.FORMAT);
        if (format == null || !Files.isRegularFile(file)) {
            return Optional.empty();
        }
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
        String opening = new String(head, StandardCharsets.ISO_8859_1);
        boolean text = TableText.isText(head);
        if (opening.startsWith("PK")
                || opening.startsWith("\037\213")
                || (text && opening.lines().count() < 2)) {
            return Optional.empty();
        }
        double step = recording.allSeries().stream()
                .mapToDouble(Series::medianStep)
                .filter(Double::isFinite)
                .min()
                .orElse(1);
        ReadOptions live = options.withArrivalClock(RowClock.steady(1 / step));
        RecordingBuilder trial = new RecordingBuilder("");
        Formats.named(format).decoder(trial, live).feed(head, 0, head.length);
        return trial.snapshot().isEmpty() && !text
                ? Optional.empty()
                : Optional.of(new OwnBytes(file, Formats.named(format), live, text));
    }

    @Override
    public void run(Encoder.Frames frames) throws IOException {
        Decoder decoder = format.decoder(new Clock(), options);
        ByteArrayOutputStream piece = new ByteArrayOutputStream();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] block = in.readNBytes(HEAD_BYTES); block.length > 0; block = in.readNBytes(HEAD_BYTES)) {
                int start = 0;
                for (int end = 1; end <= block.length; end++) {
                    if (text ? endsLine(block, end) : end % BINARY_PIECE_BYTES == 0) {
                        piece.write(block, start, end - start);
                        start = end;
                        send(piece, decoder, frames);
                    }
                }
                piece.write(block, start, block.length - start);
            }
        }

        send(piece, decoder, frames);
    }

    private static boolean endsLine(byte[] block, int end) {
        return block[end - 1] == '\n' || (block[end - 1] == '\r' && end < block.length && block[end] != '\n');
    }

    private void send(ByteArrayOutputStream piece, Decoder decoder, Encoder.Frames frames) throws IOException {
        byte[] bytes = piece.toByteArray();
        piece.reset();
        decoder.feed(bytes, 0, bytes.length);
        frames.accept(newest, bytes);
    }

    private final class Clock implements SampleSink {
        @Override
        public void add(Channel channel, double time, double value) {
            newest = time;
        }

        @Override
        public void note(Note note) {}
    }
}
