package io.sortie.format.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Turns a stream of UTF-16 or UTF-32 into UTF-8. */
final class WideText {
    /** How many bytes tell the encoding. */
    static final int TELLING_BYTES = 8;

    private final CharsetDecoder decoder;
    private ByteBuffer unread = ByteBuffer.allocate(0);

    private WideText(String charset) {
        decoder = Charset.forName(charset).newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    }

    /** By the byte-order mark or else by where the zeros fall; null for an encoding that extends ASCII. */
    static @Nullable WideText detect(byte[] head, int length) {
        StringBuilder shape = new StringBuilder();
        for (int i = 0; i < length; i++) {
            shape.append(
                    switch (head[i]) {
                        case 0 -> '0';
                        case (byte) 0xFF -> 'F';
                        case (byte) 0xFE -> 'E';
                        default -> 'x';
                    });
        }
        String start = shape.toString();
        if (start.startsWith("FE00") || start.equals("x000x000")) {
            return new WideText("UTF-32LE");
        }
        if (start.startsWith("00EF") || start.equals("000x000x")) {
            return new WideText("UTF-32BE");
        }
        if (start.startsWith("FE") || start.equals("x0x0x0x0")) {
            return new WideText("UTF-16LE");
        }
        return start.startsWith("EF") || start.equals("0x0x0x0x") ? new WideText("UTF-16BE") : null;
    }

    byte[] toUtf8(byte[] bytes, int offset, int length) {
        unread = ByteBuffer.allocate(unread.remaining() + length)
                .put(unread)
                .put(bytes, offset, length)
                .flip();
        CharBuffer text = CharBuffer.allocate(unread.remaining() + 1);
        decoder.decode(unread, text, false);
        return text.flip().toString().getBytes(StandardCharsets.UTF_8);
    }
}
