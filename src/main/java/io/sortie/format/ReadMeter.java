package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;
import java.util.zip.ZipException;

/** The read of one file or folder: how far it has come, and how much it may unpack. */
final class ReadMeter {
    /** How many bytes a format may look at to recognise its own. */
    static final int HEAD_BYTES = 1 << 16;

    /** Enough for the longest header and a row. */
    static final int LONG_HEAD_BYTES = 3 << 20;

    private static final int CHUNK_BYTES = 1 << 18;

    /** Recordings pack by 5 to 30; only filler packs by hundreds. */
    private static final int MOST_PACKING = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 16L << 20;
    private static final long MOST_UNPACKED_BYTES = 64L << 30;

    private final String task;
    private final Progress progress;
    private long expected;
    private long done;
    private long allowed = ALWAYS_ALLOWED_BYTES;
    private long unpacked;

    ReadMeter(String name, Progress progress) {
        task = "reading " + name;
        this.progress = progress;
    }

    /** Adds to the bytes that make the whole job. */
    void expect(long bytes) {
        expected += Math.max(0, bytes);
    }

    /** Lets this many bytes on disk unpack. */
    void allowFor(long bytes) {
        allowed = Math.min(MOST_UNPACKED_BYTES, allowed + MOST_PACKING * bytes);
    }

    /** A stream whose bytes count as progress. */
    InputStream counted(InputStream in) {
        return watched(in, count -> {
            done += count;
            if (expected > 0) {
                progress.report(task, Math.min(1, (double) done / expected));
            }
        });
    }

    /** A stream whose bytes count as unpacked. */
    InputStream limited(InputStream in) {
        return watched(in, count -> {
            unpacked += count;
            checkRoomFor(0);
        });
    }

    void checkRoomFor(long bytes) {
        if (unpacked + bytes > allowed) {
            throw new OverLimit("it unpacks to more than the limit of " + MOST_PACKING + " times its size or "
                    + (MOST_UNPACKED_BYTES >> 30) + " GB; if it is a real recording, unpack it first");
        }
    }

    /** A stream from disk. What it may unpack grows as it is read, so that filler is refused at its start. */
    InputStream earning(InputStream in) {
        return watched(in, this::allowFor);
    }

    static InputStream watched(InputStream in, IntConsumer counts) {
        return new FilterInputStream(in) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                counts.accept(Math.max(0, count));
                return count;
            }

            // GZIPInputStream looks for a further member only if bytes are available, which a pipe cannot promise.
            @Override
            public int available() {
                return 1;
            }
        };
    }

    static void feed(InputStream in, Decoder decoder) throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
            decoder.feed(chunk, 0, length);
        }
        decoder.finish();
    }

    static BadInputException failure(String name, IOException cause) {
        if (cause instanceof ZipException || cause instanceof EOFException) {
            String detail = cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")";
            return new BadInputException(
                    name + ": the archive is damaged, incomplete or encrypted" + detail
                            + "; copy it again, or unpack it first",
                    cause);
        }
        return BadInputException.of(name, cause);
    }

    /** Ends the whole read, where another fault would only skip one file of several. */
    static final class OverLimit extends BadInputException {
        private static final long serialVersionUID = 1L;

        OverLimit(String message) {
            super(message);
        }
    }
}
