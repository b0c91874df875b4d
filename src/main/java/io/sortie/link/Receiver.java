package io.sortie.link;

/** Hears one link. It must return at once: the link's thread is waiting to read on. */
public interface Receiver {
    /** A new stream begins, which need not follow on from the last. */
    void up(String peer);

    /** The next part of a stream. The array is the receiver's to keep. */
    void bytes(byte[] bytes);

    /** One whole datagram or request body. The array is the receiver's to keep. */
    void packet(byte[] bytes);

    /** The link is not connected, and is trying again. */
    void down(String reason);

    /** Someone was turned away, or the device did not take what was sent to it. */
    void refused(String reason);
}
