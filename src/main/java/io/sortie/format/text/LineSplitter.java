package io.sortie.format.text;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a stream of bytes into lines, whatever its encoding and line ends. A text format's decoder is one of these with
 * the format's own {@link LineHandler}.
 *
 * <p>Byte-order marks are dropped. A few NUL bytes count as a space; a long run, which a power cut leaves, tears the line.
 */
public final class LineSplitter implements Decoder {
    /** In bytes. A longer line is skipped as damage. */
    public static final int LONGEST_LINE = 1 << 20;

    /** A file with a line this long is no text at all, and is refused. */
    private static final long HOPELESS_LINE_BYTES = 16L << 20;

    /** Up to this many NUL bytes pad a field; more stand for data that was never written. */
    private static final int MOST_PADDING_BYTES = 32;

    private static final byte DOS_END_OF_FILE = 0x1A;
    private static final byte ESCAPE = 0x1B;
    private static final int STRAY_CONTROLS = 8;

    private final SampleSink sink;
    private final LineHandler handler;
    private final Line line = new Line();
    private final Decoder input = new Utf8Input(new Decoder() {
        @Override
        public void feed(byte[] bytes, int offset, int length) {
            scan(bytes, offset, offset + length);
        }

        @Override
        public void finish() {
            end();
        }
    });

    private byte[] partial = new byte[256];
    private long partialLength;
    private long number = 1;
    private long nuls;
    private byte lastBreak = '\n';

    /** The sink hears of what is skipped. */
    public LineSplitter(SampleSink sink, LineHandler handler) {
        this.sink = sink;
        this.handler = handler;
    }

    /** The lines in the first bytes of an input, for recognising its format. The first and last may be partial. */
    public static List<String> lines(byte[] head) {
        List<String> lines = new ArrayList<>();
        split(head, line -> lines.add(line.text()));
        return lines;
    }

    /** Whether the first bytes of an input have too many control characters for text. NULs do not count. */
    public static boolean isBinary(byte[] head) {
        int controls = 0;
        for (byte next : Utf8Input.of(head)) {
            controls += next > 0 && next < ' ' && (next < '\t' || next > '\r') && next != ESCAPE ? 1 : 0;
        }
        // Random bytes have one in ten; a few may precede a device's first line.
        return controls > STRAY_CONTROLS + head.length / 50;
    }

    static void split(byte[] head, LineHandler handler) {
        LineSplitter splitter = new LineSplitter(new RecordingBuilder(""), handler);
        splitter.feed(head, 0, head.length);
        splitter.finish();
    }

    @Override
    public void feed(byte[] bytes, int offset, int length) {
        input.feed(bytes, offset, length);
    }

    @Override
    public void finish() {
        input.finish();
    }

    private void end() {
        boolean marked = partialLength > 0
                && partialLength <= LONGEST_LINE
                && partial[(int) partialLength - 1] == DOS_END_OF_FILE;
        if (marked) {
            partialLength--;
        }
        deliverPartial(!marked);
        if (nuls > 0) {
            endNuls();
        }
        handler.finish();
    }

    private void scan(byte[] bytes, int from, int to) {
        int start = from;
        while (start < to) {
            if (nuls > 0 && bytes[start] != 0) {
                endNuls();
            }
            int at = nextBreak(bytes, start, to);
            if (at == to) {
                keep(bytes, start, to);
                return;
            }
            boolean afterReturn = at == start && partialLength == 0 && lastBreak == '\r';
            lastBreak = bytes[at];
            if (lastBreak == 0) {
                keep(bytes, start, at);
                nuls++;
            } else {
                endLine(bytes, start, at);
                number += afterReturn && lastBreak == '\n' ? 0 : 1;
            }
            start = at + 1;
        }
    }

    private void endLine(byte[] bytes, int from, int to) {
        if (partialLength > 0) {
            keep(bytes, from, to);
            deliverPartial(false);
        } else {
            deliver(bytes, from, to, false);
        }
    }

    private void endNuls() {
        sink.note(Note.skipped("run of NUL bytes", "line " + number));
        if (nuls > MOST_PADDING_BYTES) {
            deliverPartial(true);
        } else if (partialLength > 0) {
            keep(new byte[] {' '}, 0, 1);
        }
        nuls = 0;
    }

    /** Also notices quotes on the way, which spares a table a second pass over each line. */
    private int nextBreak(byte[] bytes, int from, int to) {
        for (int at = skipPrintable(bytes, from, to); at < to; at = skipPrintable(bytes, at + 1, to)) {
            if (bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == 0) {
                return at;
            }
            line.maybeQuoted |= bytes[at] == '"';
        }
        return to;
    }

    /** Passes over bytes above CR other than quotes, eight at a time. */
    private static int skipPrintable(byte[] bytes, int from, int to) {
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = PackedBytes.at(bytes, at);
            long quotes = word ^ (PackedBytes.EACH_BYTE * '"');
            long low = ((word - PackedBytes.EACH_BYTE * ('\r' + 1)) | (quotes - PackedBytes.EACH_BYTE))
                    & ~word
                    & (PackedBytes.EACH_BYTE << 7);
            if (low != 0) {
                return at + Long.numberOfTrailingZeros(low) / Byte.SIZE;
            }
        }
        return at;
    }

    private void keep(byte[] bytes, int from, int to) {
        long length = partialLength + to - from;
        refuseIfHopeless(length);
        if (length <= LONGEST_LINE) {
            if (length > partial.length) {
                partial = Arrays.copyOf(partial, (int) (2 * length));
            }
            System.arraycopy(bytes, from, partial, (int) partialLength, to - from);
        }
        partialLength = length;
    }

    private void refuseIfHopeless(long length) {
        if (length > HOPELESS_LINE_BYTES) {
            throw new BadInputException("line " + number + " runs past the limit of " + (LONGEST_LINE >> 20)
                    + " MB with no line end; check that this is a text recording");
        }
    }

    private void deliverPartial(boolean torn) {
        int length = (int) partialLength;
        partialLength = 0;
        deliver(partial, 0, length, torn);
    }

    private void deliver(byte[] bytes, int from, int to, boolean torn) {
        if (to - from > LONGEST_LINE) {
            refuseIfHopeless(to - from);
            sink.note(Note.skipped("line longer than the limit of " + (LONGEST_LINE >> 20) + " MB", "line " + number));
            return;
        }
        int start = from;
        // Files joined end to end have a byte-order mark at each seam.
        while (to - start >= 3
                && bytes[start] == (byte) 0xEF
                && bytes[start + 1] == (byte) 0xBB
                && bytes[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        if (start < to) {
            line.bytes = bytes;
            line.start = start;
            line.end = to;
            line.number = number;
            line.torn = torn;
            handler.line(line);
        }
        line.maybeQuoted = false;
    }
}
