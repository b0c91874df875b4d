package io.sortie.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Walks several series together in time order: {@code for (Rows row = flight.rows(); row.next(); )}. */
public final class Rows implements Row {
    private final Series[] series;
    private final Map<String, Integer> columns = new HashMap<>();
    private final int[] next;
    private final double[] nextTime;
    private final double[] values;
    private double time = Double.NEGATIVE_INFINITY;

    /** Starts before the first row, so call {@link #next} first. */
    public Rows(List<Series> all) {
        series = all.toArray(Series[]::new);
        next = new int[series.length];
        nextTime = new double[series.length];
        values = new double[series.length];
        for (int column = 0; column < series.length; column++) {
            columns.put(series[column].channel().name(), column);
            lookAhead(column);
        }
    }

    /** Moves to the next instant at which any series has a sample; false at the end. */
    public boolean next() {
        double earliest = Double.POSITIVE_INFINITY;
        for (double candidate : nextTime) {
            earliest = candidate < earliest ? candidate : earliest;
        }
        if (earliest == Double.POSITIVE_INFINITY) {
            return false;
        }
        time = earliest;
        for (int column = 0; column < series.length; column++) {
            values[column] = Double.NaN;
            if (nextTime[column] == time) {
                values[column] = series[column].value(next[column]++);
                lookAhead(column);
            }
        }
        return true;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double get(Channel channel) {
        Integer column = columns.get(channel.name());
        return column == null ? Double.NaN : values[column];
    }

    /** The value of the series at that place in the list, or NaN. */
    public double get(int column) {
        return values[column];
    }

    private void lookAhead(int column) {
        nextTime[column] =
                next[column] < series[column].size() ? series[column].time(next[column]) : Double.POSITIVE_INFINITY;
    }
}
