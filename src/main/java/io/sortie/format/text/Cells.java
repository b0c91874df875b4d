package io.sortie.format.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.opencsv.CSVParserBuilder;
import com.opencsv.ICSVParser;
import io.sortie.data.Unit;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A column that the row does not have, such as -1, is empty. Valid only during the call that
 * delivers it, except in {@link Header#sample}.
 *
 * <p>opencsv splits a line that has quotes. Any other is split and its plain numbers are read in one pass over its bytes.
 */
public final class Cells {
    private static final double[] POWERS = IntStream.rangeClosed(0, 18)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();

    /** Up to here a long is an exact double, so one division gives the correctly rounded number. */
    private static final long EXACT = 1L << 53;

    private static final int SMALL_BUFFER = 4096;

    /** What Arduino's serial monitor puts before each line is no part of the table. */
    private static final int MONITOR_STAMP = "10:15:00.100 -> ".length();

    private final Dialect dialect;
    private byte[] bytes = new byte[0];
    private int length;
    private int[] ends = new int[16];
    private double[] plain = new double[16];
    private String @Nullable [] unquoted;
    private @Nullable ICSVParser quoteParser;
    private int size;
    private int lastDecimals;
    private long line;
    private boolean torn;

    Cells(Dialect dialect) {
        this.dialect = dialect;
    }

    static Cells of(Line line, Dialect dialect) {
        Cells cells = new Cells(dialect);
        cells.load(line);
        cells.split();
        return cells;
    }

    public int size() {
        return size;
    }

    /** NaN when the cell is empty or holds no number. */
    public double number(int column) {
        if (column < 0 || column >= size) {
            return Double.NaN;
        }
        double value = plain[column];
        return !Double.isNaN(value) || isBlank(column) ? value : Numbers.parse(text(column), dialect.mark());
    }

    /** Like {@link #number(int)}, but the column's own unit may follow the number. */
    public double number(int column, Unit unit) {
        double value = number(column);
        return !Double.isNaN(value) || isBlank(column)
                ? value
                : Numbers.parseWithUnit(text(column), dialect.mark(), unit);
    }

    /** Without its quotes and padding. */
    public String text(int column) {
        if (column < 0 || column >= size) {
            return "";
        }
        String text = unquoted != null ? unquoted[column] : Line.decode(bytes, start(column), ends[column]);
        return text.replace('\u00A0', ' ').strip();
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Whether the cell is empty or says that it has no value, as "NaN" and "n/a" do. */
    public boolean isMissing(int column) {
        return isBlank(column) || (Double.isNaN(plain[column]) && Numbers.isMissing(text(column)));
    }

    /** The number of the row's line, counted from 1. */
    public long line() {
        return line;
    }

    /** For a note, such as "line 12". */
    public String place() {
        return "line " + line;
    }

    /** A row that outlives the call. */
    Cells copy() {
        Line source = new Line();
        source.bytes = bytes;
        source.end = length;
        source.number = line;
        source.torn = torn;
        return of(source, dialect);
    }

    boolean isSpaced() {
        return dialect.delimiter() == ' ';
    }

    boolean isTorn() {
        return torn;
    }

    /** Whether the cell looks like a number, date or time rather than a name. */
    boolean isValue(int column) {
        if (isBlank(column)) {
            return false;
        }
        if (!Double.isNaN(plain[column])) {
            return true;
        }
        String text = text(column);
        return !Double.isNaN(number(column)) || Timestamps.looksLikeOne(text);
    }

    /** A remark such as "# lap 2, 5" is no row, whatever numbers it holds. "#N/A" is a cell. */
    boolean isComment() {
        boolean marked = length > 1 && (bytes[0] == '#' || bytes[0] == '%' || (bytes[0] == '/' && bytes[1] == '/'));
        return marked && !text(0).matches("#(N/A|[A-Z/0]+[!?]|#+)");
    }

    boolean hasValue() {
        if (isComment()) {
            return false;
        }
        for (int column = 0; column < size; column++) {
            if (isValue(column)) {
                return true;
            }
        }
        return false;
    }

    /** How the last cell is laid out: its width when padded, else its decimals; 0 when that says nothing. */
    int lastShape() {
        if (unquoted != null || size == 0 || Double.isNaN(plain[size - 1])) {
            return 0;
        }
        int start = start(size - 1);
        return bytes[start] == ' ' && bytes[start + 1] == ' ' ? ends[size - 1] - start : lastDecimals;
    }

    void dropLast() {
        size--;
    }

    /** Copies the line, and ends it with a delimiter so that no loop needs to look for its end. */
    void load(Line source) {
        int from = source.start + (hasMonitorStamp(source) ? MONITOR_STAMP : 0);
        length = source.end - from;
        if (bytes.length <= length || bytes.length > SMALL_BUFFER + 4 * length) {
            bytes = new byte[length + length / 4 + 1];
            ends = new int[Math.min(ends.length, length + 1)];
            plain = new double[ends.length];
        }
        System.arraycopy(source.bytes, from, bytes, 0, length);
        line = source.number;
        torn = source.torn;
    }

    private static boolean hasMonitorStamp(Line line) {
        return line.end - line.start >= MONITOR_STAMP
                && line.bytes[line.start + 2] == ':'
                && line.bytes[line.start + MONITOR_STAMP - 2] == '>'
                && line.bytes[line.start + MONITOR_STAMP - 3] == '-';
    }

    void split() {
        byte delimiter = (byte) dialect.delimiter();
        if (delimiter == ' ') {
            squeezeSpaces();
        }
        bytes[length] = delimiter;
        unquoted = null;
        size = 0;
        byte mark = (byte) (dialect.mark() == Dialect.DecimalMark.COMMA && delimiter != ',' ? ',' : '.');
        boolean quotes = false;
        // One column past the limit is enough to know that the line breaks it.
        for (int at = 0; at <= length && size <= TableReader.MOST_COLUMNS; at = ends[size++] + 1) {
            if (size == ends.length) {
                ends = Arrays.copyOf(ends, 2 * size);
                plain = Arrays.copyOf(plain, 2 * size);
            }
            if (!readPlain(at, delimiter, mark)) {
                quotes |= readOther(at, delimiter);
            }
        }
        if (quotes && quoteCount() % 2 == 0) {
            splitQuoted();
        }
    }

    private boolean readPlain(int from, byte delimiter, byte mark) {
        byte[] text = bytes;
        int at = from;
        while (text[at] == ' ' && delimiter != ' ') {
            at++;
        }
        int sign = text[at] == '-' ? 1 : 0;
        at += text[at] == '+' ? 1 : sign;
        int first = at;
        long digits = 0;
        while (isDigit(text[at])) {
            digits = 10 * digits + (text[at++] - '0');
        }
        int count = at - first;
        int decimals = 0;
        if (text[at] == mark && !(mark == '.' && dialect.mark() == Dialect.DecimalMark.COMMA)) {
            int point = ++at;
            while (isDigit(text[at])) {
                digits = 10 * digits + (text[at++] - '0');
            }
            decimals = at - point;
        }
        count += decimals;
        if (text[at] != delimiter || count >= POWERS.length || digits > EXACT) {
            return false;
        }
        // Multiplying keeps the sign of a zero, and costs no branch.
        plain[size] = count == 0 ? Double.NaN : (1 - 2 * sign) * (digits / POWERS[decimals]);
        ends[size] = at;
        lastDecimals = decimals;
        return true;
    }

    /** Finds the end of any other cell, reads it if it is a long number or has an exponent, and says if it has quotes. */
    private boolean readOther(int from, byte delimiter) {
        boolean quotes = false;
        boolean numeric = dialect.mark() != Dialect.DecimalMark.COMMA;
        int at = from;
        for (byte previous = 'e'; bytes[at] != delimiter; previous = bytes[at++]) {
            byte next = bytes[at];
            quotes |= next == '"';
            boolean sign = (next == '-' || next == '+') && (previous | ' ') == 'e';
            numeric &= isDigit(next) || next == '.' || (next | ' ') == 'e' || sign;
        }
        ends[size] = at;
        plain[size] = numeric && isDigit(bytes[at - 1]) ? parseLong(from, at) : Double.NaN;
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
    private void splitQuoted() {
        ICSVParser parser = quoteParser != null
                ? quoteParser
                : new CSVParserBuilder()
                        .withSeparator(dialect.delimiter())
                        .withEscapeChar(ICSVParser.NULL_CHARACTER)
                        .build();
        // A parser that has failed is left inside its quote.
        quoteParser = null;
        String[] cells;
        try {
            cells = parser.parseLine(Line.decode(bytes, 0, length));
        } catch (IOException unclosed) {
            return;
        }
        quoteParser = parser;
        unquoted = cells;
        size = Math.min(cells.length, plain.length);
        Arrays.fill(plain, 0, size, Double.NaN);
    }

    private long quoteCount() {
        return IntStream.range(0, length).filter(at -> bytes[at] == '"').count();
    }

    private void squeezeSpaces() {
        int kept = 0;
        for (int at = 0; at < length; at++) {
            byte next = bytes[at] == '\t' ? (byte) ' ' : bytes[at];
            if (next != ' ' || (kept > 0 && bytes[kept - 1] != ' ')) {
                bytes[kept++] = next;
            }
        }
        length = kept > 0 && bytes[kept - 1] == ' ' ? kept - 1 : kept;
    }

    private boolean isBlank(int column) {
        if (column < 0 || column >= size) {
            return true;
        }
        if (unquoted != null) {
            return unquoted[column].isBlank();
        }
        int at = start(column);
        while (at < ends[column] && bytes[at] == ' ') {
            at++;
        }
        return at == ends[column];
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }

    private int start(int column) {
        return column == 0 ? 0 : ends[column - 1] + 1;
    }
}
