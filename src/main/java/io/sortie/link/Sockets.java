package io.sortie.link;

import io.sortie.data.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** What the network links share. */
final class Sockets {
    static final String HUNG_UP = "the other end closed the connection";

    /** Nothing slows a UDP sender down, and a receiver's buffer holds only a few hundred datagrams. */
    private static final long DATAGRAM_PAUSE_NANOS = 300_000;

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

    /** Greets the device, and delivers its bytes until the connection ends. */
    static void converse(Socket socket, Greeting greeting, Receiver receiver, Runnable onBytes) throws IOException {
        InputStream in = socket.getInputStream();
        byte[] buffer = new byte[Transport.BUFFER_BYTES];
        try (Talker talker = Talker.start(greeting, socket.getOutputStream()::write, receiver)) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                byte[] bytes = Arrays.copyOf(buffer, length);
                onBytes.run();
                talker.heard(bytes);
                receiver.bytes(bytes);
            }
        }
    }

    /** Cuts what is written into datagrams. */
    static ByteWriter datagrams(DatagramSocket socket, SocketAddress to) {
        int most = Outlet.LARGEST_DATAGRAM_BYTES;
        return bytes -> {
            for (int from = 0; from < bytes.length; from += most) {
                socket.send(new DatagramPacket(bytes, from, Math.min(most, bytes.length - from), to));
                LockSupport.parkNanos(DATAGRAM_PAUSE_NANOS);
            }
        };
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
