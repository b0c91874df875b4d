package io.sortie.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One channel's samples on its own time base: finite SI values at strictly rising times. Immutable, and a view of
 * shared arrays, so slicing and shifting copy nothing.
 */
public final class Series {
    /** A step this many times the usual one is a gap: one missing sample is bridged, two are not. */
    private static final double GAP_FACTOR = 2.5;

    /** Shorter steps are never gaps, because fast sensors deliver in bursts. */
    private static final double SHORTEST_GAP_SECONDS = 0.1;

    private static final int NEIGHBOURS = 7;
    private static final int FEWEST_NEIGHBOURS = 3;
    /** Samples beyond a span: more than the neighbours that tell a gap. */
    private static final int MARGIN = 10;

    private static final int MOST_STEPS_SORTED = 2000;

    private final Channel channel;
    private final double[][] times;
    private final double[][] values;
    private final int first;
    private final int size;
    private final int wholeSize;
    private final double shift;
    private final @Nullable DoubleUnaryOperator shown;

    Series(
            Channel channel,
            double[][] times,
            double[][] values,
            int first,
            int size,
            int wholeSize,
            double shift,
            @Nullable DoubleUnaryOperator shown) {
        this.channel = channel;
        this.times = times;
        this.values = values;
        this.first = first;
        this.size = size;
        this.wholeSize = wholeSize;
        this.shift = shift;
        this.shown = shown;
    }

    /**
     * Copies SI samples at rising times in seconds. A value that is not finite is no sample.
     *
     * @throws IllegalArgumentException if the times do not rise, or the arrays differ in length
     */
    public static Series of(Channel channel, double[] times, double[] values) {
        if (times.length != values.length) {
            throw new IllegalArgumentException(times.length + " times for " + values.length + " values");
        }
        SeriesBuilder builder = new SeriesBuilder(channel);
        for (int i = 0; i < times.length; i++) {
            builder.add(times[i], values[i]);
        }
        return builder.build();
    }

    public static Series empty(Channel channel) {
        return new SeriesBuilder(channel).build();
    }

    public Channel channel() {
        return channel;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** In seconds. */
    public double time(int index) {
        return cell(times, Objects.checkIndex(index, size)) + shift;
    }

    /** In SI and radians. */
    public double value(int index) {
        double stored = cell(values, Objects.checkIndex(index, size));
        return shown == null ? stored : channel.wrapped(shown.applyAsDouble(stored));
    }

    /** A copy of all the times. */
    public double[] times() {
        return IntStream.range(0, size).mapToDouble(this::time).toArray();
    }

    /** A copy of all the values. */
    public double[] values() {
        return IntStream.range(0, size).mapToDouble(this::value).toArray();
    }

    /**
     * From the first sample to the last.
     *
     * @throws IndexOutOfBoundsException if it is empty
     */
    public Span span() {
        return new Span(time(0), time(size - 1));
    }

    /** The last sample at or before a time, or -1. */
    public int indexAtOrBefore(double time) {
        if (size == 0 || !(time >= time(0))) {
            return -1;
        }
        if (time >= time(size - 1)) {
            return size - 1;
        }
        // Most series are nearly even, so the search widens from where an even one would have it.
        int low = (int) ((time - time(0)) / (time(size - 1) - time(0)) * (size - 1));
        int high = Math.min(low + 1, size - 1);
        for (long reach = 2; time(low) > time; reach *= 8) {
            high = low;
            low = (int) Math.max(0, low - reach);
        }
        for (long reach = 2; time(high) <= time; reach *= 8) {
            low = high;
            high = (int) Math.min(size - 1, high + reach);
        }
        low++;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time(middle) <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    /** The first sample at or after a time, or {@link #size}. */
    public int indexAtOrAfter(double time) {
        return indexAtOrBefore(Math.nextDown(time)) + 1;
    }

    /** Interpolates linearly, the short way round for angles. NaN outside the series and inside a gap. */
    public double valueAt(double time) {
        int before = indexAtOrBefore(time);
        // Calendar times resolve 0.2 µs, so shifting a clock can move a sample off its twin by that much.
        double sameInstant = 2 * Math.ulp(Math.max(Math.abs(time), Math.abs(shift)));
        if (before >= 0 && time - time(before) <= sameInstant) {
            return value(before);
        }
        if (before + 1 < size && time(before + 1) - time <= sameInstant) {
            return value(before + 1);
        }
        if (before < 0 || before == size - 1 || gapAfter(before)) {
            return Double.NaN;
        }
        double fraction = (time - time(before)) / step(before);
        return channel.wrapped(value(before) + fraction * channel.difference(value(before + 1), value(before)));
    }

    /** Whether samples are missing between this one and the next, judged by the pace on either side. */
    public boolean gapAfter(int index) {
        if (index >= size - 1 || step(index) <= SHORTEST_GAP_SECONDS) {
            return false;
        }
        // The neighbours may lie outside a slice, so that it has the same gaps as the whole.
        int before = Math.min(NEIGHBOURS, first + index);
        int after = Math.min(NEIGHBOURS, wholeSize - 2 - first - index);
        // A side of one or two steps may be all gaps itself, so it counts only when the other is no longer.
        int enough = Math.max(1, Math.min(FEWEST_NEIGHBOURS, Math.max(before, after)));
        double pace = step(index) / GAP_FACTOR;
        boolean usualBefore = before >= enough && mostStepsReach(pace, index - before, before);
        boolean usualAfter = after >= enough && mostStepsReach(pace, index + 1, after);
        return before + after > 0 && !usualBefore && !usualAfter;
    }

    /** The median seconds between samples; NaN with fewer than two. */
    public double medianStep() {
        int count = Math.min(size - 1, MOST_STEPS_SORTED);
        if (count < 1) {
            return Double.NaN;
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> step((int) ((long) i * (size - 1) / count)))
                .sorted()
                .toArray()[count / 2];
    }

    /** The samples from index {@code from} up to but not including {@code to}. */
    public Series slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size);
        return new Series(channel, times, values, first + from, to - from, wholeSize, shift, shown);
    }

    public Series within(Span span) {
        return slice(indexAtOrAfter(span.start()), indexAtOrBefore(span.end()) + 1);
    }

    /** The samples of a span, with enough on each side to interpolate anywhere in it and to tell its gaps. */
    @Internal
    public Series around(Span span) {
        return slice(
                Math.max(0, indexAtOrBefore(span.start()) - MARGIN),
                Math.min(size, indexAtOrBefore(span.end()) + MARGIN));
    }

    /** A copy of all the values, with an angle that wraps running on past a full turn. */
    @Internal
    public double[] unwrapped() {
        double[] running = values();
        for (int i = 1; i < size && channel.wrap() != Channel.Wrap.NONE; i++) {
            running[i] = running[i - 1] + channel.difference(running[i], running[i - 1]);
        }
        return running;
    }

    /** The runs of samples between its gaps, in order. */
    @Internal
    public List<Series> unbroken() {
        List<Series> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < size; i++) {
            if (i == size - 1 || gapAfter(i)) {
                runs.add(slice(start, i + 1));
                start = i + 1;
            }
        }
        return runs;
    }

    /** The run between gaps that has the most samples. */
    @Internal
    public Series longestUnbroken() {
        return unbroken().stream().max(Comparator.comparingInt(Series::size)).orElse(this);
    }

    /** The same samples with seconds added to their clock. */
    public Series shifted(double seconds) {
        return new Series(channel, times, values, first, size, wholeSize, shift + seconds, shown);
    }

    /** A copy with each time put through a rising function. */
    @Internal
    public Series retimed(DoubleUnaryOperator clock) {
        SeriesBuilder moved = new SeriesBuilder(channel);
        for (int i = 0; i < size; i++) {
            // Samples a rounding apart may fall together.
            moved.add(Math.max(clock.applyAsDouble(time(i)), Math.nextUp(moved.lastTime())), value(i));
        }
        return moved.build();
    }

    /** Whether this is known, without reading any sample, to be an earlier view of a growing series with more appended. */
    public boolean startsWith(Series earlier) {
        return values[0] == earlier.values[0]
                && first == earlier.first
                && shift == earlier.shift
                && Objects.equals(shown, earlier.shown)
                && size >= earlier.size
                && channel.equals(earlier.channel);
    }

    /** The same samples under another name. */
    @Internal
    public Series named(String name) {
        return as(channel.named(name));
    }

    /** The same samples under another channel. */
    public Series as(Channel other) {
        return new Series(other, times, values, first, size, wholeSize, shift, shown);
    }

    /**
     * Each value through a function that always gives a finite number. It is applied on reading, so this takes no memory.
     * Only equal functions let {@link #startsWith} know a growing series again.
     */
    @Internal
    public Series through(DoubleUnaryOperator function) {
        return new Series(
                channel,
                times,
                values,
                first,
                size,
                wholeSize,
                shift,
                shown == null ? function : shown.andThen(function));
    }

    /** One SI value at each of these times, in no memory. */
    @Internal
    public Series holding(double level) {
        return through(new Level(level));
    }

    /** A new series of {@code function(time, value)}, without the samples for which that is NaN. */
    public Series map(Channel result, DoubleBinaryOperator function) {
        SeriesBuilder mapped = new SeriesBuilder(result);
        for (int i = 0; i < size; i++) {
            mapped.add(time(i), function.applyAsDouble(time(i), value(i)));
        }
        return mapped.build();
    }

    @Override
    public String toString() {
        return channel + " (" + size + " samples)";
    }

    private double cell(double[][] chunks, int index) {
        int at = first + index;
        return chunks[at >>> SeriesBuilder.CHUNK_BITS][at & SeriesBuilder.CHUNK_MASK];
    }

    private double step(int index) {
        return cell(times, index + 1) - cell(times, index);
    }

    private boolean mostStepsReach(double pace, int from, int count) {
        int reaching = 0;
        for (int i = from; i < from + count; i++) {
            if (step(i) >= pace) {
                reaching++;
            }
        }
        return 2 * reaching > count;
    }

    private record Level(double value) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double ignored) {
            return value;
        }
    }
}
