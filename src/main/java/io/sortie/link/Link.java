package io.sortie.link;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A source of bytes on a thread of its own. Whatever breaks it, it tries again until it is closed. */
public final class Link implements AutoCloseable {
    private static final long STEADY_NANOS = 1_000_000_000;
    private static final long CLOSE_MILLIS = 3000;

    private final LinkAddress address;
    private final Greeting greeting;
    private final Transport transport;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Thread thread;

    private Link(LinkAddress address, Greeting greeting, Transport transport) {
        this.address = address.withPort(transport.port().orElse(address.port()));
        this.greeting = greeting;
        this.transport = transport;
    }

    /**
     * A link that has not started. A listener takes its port now, so that a fault shows before the flight.
     *
     * @throws BadInputException if it cannot listen there, as when the port is in use, or if the file of {@code
     *     ?send=} cannot be read, is empty or is over 64 KB
     */
    public static Link open(LinkAddress address) {
        Greeting greeting = new Greeting(address);
        try {
            return new Link(
                    address,
                    greeting,
                    switch (address.kind()) {
                        case SERIAL -> new SerialTransport(address, greeting);
                        case TCP -> new TcpClient(address, greeting);
                        case TCP_LISTEN -> new TcpListener(address, greeting);
                        case UDP -> new UdpListener(address, greeting);
                        case HTTP -> new HttpListener(address);
                        case TAIL -> new FileTail(Path.of(address.target()));
                    });
        } catch (IOException e) {
            throw Sockets.cannotListen(address, e);
        }
    }

    /** The serial ports of this computer: the name to put after {@code serial:}, and what each is. */
    public static Map<String, String> serialPorts() {
        return SerialLine.ports();
    }

    /** With the port that was bound, where any was asked for. */
    public LinkAddress address() {
        return address;
    }

    /** What the file of {@code ?send=} held when the link was opened; empty without that option. */
    @Internal
    public byte[] sentOnConnect() {
        return greeting.bytes();
    }

    /** A warning, when other computers can reach this link. */
    public Optional<String> exposure() {
        return transport.port().isPresent() ? PeerFilter.exposure(address) : Optional.empty();
    }

    /** Returns at once. The receiver is called on the link's own threads. */
    public void start(Receiver receiver) {
        thread = Threads.start("link " + address, () -> heal(receiver));
    }

    /** Nothing is delivered once this returns. */
    @Override
    public void close() {
        closed.countDown();
        Sockets.discard(transport::close);
        if (thread != null) {
            Threads.join(thread, CLOSE_MILLIS);
        }
    }

    private void heal(Receiver receiver) {
        Backoff backoff = new Backoff();
        try {
            do {
                long began = System.nanoTime();
                String reason = attempt(receiver);
                if (closed.getCount() > 0) {
                    receiver.down(reason);
                }
                if (System.nanoTime() - began > STEADY_NANOS) {
                    backoff.reset();
                }
            } while (!closed.await(backoff.next(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String attempt(Receiver receiver) throws InterruptedException {
        try {
            transport.receive(receiver);
            return Sockets.HUNG_UP;
        } catch (IOException | RuntimeException e) {
            return Sockets.reason(e);
        }
    }
}
