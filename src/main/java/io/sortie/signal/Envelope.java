package io.sortie.signal;

import java.util.List;

/** A series reduced to its first, least, greatest and last value in each column of a chart that has any samples. */
public final class Envelope {
    private final List<Column> columns;

    record Column(double start, double end, double first, double min, double max, double last, boolean gapAfter) {}

    Envelope(List<Column> columns) {
        this.columns = columns;
    }

    /** How many columns have samples. Values are in the channel's SI unit, with a wrapping angle unwound. */
    public int size() {
        return columns.size();
    }

    /** The time of the column's first sample, in seconds. */
    public double start(int column) {
        return columns.get(column).start;
    }

    /** The time of the column's last sample, in seconds. */
    public double end(int column) {
        return columns.get(column).end;
    }

    public double first(int column) {
        return columns.get(column).first;
    }

    public double min(int column) {
        return columns.get(column).min;
    }

    public double max(int column) {
        return columns.get(column).max;
    }

    public double last(int column) {
        return columns.get(column).last;
    }

    /** Whether samples are missing between this column and the next, so that no line may join them. */
    public boolean gapAfter(int column) {
        return columns.get(column).gapAfter;
    }
}
