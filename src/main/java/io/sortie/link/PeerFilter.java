package io.sortie.link;

import io.sortie.data.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Who may send to a listener. */
final class PeerFilter {
    private final List<InetAddress> peers;

    PeerFilter(LinkAddress address) {
        String peer = address.option("peer").orElse(null);
        try {
            peers = peer == null ? List.of() : List.of(InetAddress.getAllByName(peer));
        } catch (UnknownHostException e) {
            throw new BadInputException(address + ": no such peer '" + peer + "'; give the sender's IP address", e);
        }
    }

    /** A warning, unless only this computer can reach the address. */
    static Optional<String> exposure(LinkAddress address) {
        if (isLoopback(address)) {
            return Optional.empty();
        }
        List<String> limits = new ArrayList<>();
        address.option("peer").ifPresent(peer -> limits.add("only " + peer + " is let in"));
        address.option("token").ifPresent(token -> limits.add("a token is required"));
        String advice = "anyone who can reach this computer is let in; limit it with ?peer=ADDRESS"
                + (address.kind() == LinkAddress.Kind.HTTP ? " or ?token=SECRET" : "");
        return Optional.of(
                address + " is open to the network: " + (limits.isEmpty() ? advice : String.join(", and ", limits)));
    }

    /** Why a sender is turned away, if it is. */
    Optional<String> refusal(InetAddress sender) {
        return peers.isEmpty() || peers.contains(sender)
                ? Optional.empty()
                : Optional.of(sender.getHostAddress() + " is not the peer that this link is limited to");
    }

    private static boolean isLoopback(LinkAddress address) {
        try {
            return address.resolve().getAddress().isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
