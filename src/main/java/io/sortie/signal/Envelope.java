package io.sortie.signal;

import java.util.Arrays;
import java.util.Objects;

/** A series reduced to its first, least, greatest and last value in each column of a chart that has any samples. */
public final class Envelope {
    private static final int FIELDS = 7;

    private double[] cells;
    private int size;

    Envelope(int capacity) {
        cells = new double[FIELDS * capacity];
    }

    void add(double start, double end, double first, double min, double max, double last, boolean gapAfter) {
        int at = FIELDS * size++;
        if (at == cells.length) {
            cells = Arrays.copyOf(cells, 2 * at);
        }
        cells[at] = start;
        cells[at + 1] = end;
        cells[at + 2] = first;
        cells[at + 3] = min;
        cells[at + 4] = max;
        cells[at + 5] = last;
        cells[at + 6] = gapAfter ? 1 : 0;
    }

    public int size() {
        return size;
    }

    /** The time of the column's first sample. */
    public double start(int column) {
        return cell(column, 0);
    }

    /** The time of the column's last sample. */
    public double end(int column) {
        return cell(column, 1);
    }

    public double first(int column) {
        return cell(column, 2);
    }

    public double min(int column) {
        return cell(column, 3);
    }

    public double max(int column) {
        return cell(column, 4);
    }

    public double last(int column) {
        return cell(column, 5);
    }

    /** Whether samples are missing between this column and the next, so that no line may join them. */
    public boolean gapAfter(int column) {
        return cell(column, 6) != 0;
    }

    private double cell(int column, int field) {
        return cells[FIELDS * Objects.checkIndex(column, size) + field];
    }
}
