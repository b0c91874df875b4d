package io.sortie.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Follows a file that another program is writing, from its first byte, since that is where its header is. */
final class FileTail implements Transport {
    private static final long POLL_MILLIS = 10;
    private static final int MARK_BYTES = 64;

    private final Path file;
    private final CountDownLatch closed = new CountDownLatch(1);

    FileTail(Path file) {
        this.file = file;
    }

    @Override
    public void receive(Receiver receiver) throws IOException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.exists(file) ? "this is not a plain file" : "the file is not there yet");
        }
        Object identity = identity();
        try (FileChannel channel = FileChannel.open(file)) {
            receiver.up(file.toString());
            long position = 0;
            byte[] mark = new byte[0];
            boolean open = true;
            while (open) {
                open = !closed.await(position < channel.size() ? 1 : POLL_MILLIS, TimeUnit.MILLISECONDS);
                // A file rewritten in place may be as long as before, but its last bytes are no longer where they were.
                if (!Arrays.equals(mark, read(channel, position - mark.length, mark.length))) {
                    throw new IOException("the file was started afresh");
                }
                boolean replaced = !identity.equals(identity());
                byte[] bytes =
                        read(channel, position, (int) Math.min(BUFFER_BYTES, Math.max(0, channel.size() - position)));
                if (bytes.length > 0) {
                    position += bytes.length;
                    mark = Arrays.copyOfRange(bytes, Math.max(0, bytes.length - MARK_BYTES), bytes.length);
                    receiver.bytes(bytes);
                } else if (replaced) {
                    throw new IOException("the file was replaced");
                }
            }
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private Object identity() throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime());
        } catch (NoSuchFileException e) {
            return "gone";
        }
    }

    private static byte[] read(FileChannel channel, long position, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        channel.read(buffer, position);
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
