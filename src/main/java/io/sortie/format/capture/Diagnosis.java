package io.sortie.format.capture;

import io.sortie.format.Format;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Says why bytes that arrive make no samples. */
final class Diagnosis {
    private static final int BYTES_SHOWN = 24;
    private static final int CHARACTERS_SHOWN = 60;

    private Diagnosis() {}

    /** The likely cause, what to try, and the latest bytes. */
    static String of(Manifest.Feed feed, byte[] bytes, String problem) {
        return cause(feed, bytes, problem) + ". Last bytes: " + shown(bytes);
    }

    private static String cause(Manifest.Feed feed, byte[] bytes, String problem) {
        Optional<String> named = feed.options().format();
        Optional<String> seen = Detection.firmly(bytes).map(Format::name);
        if (named.isPresent() && seen.isPresent() && !named.get().equalsIgnoreCase(seen.get())) {
            return "this looks like " + seen.get() + ", not " + named.get() + "; leave the format out";
        }
        if (seen.isPresent()) {
            return problem.isEmpty()
                    ? "this is " + seen.get()
                            + ", but it holds no samples; has the device a fix, and the right logs on?"
                    : problem;
        }
        if (!TableText.isText(bytes)) {
            return feed.address().startsWith("serial:")
                    ? "the baud rate is probably wrong; try another, such as ?baud=9600, 38400, 57600 or 115200"
                    : "this is binary data of no known format; set the device to send NMEA or rows of text";
        }
        if (!problem.isEmpty()) {
            return problem;
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.contains(" HTTP/1.")) {
            return "this is an HTTP request; listen with http:// instead";
        }
        return text.lines().count() < 2
                ? "this is text with no line ends; end each row with a newline"
                : "this is text of no known format; send a header row first, or give ?format= or ?profile=";
    }

    private static String shown(byte[] bytes) {
        if (!TableText.isText(bytes)) {
            return HexFormat.ofDelimiter(" ").formatHex(bytes, Math.max(0, bytes.length - BYTES_SHOWN), bytes.length);
        }
        int from = Math.max(0, bytes.length - CHARACTERS_SHOWN);
        String text = new String(bytes, from, bytes.length - from, StandardCharsets.ISO_8859_1);
        return '"' + text.replace("\n", "\\n").replace("\r", "\\r").replaceAll("[^ -~]", "?") + '"';
    }
}
