package io.sortie.format;

import io.sortie.format.text.LineSplitter;
import io.sortie.format.text.TableReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Says what a file that no format recognises seems to be, and what to try. */
final class UnknownFormat {
    private static final Pattern ARCHIVE =
            Pattern.compile("7z\\xBC\\xAF|Rar!|\\xFD7zXZ|BZh\\d1AY|\\(\\xB5/\\xFD|.{257}ustar", Pattern.DOTALL);
    private static final Pattern OLD_SPREADSHEET = Pattern.compile("\\xD0\\xCF\\x11\\xE0");

    private UnknownFormat() {}

    static String explain(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (ARCHIVE.matcher(start).lookingAt()) {
            return "of archives only zip and gzip can be read; unpack this one first";
        }
        if (OLD_SPREADSHEET.matcher(start).lookingAt()) {
            return "this is a spreadsheet or another office document; save the sheet as CSV";
        }
        if (start.startsWith("version https://git-lfs")) {
            return "this is a Git LFS pointer, not the recording; fetch it with 'git lfs pull'";
        }
        List<String> lines = LineSplitter.lines(head);
        if (start.lines().anyMatch(line -> line.replace("\0", "").length() > LineSplitter.LONGEST_LINE)) {
            return "it has a line longer than the limit of " + (LineSplitter.LONGEST_LINE >> 20)
                    + " MB; check that this is a recording, with one row to a line";
        }
        if (lines.stream()
                .anyMatch(line -> line.chars()
                                .filter(c -> c == ',' || c == ';' || c == '\t')
                                .count()
                        >= TableReader.MOST_COLUMNS)) {
            return "it has more than the limit of " + TableReader.MOST_COLUMNS
                    + " columns; keep one sample time to a row, or split its columns over several files";
        }
        if (lines.stream().allMatch(String::isBlank)) {
            return "it begins with nothing but blanks or NUL bytes; copy it from the device again, or name its format with --format";
        }

        String advice = "; if it is a recording, name its format with --format ('sortie info --help' lists them)";
        if (LineSplitter.isBinary(head)) {
            return "binary data of no known format" + advice;
        }
        return (lines.size() == 1
                        ? "a single line of text with no rows of data"
                        : "text that is neither a table of numbers nor of a known format")
                + advice;
    }
}
