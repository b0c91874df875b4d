package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least and greatest values of a series over blocks of 8, 64, 512... samples, so that reducing it to a chart's
 * width costs the same for any length and loses no spike. An angle that wraps is unwound first: a heading that crosses
 * north goes on to 361°. Not safe for use by several threads.
 */
public final class Pyramid {
    private static final int BITS = 3;
    private static final int FAN = 1 << BITS;
    private static final int LEVELS = 9;
    private static final double TURN = 2 * Math.PI; // rad

    /** Level k holds the least, then the greatest, of each whole block of 8^(k+1) samples. */
    private final double[][] levels = new double[LEVELS][0];

    private Series series;
    private int[] crossings = new int[0];
    private int[] turns = new int[0];
    private int crossingCount;
    private double least;
    private double greatest;

    public Pyramid(Series series) {
        this.series = series.slice(0, 0);
        extend(series);
    }

    /**
     * Takes in a series that starts with the present one's samples, at the cost of the new samples alone.
     *
     * @throws IllegalArgumentException when it is shorter than the present one
     */
    public void extend(Series longer) {
        int known = series.size();
        if (longer.size() < known) {
            throw new IllegalArgumentException(longer + " is shorter than " + series);
        }
        series = longer;
        if (series.channel().wrap() != Channel.Wrap.NONE) {
            findCrossings(Math.max(1, known));
        }
        for (int level = 0; level < LEVELS; level++) {
            int shift = BITS * (level + 1);
            int blocks = series.size() >> shift;
            if (levels[level].length < 2 * blocks) {
                levels[level] = Arrays.copyOf(levels[level], Math.max(2 * blocks, 2 * levels[level].length));
            }
            for (int block = known >> shift; block < blocks; block++) {
                forget();
                scan(level - 1, block * FAN, (block + 1) * FAN);
                levels[level][2 * block] = least;
                levels[level][2 * block + 1] = greatest;
            }
        }
    }

    /**
     * The samples in a span, gathered into about that many columns, with the nearest sample on either side so that a
     * line can run off the edge. Columns lie on a grid fixed in time, so they do not shimmer as the span moves.
     */
    public Envelope envelope(Span span, int columns) {
        int from = series.indexAtOrAfter(span.start());
        int to = series.indexAtOrBefore(span.end()) + 1;
        double width = span.duration() / columns;
        List<Envelope.Column> drawn = new ArrayList<>(Math.min(to - from, columns) + 4);
        if (from > 0 && from < series.size() && !series.gapAfter(from - 1)) {
            drawn.add(column(from - 1, from));
        }
        int count = 1;
        for (int start = from; start < to; start += count) {
            double edge = (Math.floor(series.time(start) / width) + 1) * width;
            count = Math.max(1, Math.min(to, indexNear(edge, start + count)) - start);
            drawn.add(column(start, start + count));
        }
        if (to > 0 && to < series.size() && !series.gapAfter(to - 1)) {
            drawn.add(column(to, to + 1));
        }
        return new Envelope(drawn);
    }

    private Envelope.Column column(int from, int to) {
        forget();
        int low = from;
        int high = to;
        for (int level = -1; low < high; level++) {
            int up = (low + FAN - 1) >> BITS;
            int down = high >> BITS;
            if (up >= down || level == LEVELS - 1) {
                scan(level, low, high);
                break;
            }
            scan(level, low, up << BITS);
            scan(level, down << BITS, high);
            low = up;
            high = down;
        }
        return new Envelope.Column(
                series.time(from),
                series.time(to - 1),
                unwound(from),
                least,
                greatest,
                unwound(to - 1),
                series.gapAfter(to - 1));
    }

    /** Sampling is mostly even, so a column usually holds as many samples as the one before it. */
    private int indexNear(double time, int guess) {
        int low = guess - 2;
        int high = guess + 2;
        if (low >= 0 && high < series.size() && series.time(low) < time && time <= series.time(high)) {
            while (series.time(low) < time) {
                low++;
            }
            return low;
        }
        return series.indexAtOrAfter(time);
    }

    private void forget() {
        least = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
    }

    /** Level -1 is the samples themselves. */
    private void scan(int level, int from, int to) {
        for (int i = from; i < to; i++) {
            double low = level < 0 ? unwound(i) : levels[level][2 * i];
            double high = level < 0 ? low : levels[level][2 * i + 1];
            least = low < least ? low : least;
            greatest = high > greatest ? high : greatest;
        }
    }

    private double unwound(int index) {
        if (crossingCount == 0) {
            return series.value(index);
        }
        int found = Arrays.binarySearch(crossings, 0, crossingCount, index);
        int last = found >= 0 ? found : -found - 2;
        return series.value(index) + (last < 0 ? 0 : turns[last] * TURN);
    }

    private void findCrossings(int from) {
        for (int i = from; i < series.size(); i++) {
            double jump = series.value(i) - series.value(i - 1);
            if (Math.abs(jump) > Math.PI) {
                if (crossingCount == crossings.length) {
                    crossings = Arrays.copyOf(crossings, 2 * crossingCount + FAN);
                    turns = Arrays.copyOf(turns, crossings.length);
                }
                turns[crossingCount] = (crossingCount == 0 ? 0 : turns[crossingCount - 1]) + (jump < 0 ? 1 : -1);
                crossings[crossingCount++] = i;
            }
        }
    }
}
