package io.sortie.format.device;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A decoder of framed bytes. It keeps what a frame still lacks, so chunk boundaries cannot change the result. */
public abstract class FrameScanner implements Decoder {
    /** What {@link #scan} returns when it cannot tell until more bytes arrive. */
    protected static final int NEED_MORE = 0;

    private final SampleSink sink;
    private ByteBuffer window =
            ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long position;
    private boolean ended;
    private boolean inDamage;

    /** A live stream starts mid-frame, which is no damage. */
    protected FrameScanner(SampleSink sink, boolean live) {
        this.sink = sink;
        inDamage = live;
    }

    /** Looks at what starts at {@link #u8 u8(0)}, and returns how many bytes it has dealt with. */
    protected abstract int scan();

    /** Delivers whatever was held back. */
    protected abstract void flush();

    @Override
    public final void feed(byte[] bytes, int offset, int length) {
        if (window.capacity() - window.limit() < length) {
            int needed = window.remaining() + length;
            ByteBuffer room = 2L * needed <= window.capacity()
                    ? window.compact()
                    : ByteBuffer.allocate(2 * needed)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .put(window);
            window = room.flip();
        }
        int end = window.limit();
        window.limit(end + length).put(end, bytes, offset, length);
        drain();
    }

    @Override
    public final void finish() {
        ended = true;
        drain();
        flush();
    }

    /** How many bytes are waiting. */
    protected final int available() {
        return window.remaining();
    }

    protected final boolean hasEnded() {
        return ended;
    }

    /** The offset in the input of the first waiting byte. */
    protected final long position() {
        return position;
    }

    /** For a note, such as "byte 1024". */
    protected final String place() {
        return "byte " + position;
    }

    /** The waiting byte at an index below {@link #available}, unsigned. */
    protected final int u8(int index) {
        return window.get(window.position() + index) & 0xFF;
    }

    /** Little-endian and unsigned. */
    protected final int u16(int index) {
        return window.getShort(window.position() + index) & 0xFFFF;
    }

    /** Little-endian and signed. */
    protected final int i32(int index) {
        return window.getInt(window.position() + index);
    }

    /** A little-endian view, valid until {@link #scan} returns. */
    protected final ByteBuffer slice(int index, int length) {
        return window.slice(window.position() + index, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** One character for each byte, as in ISO 8859-1. */
    protected final String text(int index, int length) {
        return new String(window.array(), window.position() + index, length, StandardCharsets.ISO_8859_1);
    }

    /** Notes the first byte of a damaged stretch, and returns the one byte to step over. */
    protected final int damaged(String what) {
        if (!inDamage) {
            sink.note(Note.skipped(what, place()));
        }
        inDamage = true;
        return 1;
    }

    /** Ends a damaged stretch, and returns the length of the good frame that did. */
    protected final int good(int length) {
        inDamage = false;
        return length;
    }

    protected final boolean isInDamage() {
        return inDamage;
    }

    private void drain() {
        while (window.hasRemaining()) {
            int used = scan();
            if (used == NEED_MORE) {
                if (!ended) {
                    return;
                }
                // Its length may be what is wrong, so whole frames can still follow.
                used = damaged("frame cut short by the end of the input");
            }
            window.position(window.position() + used);
            position += used;
        }
    }
}
