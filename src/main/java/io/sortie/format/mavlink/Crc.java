package io.sortie.format.mavlink;

import java.nio.ByteBuffer;

/** MAVLink's CRC-16: a frame's bytes after the first, then its message's extra byte. */
final class Crc {
    private Crc() {}

    static int of(ByteBuffer bytes) {
        int crc = 0xFFFF;
        for (int i = 0; i < bytes.limit(); i++) {
            crc = plus(crc, bytes.get(i));
        }
        return crc;
    }

    static int plus(int crc, int next) {
        int mixed = (next ^ crc) & 0xFF;
        mixed = (mixed ^ (mixed << 4)) & 0xFF;
        return (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
    }
}
