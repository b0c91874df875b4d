package io.sortie.link;

import java.io.IOException;
import java.util.OptionalInt;

/** One way of receiving bytes. A new one is a class that implements this and a line in {@link Link}. */
interface Transport {
    int BUFFER_BYTES = 1 << 16;

    /** Connects and delivers until the connection ends, or until {@link #close}. */
    void receive(Receiver receiver) throws IOException, InterruptedException;

    /** Makes {@link #receive} return soon. Called from another thread. */
    void close() throws IOException;

    /** The port that a listener has bound. */
    default OptionalInt port() {
        return OptionalInt.empty();
    }
}
