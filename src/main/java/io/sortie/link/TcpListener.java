package io.sortie.link;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a device to call. It serves one sender at a time, because two would mix their samples in one channel. A
 * caller takes over from a sender that has fallen silent, since that is how a restarted device looks.
 */
final class TcpListener implements Transport {
    private static final long SILENT_NANOS = 2_000_000_000;

    private final Greeting greeting;
    private final PeerFilter peerFilter;
    private final ServerSocket server;
    private volatile @Nullable Socket sender;
    private volatile long lastHeard;

    TcpListener(LinkAddress address, Greeting greeting) throws IOException {
        this.greeting = greeting;
        peerFilter = new PeerFilter(address);
        server = Sockets.listen(address);
    }

    @Override
    public void receive(Receiver receiver) throws IOException {
        Thread reader = null;
        try {
            while (true) {
                Socket caller = server.accept();
                Optional<String> refusal = peerFilter.refusal(caller.getInetAddress());
                if (refusal.isEmpty() && reader != null && !givesWay(reader)) {
                    refusal = Optional.of(
                            "a second sender, " + caller.getInetAddress().getHostAddress()
                                    + "; a link takes one at a time, so give each device a port of its own");
                }
                if (refusal.isPresent()) {
                    receiver.refused(refusal.get());
                    turnAway(caller, refusal.get());
                } else {
                    sender = caller;
                    lastHeard = System.nanoTime();
                    reader = Threads.start("tcp sender", () -> read(caller, receiver));
                }
            }
        } finally {
            dropSender(reader);
        }
    }

    @Override
    public OptionalInt port() {
        return OptionalInt.of(server.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        server.close();
        Sockets.discard(sender);
    }

    private boolean givesWay(Thread reader) {
        long called = System.nanoTime();
        while (reader.isAlive() && System.nanoTime() - lastHeard < SILENT_NANOS) {
            // What is heard just after the call may be the last that the sender wrote before it.
            if (lastHeard - called > SILENT_NANOS / 2) {
                return false;
            }
            Threads.join(reader, 50);
        }
        dropSender(reader);
        return true;
    }

    private void dropSender(@Nullable Thread reader) {
        Sockets.discard(sender);
        if (reader != null) {
            Threads.join(reader, 0);
        }
    }

    private void read(Socket socket, Receiver receiver) {
        String reason = Sockets.HUNG_UP;
        try (socket) {
            Sockets.tune(socket);
            receiver.up(socket.getInetAddress().getHostAddress());
            Sockets.converse(socket, greeting, receiver, () -> lastHeard = System.nanoTime());
        } catch (IOException e) {
            reason = Sockets.reason(e);
        }
        if (!server.isClosed()) {
            receiver.down(reason);
        }
    }

    private static void turnAway(Socket caller, String reason) {
        Sockets.discard(() -> {
            try (caller) {
                caller.getOutputStream().write(("sortie: refused: " + reason + "\n").getBytes(StandardCharsets.UTF_8));
            }
        });
    }
}
