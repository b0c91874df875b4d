package io.sortie.data;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;

/** A growing series. One thread appends; any thread may call {@link #build} and gets a consistent prefix. */
public final class SeriesBuilder {
    static final int CHUNK_BITS = 13;
    static final int CHUNK_SIZE = 1 << CHUNK_BITS;
    static final int CHUNK_MASK = CHUNK_SIZE - 1;
    private static final int FIRST_CAPACITY = 64;

    private final Channel channel;
    private final DoubleFunction<double[]> timesFrom;
    private final AtomicInteger published = new AtomicInteger();
    private volatile double[][] times = {new double[FIRST_CAPACITY]};
    private volatile double[][] values = {new double[FIRST_CAPACITY]};

    private double[] timeChunk = times[0];
    private double[] valueChunk = values[0];
    private int filled;
    private int size;
    private double lastTime = Double.NEGATIVE_INFINITY;

    public SeriesBuilder(Channel channel) {
        this(channel, SeriesBuilder::timeChunk);
    }

    /** {@code timesFrom} gives the chunk for times from a first one on, which other channels on this thread may be filling too. */
    SeriesBuilder(Channel channel, DoubleFunction<double[]> timesFrom) {
        this.channel = channel;
        this.timesFrom = timesFrom;
    }

    /** A chunk of times, in which NaN marks a place that no channel has taken. */
    static double[] timeChunk(double first) {
        double[] chunk = new double[CHUNK_SIZE];
        Arrays.fill(chunk, Double.NaN);
        chunk[0] = first;
        return chunk;
    }

    public Channel channel() {
        return channel;
    }

    /** The time of the last sample, or minus infinity. For the appending thread. */
    public double lastTime() {
        return lastTime;
    }

    /**
     * Appends an SI sample, reduced to the channel's range. A value that is not finite is no sample.
     *
     * @throws IllegalArgumentException unless the time, in seconds, is later than the last
     */
    public void add(double time, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (!(time > lastTime) || time == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(channel + ": time " + time + " does not follow " + lastTime);
        }
        if (filled == timeChunk.length) {
            grow(time);
        }
        if (timeChunk[filled] != time) {
            if (size >= CHUNK_SIZE && !Double.isNaN(timeChunk[filled])) {
                stopSharing();
            }
            timeChunk[filled] = time;
        }
        valueChunk[filled++] = channel.wrapped(value);
        lastTime = time;
        published.setRelease(++size);
    }

    /** The samples so far. Nothing is copied, and appending may go on. */
    public Series build() {
        int count = published.getAcquire();
        return new Series(channel, times, values, 0, count, count, 0, null);
    }

    // Readers may hold the chunk tables, so a slot they can see is replaced only in a copy.
    private void grow(double time) {
        int slot = size >>> CHUNK_BITS;
        double[][] newTimes = Arrays.copyOf(times, slot + 1);
        double[][] newValues = Arrays.copyOf(values, slot + 1);
        if (size < CHUNK_SIZE) {
            timeChunk = Arrays.copyOf(timeChunk, 2 * size);
            valueChunk = Arrays.copyOf(valueChunk, 2 * size);
        } else {
            timeChunk = timesFrom.apply(time);
            valueChunk = new double[CHUNK_SIZE];
            filled = 0;
        }
        newTimes[slot] = timeChunk;
        newValues[slot] = valueChunk;
        times = newTimes;
        values = newValues;
    }

    /** Another channel has a different time in the next place. */
    private void stopSharing() {
        timeChunk = timeChunk.clone();
        Arrays.fill(timeChunk, filled, CHUNK_SIZE, Double.NaN);
        double[][] newTimes = times.clone();
        newTimes[newTimes.length - 1] = timeChunk;
        times = newTimes;
    }
}
