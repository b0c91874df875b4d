package io.sortie.format.mavlink;

import java.nio.ByteBuffer;

/**
 * A checked frame.
 *
 * @param payload with the zeros that version 2 trims put back
 * @param logged when the ground station received it, in Unix seconds; NaN outside a tlog
 */
record Frame(MessageType type, int system, int component, ByteBuffer payload, double logged) {
    /** The system and the component as one number. */
    int sender() {
        return (system << 8) | component;
    }
}
