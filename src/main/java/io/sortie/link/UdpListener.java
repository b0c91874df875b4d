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

    private final Greeting greeting;
    private final PeerFilter peerFilter;
    private final DatagramSocket socket;

    UdpListener(LinkAddress address, Greeting greeting) throws IOException {
        this.greeting = greeting;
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
        try (UdpSenders senders =
                new UdpSenders(to -> Talker.start(greeting, Sockets.datagrams(socket, to), receiver))) {
            receive(receiver, senders);
        }
    }

    private void receive(Receiver receiver, UdpSenders senders) throws IOException {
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
            byte[] bytes = Arrays.copyOf(buffer, datagram.getLength());
            if (!greeting.isEmpty()) {
                senders.heard(datagram.getSocketAddress(), bytes, System.nanoTime());
            }
            receiver.packet(bytes);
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
