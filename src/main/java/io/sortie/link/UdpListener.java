package io.sortie.link;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** Takes datagrams. */
final class UdpListener implements Transport {
    /** Rides out a pause of this program; the system may grant less. */
    private static final int SYSTEM_BUFFER_BYTES = 8 << 20;

    private final PeerFilter peerFilter;
    private final DatagramSocket socket;

    UdpListener(LinkAddress address) throws IOException {
        peerFilter = new PeerFilter(address);
        InetSocketAddress local = address.resolve();
        if (local.getAddress().isMulticastAddress()) {
            throw new IOException("multicast groups are not joined");
        }
        socket = new DatagramSocket(local);
        socket.setReceiveBufferSize(SYSTEM_BUFFER_BYTES);
    }

    @Override
    public void receive(Receiver receiver) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        InetAddress sender = null;
        while (true) {
            DatagramPacket datagram = new DatagramPacket(buffer, buffer.length);
            socket.receive(datagram);
            Optional<String> refusal = peerFilter.refusal(datagram.getAddress());
            if (refusal.isPresent()) {
                receiver.refused(refusal.get());
                continue;
            }
            if (sender == null) {
                sender = datagram.getAddress();
                receiver.up(sender.getHostAddress());
            }
            receiver.packet(Arrays.copyOf(buffer, datagram.getLength()));
        }
    }

    @Override
    public OptionalInt port() {
        return OptionalInt.of(socket.getLocalPort());
    }

    @Override
    public void close() {
        socket.close();
    }
}
