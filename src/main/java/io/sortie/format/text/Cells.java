package io.sortie.format.text;

import io.sortie.data.Internal;
import io.sortie.data.Unit;
import io.sortie.format.RowClock;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table. A column that the row does not have, such as -1, is empty. Valid only during the call that
 * delivers it, except in {@link Header#sample}.
 */
public final class Cells {
    private final CellBlock block;
    private final Dialect dialect;
    private final double[] plain;
    private int row;
    private int first;
    private int size;
    private String @Nullable [] unquoted;
    private long lostBefore;

    /** A view of a block that has been split. */
    Cells(CellBlock block) {
        this.block = block;
        dialect = block.dialect;
        plain = block.plain;
    }

    static Cells of(Line line, Dialect dialect) {
        CellBlock block = new CellBlock(dialect, 1);
        block.add(line);
        block.split();
        return new Cells(block).at(0);
    }

    /** Moves the view to a row. */
    Cells at(int index) {
        row = index;
        first = block.firstCells[row];
        size = block.firstCells[row + 1] - first;
        unquoted = block.unquoted.isEmpty() ? null : block.unquoted.get(row);
        return this;
    }

    public int size() {
        return size;
    }

    /** NaN when the cell is empty or holds no number. */
    public double number(int column) {
        if (column < 0 || column >= size) {
            return Double.NaN;
        }
        double value = plain[first + column];
        return !Double.isNaN(value) || isBlank(column) ? value : Numbers.parse(text(column), dialect.mark());
    }

    /**
     * Like {@link #number(int)}, but the column's own unit may follow the number. The result is in that unit, not in
     * SI.
     */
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
        String text = unquoted != null
                ? unquoted[column]
                : Line.decode(block.bytes, start(column), block.ends[first + column]);
        return text.replace('\u00A0', ' ').strip();
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Whether the cell is empty or says that it has no value, as "NaN" and "n/a" do. */
    public boolean isMissing(int column) {
        return isBlank(column) || (Double.isNaN(plain[first + column]) && Numbers.isMissing(text(column)));
    }

    /** The number of the row's line, counted from 1. */
    public long line() {
        return block.lines[row];
    }

    /** For a note, such as "line 12". */
    public String place() {
        return "line " + line();
    }

    /** A row that outlives the call. */
    Cells copy() {
        Line source = new Line();
        source.bytes = block.bytes;
        source.start = block.starts[row];
        source.end = block.starts[row + 1] - 1;
        source.number = line();
        source.torn = isTorn();
        return of(source, dialect);
    }

    boolean isSpaced() {
        return dialect.delimiter() == ' ';
    }

    boolean isTorn() {
        return block.torn[row];
    }

    /** Whether the cell looks like a number, date or time rather than a name. */
    boolean isValue(int column) {
        if (isBlank(column)) {
            return false;
        }
        if (!Double.isNaN(plain[first + column])) {
            return true;
        }
        String text = text(column);
        return !Double.isNaN(number(column)) || Timestamps.looksLikeOne(text);
    }

    /** A remark such as "# lap 2, 5" is no row, whatever numbers it holds. "#N/A" is a cell. */
    boolean isComment() {
        return block.marked[row] && !text(0).matches("#(N/A|[A-Z/0]+[!?]|#+)");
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
        return block.shapes[row];
    }

    /** Its time by a clock that counts rows. Those lost just before it, whether empty or damaged, still took their turns. */
    @Internal
    public double timedBy(RowClock clock) {
        for (; lostBefore > 0; lostBefore--) {
            clock.next();
        }
        return clock.next();
    }

    Cells afterLosing(long rows) {
        lostBefore = rows;
        return this;
    }

    void dropLast() {
        size--;
    }

    private boolean isBlank(int column) {
        if (column < 0 || column >= size) {
            return true;
        }
        if (unquoted != null) {
            return unquoted[column].isBlank();
        }
        int at = start(column);
        while (at < block.ends[first + column] && block.bytes[at] == ' ') {
            at++;
        }
        return at == block.ends[first + column];
    }

    private int start(int column) {
        return column == 0 ? block.starts[row] : block.ends[first + column - 1] + 1;
    }
}
