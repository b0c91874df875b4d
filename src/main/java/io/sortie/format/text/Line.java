package io.sortie.format.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One line of text, without its line end. A view that is valid only during the call that delivers it. */
public final class Line {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    byte[] bytes = new byte[0];
    int start;
    int end;
    long number;
    boolean torn;
    boolean maybeQuoted;

    Line() {}

    /** The text, read as UTF-8 or, where it is not that, as Windows-1252. */
    public String text() {
        return decode(bytes, start, end);
    }

    /** Counted from 1, as an editor would. */
    public long number() {
        return number;
    }

    /** For a note, such as "line 12". */
    public String place() {
        return "line " + number;
    }

    /** Whether the input ended, or turned to NUL bytes, before the line did. Its last value may then be cut short. */
    public boolean isTorn() {
        return torn;
    }

    boolean isUtf8() {
        return Arrays.equals(text().getBytes(StandardCharsets.UTF_8), Arrays.copyOfRange(bytes, start, end));
    }

    /** A line that outlives the call. */
    Line copy() {
        Line copy = new Line();
        copy.bytes = Arrays.copyOfRange(bytes, start, end);
        copy.end = end - start;
        copy.number = number;
        copy.torn = torn;
        return copy;
    }

    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, from, to - from, WINDOWS);
        }
    }
}
