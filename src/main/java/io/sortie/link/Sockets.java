package io.sortie.link;

import io.sortie.data.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** What the network links share. */
final class Sockets {
    static final String HUNG_UP = "the other end closed the connection";

    private static final int CONNECT_MILLIS = 3000;
    private static final int WAITING_CALLERS = 4;
    private static final int PROBE_AFTER_SECONDS = 3;
    private static final int PROBES = 4;

    private Sockets() {}

    static void connect(Socket socket, LinkAddress address) throws IOException {
        socket.connect(address.resolve(), CONNECT_MILLIS);
        // Calling a free local port again and again can end with the system joining the socket to itself.
        if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
            throw new ConnectException("Connection refused");
        }
        tune(socket);
    }

    static ServerSocket listen(LinkAddress address) throws IOException {
        InetSocketAddress local = address.resolve();
        return new ServerSocket(local.getPort(), WAITING_CALLERS, local.getAddress());
    }

    /** A pulled cable sends no goodbye; probes find it in seconds where the system's default takes hours. */
    static void tune(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, PROBE_AFTER_SECONDS);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 1);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, PROBES);
        }
    }

    /** Delivers a connection's bytes until it ends. */
    static void drain(Socket socket, Consumer<byte[]> bytes) throws IOException {
        InputStream in = socket.getInputStream();
        byte[] buffer = new byte[Transport.BUFFER_BYTES];
        for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
            bytes.accept(Arrays.copyOf(buffer, length));
        }
    }

    /** Closes something that is of no more use, where failing to close changes nothing. */
    static void discard(@Nullable Closeable spent) {
        try {
            if (spent != null) {
                spent.close();
            }
        } catch (IOException e) {
            System.getLogger(Sockets.class.getName()).log(System.Logger.Level.DEBUG, "could not close", e);
        }
    }

    static String reason(Exception failure) {
        if (failure instanceof UnknownHostException) {
            return "no such host; check its name";
        }
        if (failure instanceof ConnectException) {
            return "nothing is listening there";
        }
        if (failure instanceof SocketTimeoutException) {
            return "no answer";
        }
        return Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
    }

    static BadInputException cannotListen(LinkAddress address, IOException cause) {
        return new BadInputException(
                address + ": cannot listen here (" + reason(cause)
                        + "); name an address of this computer, and a port that no other program uses",
                cause);
    }
}
