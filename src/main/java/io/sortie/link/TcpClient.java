package io.sortie.link;

import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** Calls a device that listens. */
final class TcpClient implements Transport {
    private final LinkAddress address;
    private final Greeting greeting;
    private volatile @Nullable Socket current;
    private volatile boolean closed;

    TcpClient(LinkAddress address, Greeting greeting) {
        this.address = address;
        this.greeting = greeting;
    }

    @Override
    public void receive(Receiver receiver) throws IOException {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            current = socket;
            if (!closed) {
                Sockets.connect(socket, address);
                receiver.up(socket.getInetAddress().getHostAddress());
                Sockets.converse(socket, greeting, receiver, () -> {});
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        Sockets.discard(current);
    }
}
