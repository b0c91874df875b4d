package io.sortie.format.toml;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** TOML as text: read as editors save it, and written so that users' text stays text. */
public final class TomlText {
    private static final int MOST_BYTES = 8 << 20;

    private TomlText() {}

    /**
     * UTF-8, or UTF-16 with a byte-order mark, with any line end.
     *
     * @throws BadInputException if it cannot be read, is over 8 MB, or is in another encoding
     */
    public static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
        if (bytes.length > MOST_BYTES) {
            throw new BadInputException(
                    file + ": over 8 MB, too large for a TOML file of settings; is it a recording?");
        }
        boolean wide = bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
        String text =
                new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replaceAll("\r\n?", "\n");
        Matcher unreadable = Pattern.compile("[\\x{FFFD}\\x00]").matcher(text);
        if (unreadable.find()) {
            long line = text.substring(0, unreadable.end()).lines().count();
            throw new BadInputException(file + ":" + line + ": this is not UTF-8 text; save the file as UTF-8");
        }
        return text.replaceFirst("^\\x{FEFF}", "");
    }

    /** A TOML string that holds exactly this text. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (Character.isISOControl(c) || c == 0xFFFD) {
                quoted.append(String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    /** A key, quoted only where it must be. */
    public static String key(String name) {
        return name.matches("[A-Za-z0-9_-]+") ? name : quote(name);
    }
}
