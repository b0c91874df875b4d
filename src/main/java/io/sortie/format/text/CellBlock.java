package io.sortie.format.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.opencsv.CSVParserBuilder;
import com.opencsv.ICSVParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lines and their cells in a few flat arrays, which pass between processors far faster than an object a row would.
 *
 * <p>opencsv splits a line that has quotes. Any other is split and its plain numbers are read in one pass over its bytes.
 */
final class CellBlock {
    private static final double[] POWERS = IntStream.rangeClosed(0, 18)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();
    private static final long[] WHOLE_POWERS =
            DoubleStream.of(POWERS).mapToLong(power -> (long) power).toArray();

    /** Up to here a long is an exact double, so one division gives the correctly rounded number. */
    private static final long EXACT = 1L << 53;

    /** What Arduino's serial monitor puts before each line is no part of the table. */
    private static final int MONITOR_STAMP_BYTES = "10:15:00.100 -> ".length();

    final Dialect dialect;
    private final byte delimiter;
    private final byte mark;

    /** The lines, each ended by a delimiter, with a word to spare, so that no loop needs to look for their end. */
    byte[] bytes = new byte[0];

    int length;
    int rows;

    // By row. The first two have an entry past the last row.
    final int[] starts;
    final int[] firstCells;
    final long[] lines;
    final boolean[] torn;
    final boolean[] marked;
    final int[] shapes;
    final Map<Integer, String[]> unquoted = new HashMap<>();

    // By cell. A cell that is no plain number has NaN.
    int[] ends = new int[16];
    double[] plain = new double[16];

    private int lastDecimals;
    private @Nullable ICSVParser quoteParser;

    CellBlock(Dialect dialect, int mostRows) {
        this.dialect = dialect;
        delimiter = (byte) dialect.delimiter();
        // Where the comma is both mark and delimiter, decimals are quoted and no plain number has a mark.
        mark = (byte) (dialect.mark() != Dialect.DecimalMark.COMMA ? '.' : delimiter == ',' ? '\0' : ',');
        starts = new int[mostRows + 1];
        firstCells = new int[mostRows + 1];
        lines = new long[mostRows];
        torn = new boolean[mostRows];
        marked = new boolean[mostRows];
        shapes = new int[mostRows];
    }

    void clear() {
        length = 0;
        rows = 0;
        unquoted.clear();
    }

    void add(Line line) {
        int from = line.start + (hasMonitorStamp(line) ? MONITOR_STAMP_BYTES : 0);
        int needed = length + line.end - from + 1 + Long.BYTES;
        if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
        }
        if (delimiter == ' ') {
            addSqueezed(line.bytes, from, line.end);
        } else {
            System.arraycopy(line.bytes, from, bytes, length, line.end - from);
            length += line.end - from;
        }
        bytes[length++] = delimiter;
        lines[rows] = line.number;
        torn[rows] = line.torn;
        starts[++rows] = length;
    }

    void split() {
        for (int row = 0; row < rows; row++) {
            firstCells[row + 1] = split(row, firstCells[row]);
        }
    }

    private int split(int row, int first) {
        int start = starts[row];
        int end = starts[row + 1];
        // One column past the limit is enough to know that the line breaks it.
        int limit = first + Math.min(end - start, TableReader.MOST_COLUMNS + 1);
        if (limit > ends.length) {
            ends = Arrays.copyOf(ends, Math.max(limit, 2 * ends.length));
            plain = Arrays.copyOf(plain, ends.length);
        }
        boolean quotes = false;
        int cell = first;
        int lastStart = start;
        for (int at = start; at < end && cell < limit; cell++) {
            lastStart = at;
            int stop = readPlain(at, cell);
            if (stop < 0) {
                quotes |= readOther(at, cell);
                stop = ends[cell];
            }
            at = stop + 1;
        }
        marked[row] = bytes[start] == '#' || bytes[start] == '%' || (bytes[start] == '/' && bytes[start + 1] == '/');
        boolean padded = bytes[lastStart] == ' ' && bytes[lastStart + 1] == ' ';
        shapes[row] = quotes || Double.isNaN(plain[cell - 1]) ? 0 : padded ? ends[cell - 1] - lastStart : lastDecimals;
        return quotes ? splitQuoted(row, first, cell) : cell;
    }

    /** The end of a cell that is empty or a plain decimal; -1 for any other. */
    private int readPlain(int from, int cell) {
        byte[] text = bytes;
        int at = from;
        while (text[at] == ' ' && delimiter != ' ') {
            at++;
        }
        int sign = text[at] == '-' ? 1 : 0;
        at += text[at] == '+' ? 1 : sign;
        long word = PackedBytes.at(text, at);
        int count = PackedBytes.leadingDigits(word);
        long digits = PackedBytes.value(word, count);
        at += count;
        for (; isDigit(text[at]); count++) {
            digits = 10 * digits + (text[at++] - '0');
        }
        int decimals = 0;
        if (text[at] == mark) {
            word = PackedBytes.at(text, at + 1);
            decimals = PackedBytes.leadingDigits(word);
            digits = digits * WHOLE_POWERS[decimals] + PackedBytes.value(word, decimals);
            at += 1 + decimals;
            for (; isDigit(text[at]); decimals++) {
                digits = 10 * digits + (text[at++] - '0');
            }
        }
        count += decimals;
        if (text[at] != delimiter || count >= POWERS.length || digits > EXACT) {
            return -1;
        }
        // Multiplying keeps the sign of a zero, and costs no branch.
        plain[cell] = count == 0 ? Double.NaN : (1 - 2 * sign) * (digits / POWERS[decimals]);
        ends[cell] = at;
        lastDecimals = decimals;
        return at;
    }

    /** Finds the end of any other cell, reads it if it is a long number or has an exponent, and says if it has quotes. */
    private boolean readOther(int from, int cell) {
        boolean quotes = false;
        boolean numeric = dialect.mark() != Dialect.DecimalMark.COMMA;
        int at = from;
        for (byte previous = 'e'; bytes[at] != delimiter; previous = bytes[at++]) {
            byte next = bytes[at];
            quotes |= next == '"';
            boolean sign = (next == '-' || next == '+') && (previous | ' ') == 'e';
            numeric &= isDigit(next) || next == '.' || (next | ' ') == 'e' || sign;
        }
        ends[cell] = at;
        plain[cell] = numeric && isDigit(bytes[at - 1]) ? parseLong(from, at) : Double.NaN;
        lastDecimals = 0;
        return quotes;
    }

    private double parseLong(int from, int to) {
        try {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** A quote that never closes, as in 12" prop, is plain text, and the first split stands. */
    private int splitQuoted(int row, int first, int past) {
        String line = Line.decode(bytes, starts[row], starts[row + 1] - 1);
        if (line.chars().filter(c -> c == '"').count() % 2 == 1) {
            return past;
        }
        if (quoteParser == null) {
            quoteParser = new CSVParserBuilder()
                    .withSeparator(dialect.delimiter())
                    .withEscapeChar(ICSVParser.NULL_CHARACTER)
                    .build();
        }
        try {
            String[] cells = quoteParser.parseLine(line);
            unquoted.put(row, cells);
            Arrays.fill(plain, first, past, Double.NaN);
            return Math.min(first + cells.length, past);
        } catch (IOException unclosed) {
            // A parser that has failed is left inside its quote.
            quoteParser = null;
            return past;
        }
    }

    private void addSqueezed(byte[] text, int from, int to) {
        int start = length;
        for (int at = from; at < to; at++) {
            byte next = text[at] == '\t' ? (byte) ' ' : text[at];
            if (next != ' ' || (length > start && bytes[length - 1] != ' ')) {
                bytes[length++] = next;
            }
        }
        length -= length > start && bytes[length - 1] == ' ' ? 1 : 0;
    }

    private static boolean hasMonitorStamp(Line line) {
        int arrow = line.start + MONITOR_STAMP_BYTES - 3;
        return line.end - line.start >= MONITOR_STAMP_BYTES
                && line.bytes[line.start + 2] == ':'
                && line.bytes[arrow] == '-'
                && line.bytes[arrow + 1] == '>';
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }
}
