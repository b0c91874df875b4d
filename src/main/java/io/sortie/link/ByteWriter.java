package io.sortie.link;

import java.io.IOException;

/** The sending side of a connection. A write may block. */
@FunctionalInterface
interface ByteWriter {
    void write(byte[] bytes) throws IOException;
}
