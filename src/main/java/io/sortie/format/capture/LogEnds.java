package io.sortie.format.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * The two ends of a log, kept in memory against the loss of its drive: the opening, which has the headers that tables
 * send only once, and the latest bytes, which the drive may have taken and never stored.
 */
final class LogEnds {
    private final byte[] opening;
    private final byte[] latest;
    private long size;

    LogEnds(int openingBytes, int latestBytes) {
        opening = new byte[openingBytes];
        latest = new byte[latestBytes];
    }

    /** Of the whole log. */
    long size() {
        return size;
    }

    /** Where the part that is not kept begins. */
    long middleStart() {
        return Math.min(size, opening.length);
    }

    long middleEnd() {
        return Math.max(middleStart(), size - latest.length);
    }

    void add(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte[] into = holder(size);
            int at = (int) (size % into.length);
            int count = Math.min(bytes.remaining(), into.length - at);
            bytes.get(into, at, count);
            size += count;
        }
    }

    /** Writes each end where it belongs in the log. */
    void writeTo(FileChannel log) throws IOException {
        write(log, 0, middleStart());
        write(log, middleEnd(), size);
    }

    private void write(FileChannel log, long start, long end) throws IOException {
        long position = start;
        while (position < end) {
            byte[] from = holder(position);
            int at = (int) (position % from.length);
            position +=
                    log.write(ByteBuffer.wrap(from, at, (int) Math.min(end - position, from.length - at)), position);
        }
    }

    private byte[] holder(long position) {
        return position < opening.length ? opening : latest;
    }
}
