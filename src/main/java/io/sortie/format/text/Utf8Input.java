package io.sortie.format.text;

import io.sortie.format.Decoder;
import org.jspecify.annotations.Nullable;

/** Gives a decoder UTF-8 in place of UTF-16 or UTF-32. Any other input, binary too, passes untouched. */
public final class Utf8Input implements Decoder {
    private final Decoder next;
    private final byte[] opening = new byte[WideText.TELLING_BYTES];
    private int opened;
    private boolean known;
    private @Nullable WideText wide;

    public Utf8Input(Decoder next) {
        this.next = next;
    }

    /** The same for the first bytes of an input. */
    public static byte[] of(byte[] head) {
        WideText wide = WideText.detect(head, Math.min(head.length, WideText.TELLING_BYTES));
        return wide == null ? head : wide.toUtf8(head, 0, head.length);
    }

    @Override
    public void feed(byte[] bytes, int offset, int length) {
        int taken = 0;
        while (!known && taken < length) {
            opening[opened++] = bytes[offset + taken++];
            // Two bytes of plain ASCII settle it, so a live stream's first short line is not held up.
            if (opened == opening.length || (opened == 2 && opening[0] > 0 && opening[1] > 0)) {
                settle();
            }
        }
        if (taken < length) {
            pass(bytes, offset + taken, length - taken);
        }
    }

    @Override
    public void finish() {
        if (!known) {
            settle();
        }
        next.finish();
    }

    private void settle() {
        known = true;
        wide = WideText.detect(opening, opened);
        pass(opening, 0, opened);
    }

    private void pass(byte[] bytes, int offset, int length) {
        if (wide == null) {
            next.feed(bytes, offset, length);
        } else {
            byte[] utf8 = wide.toUtf8(bytes, offset, length);
            next.feed(utf8, 0, utf8.length);
        }
    }
}
