package io.sortie.format.capture;

import io.sortie.data.Internal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Where a log goes. One thread writes while another syncs. */
@Internal
public interface Disk extends Closeable {
    /** Writes some of the bytes, and moves the buffer past them. */
    void write(ByteBuffer bytes) throws IOException;

    void sync() throws IOException;

    long freeBytes() throws IOException;
}
