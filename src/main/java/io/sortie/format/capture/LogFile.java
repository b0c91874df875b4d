package io.sortie.format.capture;

import io.sortie.data.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A log in one file. */
@Internal
public final class LogFile implements Disk {
    private final Path path;
    private final FileChannel channel;

    /** A file that is already there is never touched. */
    public LogFile(Path path) throws IOException {
        this.path = path;
        channel = FileChannel.open(
                path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    Path folder() {
        return path.resolveSibling("");
    }

    /** It still reads after the file has been deleted. */
    FileChannel channel() {
        return channel;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        channel.write(bytes);
    }

    @Override
    public void sync() throws IOException {
        channel.force(false);
        if (!Files.exists(path)) {
            throw new IOException("the capture was moved or deleted, or its drive removed");
        }
    }

    @Override
    public long freeBytes() {
        return path.toFile().getUsableSpace();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
