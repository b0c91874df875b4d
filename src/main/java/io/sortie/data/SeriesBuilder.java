package io.sortie.data;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** A growing series. One thread appends; any thread may call {@link #build} and gets a consistent prefix. */
public final class SeriesBuilder {
    static final int CHUNK_BITS = 13;
    static final int CHUNK_SIZE = 1 << CHUNK_BITS;
    static final int CHUNK_MASK = CHUNK_SIZE - 1;
    private static final int FIRST_CAPACITY = 64;

    private final Channel channel;
    private final UnaryOperator<double[]> shareTimes;
    private final AtomicInteger published = new AtomicInteger();
    private volatile double[][] times = {new double[FIRST_CAPACITY]};
    private volatile double[][] values = {new double[FIRST_CAPACITY]};

    private double[] timeChunk = times[0];
    private double[] valueChunk = values[0];
    private int filled;
    private int size;
    private double lastTime = Double.NEGATIVE_INFINITY;

    public SeriesBuilder(Channel channel) {
        this(channel, UnaryOperator.identity());
    }

    /** {@code shareTimes} may swap a full chunk of times for an equal one that another channel holds. */
    SeriesBuilder(Channel channel, UnaryOperator<double[]> shareTimes) {
        this.channel = channel;
        this.shareTimes = shareTimes;
    }

    public Channel channel() {
        return channel;
    }

    /** The time of the last sample, or minus infinity. For the appending thread. */
    public double lastTime() {
        return lastTime;
    }

    /** Appends a sample later than the last, reduced to the channel's range. A value that is not finite is no sample. */
    public void add(double time, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (!(time > lastTime) || time == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(channel + ": time " + time + " does not follow " + lastTime);
        }
        if (filled == timeChunk.length) {
            grow();
        }
        timeChunk[filled] = time;
        valueChunk[filled++] = channel.wrapped(value);
        lastTime = time;
        published.setRelease(++size);
    }

    /** The samples so far. Nothing is copied, and appending may go on. */
    public Series build() {
        int count = published.getAcquire();
        return new Series(channel, times, values, 0, count, count, 0);
    }

    // Readers may hold the chunk tables, so a slot they can see is replaced only in a copy.
    private void grow() {
        int slot = size >>> CHUNK_BITS;
        double[][] newTimes = Arrays.copyOf(times, slot + 1);
        double[][] newValues = Arrays.copyOf(values, slot + 1);
        if (size < CHUNK_SIZE) {
            timeChunk = Arrays.copyOf(timeChunk, 2 * size);
            valueChunk = Arrays.copyOf(valueChunk, 2 * size);
        } else {
            newTimes[slot - 1] = shareTimes.apply(timeChunk);
            timeChunk = new double[CHUNK_SIZE];
            valueChunk = new double[CHUNK_SIZE];
            filled = 0;
        }
        newTimes[slot] = timeChunk;
        newValues[slot] = valueChunk;
        times = newTimes;
        values = newValues;
    }
}
