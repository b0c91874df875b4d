package io.sortie.link;

import java.net.SocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Stands in for the connections that UDP lacks: a sender is greeted when it is new, or is back after a silence. */
final class UdpSenders implements AutoCloseable {
    private static final long SILENT_NANOS = 3_000_000_000L;

    /** A device that takes a new port for each datagram must not be greeted for each. */
    private static final int MOST_SENDERS = 4;

    private record Sender(Talker talker, long heardNanos) {}

    private final Map<SocketAddress, Sender> senders = new HashMap<>();
    private final Function<SocketAddress, Talker> greet;

    UdpSenders(Function<SocketAddress, Talker> greet) {
        this.greet = greet;
    }

    void heard(SocketAddress from, byte[] datagram, long nanos) {
        senders.values().removeIf(sender -> {
            boolean silent = nanos - sender.heardNanos() > SILENT_NANOS;
            if (silent) {
                sender.talker().close();
            }
            return silent;
        });
        Sender known = senders.get(from);
        if (known != null || senders.size() < MOST_SENDERS) {
            Talker talker = known == null ? greet.apply(from) : known.talker();
            senders.put(from, new Sender(talker, nanos));
            talker.heard(datagram);
        }
    }

    @Override
    public void close() {
        senders.values().forEach(sender -> sender.talker().close());
    }
}
