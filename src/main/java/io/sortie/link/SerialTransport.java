package io.sortie.link;

import java.io.IOException;
import java.util.Arrays;

/** Reads a serial port. */
final class SerialTransport implements Transport {
    private final LinkAddress address;
    private final Greeting greeting;
    private volatile boolean closed;

    SerialTransport(LinkAddress address, Greeting greeting) {
        this.address = address;
        this.greeting = greeting;
    }

    @Override
    public void receive(Receiver receiver) throws IOException, InterruptedException {
        try (SerialLine line = SerialLine.open(address);
                Talker talker = Talker.start(greeting, line::write, receiver)) {
            receiver.up(address.target());
            byte[] buffer = new byte[BUFFER_BYTES];
            while (!closed) {
                int length = line.read(buffer);
                if (length > 0) {
                    byte[] bytes = Arrays.copyOf(buffer, length);
                    talker.heard(bytes);
                    receiver.bytes(bytes);
                }
                // A port gives a byte or two at a time; this gathers them, so that the capture is not mostly headers.
                Thread.sleep(1);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
