package io.sortie.link;

import io.sortie.data.BadInputException;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The sending end of a link. It connects when first used, and again after a failure. One thread sends. */
public final class Outlet implements AutoCloseable {
    /** Fits one Ethernet frame. */
    static final int LARGEST_DATAGRAM_BYTES = 1400;

    private static final long SERIAL_LINGER_NANOS = 300_000_000;

    private static final int ACCEPT_MILLIS = 200;
    private static final int HTTP_MILLIS = 10_000;

    private record Connection(ByteWriter writer, Closeable closer) {}

    private final LinkAddress address;
    private final @Nullable ServerSocket server;
    private final PeerFilter peerFilter;
    private final AtomicReference<@Nullable Connection> connection = new AtomicReference<>();

    private Outlet(LinkAddress address, PeerFilter peerFilter, @Nullable ServerSocket server) {
        this.address = server == null ? address : address.withPort(server.getLocalPort());
        this.peerFilter = peerFilter;
        this.server = server;
    }

    /**
     * An outlet that has not connected. A listener takes its port now.
     *
     * @throws BadInputException if it cannot listen there, if a receiver's port is 0, if a file already holds
     *     something, which may be a recording, or if the address has {@code send} or {@code request}
     */
    public static Outlet open(LinkAddress address) {
        if (address.option("send").isPresent() || address.requestsStreams()) {
            throw new BadInputException(
                    address + ": 'send' and 'request' are for a link that is recorded, not one that is sent to");
        }
        boolean listens = address.kind() == LinkAddress.Kind.TCP_LISTEN;
        if (address.kind() == LinkAddress.Kind.TAIL && new File(address.target()).length() > 0) {
            throw new BadInputException(address + ": this file already holds something; name a new one");
        }
        if (address.kind().isNetwork() && !listens && address.port() == 0) {
            throw new BadInputException(address + ": nothing can be sent to port 0; give the receiver's port");
        }
        try {
            return new Outlet(address, new PeerFilter(address), listens ? Sockets.listen(address) : null);
        } catch (IOException e) {
            throw Sockets.cannotListen(address, e);
        }
    }

    /** With the port that was bound, where any was asked for. */
    public LinkAddress address() {
        return address;
    }

    /** A warning, when other computers can call this outlet. */
    public Optional<String> exposure() {
        return server == null ? Optional.empty() : PeerFilter.exposure(address);
    }

    /** Sends one frame. After an exception the frame may be sent again, which reconnects. */
    public void send(byte[] frame) throws IOException {
        try {
            Connection current = connection.get();
            if (current == null) {
                current = connect();
                connection.set(current);
            }
            current.writer().write(frame);
        } catch (IOException e) {
            disconnect();
            throw new IOException(Sockets.reason(e), e);
        }
    }

    @Override
    public void close() {
        Sockets.discard(server);
        disconnect();
    }

    private void disconnect() {
        Connection spent = connection.getAndSet(null);
        if (spent != null) {
            Sockets.discard(spent.closer());
        }
    }

    private Connection connect() throws IOException {
        return switch (address.kind()) {
            case SERIAL -> {
                SerialLine line = SerialLine.open(address);
                yield new Connection(line::write, () -> {
                    // Closing a port throws away what it has not yet sent.
                    LockSupport.parkNanos(SERIAL_LINGER_NANOS);
                    line.close();
                });
            }
            case TCP -> call();
            case TCP_LISTEN -> accept(Objects.requireNonNull(server));
            case UDP -> datagrams();
            case HTTP -> new Connection(this::post, () -> {});
            case TAIL -> {
                OutputStream out = new FileOutputStream(address.target(), true);
                yield new Connection(out::write, out);
            }
        };
    }

    private Connection call() throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            Sockets.connect(socket, address);
            return new Connection(socket.getOutputStream()::write, socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private Connection accept(ServerSocket listening) throws IOException {
        listening.setSoTimeout(ACCEPT_MILLIS);
        Socket socket;
        try {
            socket = listening.accept();
        } catch (SocketTimeoutException e) {
            throw new IOException("nobody has connected", e);
        }
        Optional<String> refusal = peerFilter.refusal(socket.getInetAddress());
        if (refusal.isPresent()) {
            socket.close();
            throw new IOException(refusal.get());
        }
        Sockets.tune(socket);
        return new Connection(socket.getOutputStream()::write, socket);
    }

    private Connection datagrams() throws IOException {
        InetSocketAddress to = address.resolve();
        DatagramSocket socket = new DatagramSocket(0, to.getAddress().isLoopbackAddress() ? to.getAddress() : null);
        return new Connection(Sockets.datagrams(socket, to), socket);
    }

    private void post(byte[] body) throws IOException {
        HttpURLConnection request = (HttpURLConnection) new URL(address.toString()).openConnection(Proxy.NO_PROXY);
        request.setConnectTimeout(HTTP_MILLIS);
        request.setReadTimeout(HTTP_MILLIS);
        request.setInstanceFollowRedirects(false);
        request.setRequestProperty(
                "Content-Type", body.length > 0 && body[0] == '{' ? "application/json" : "text/plain");
        address.option("token").ifPresent(token -> request.setRequestProperty("Authorization", "Bearer " + token));
        request.setDoOutput(true);
        try (OutputStream out = request.getOutputStream()) {
            out.write(body);
        }
        int status = request.getResponseCode();
        if (status / 100 != 2) {
            request.disconnect();
            throw new BadInputException(
                    address + ": the receiver answered " + status + "; check the address and its ?token=");
        }
        request.getInputStream().close();
    }
}
