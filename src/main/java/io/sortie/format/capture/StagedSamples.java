package io.sortie.format.capture;

import io.sortie.data.SampleSink;
import java.util.Arrays;

/** Decoded samples in order of arrival, before they have their place on the time axis. */
final class StagedSamples {
    /** One channel's way out, and how far along the axis it has come. */
    static final class Track {
        final SampleSink.Column out;
        double last = Double.NEGATIVE_INFINITY;
        long count;

        Track(SampleSink.Column out) {
            this.out = out;
        }
    }

    private Track[] tracks = new Track[64];
    private double[] times = new double[64];
    private double[] values = new double[64];
    private int size;

    void add(Track track, double time, double value) {
        if (size == times.length) {
            tracks = Arrays.copyOf(tracks, 2 * size);
            times = Arrays.copyOf(times, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        tracks[size] = track;
        times[size] = time;
        values[size++] = value;
    }

    void addAll(StagedSamples other, int from, int to) {
        for (int i = from; i < to; i++) {
            add(other.tracks[i], other.times[i], other.values[i]);
        }
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    Track track(int index) {
        return tracks[index];
    }

    double time(int index) {
        return times[index];
    }

    /** The index just past the samples that share this one's time. */
    int rowEnd(int from) {
        int end = from + 1;
        while (end < size && times[end] == times[from]) {
            end++;
        }
        return end;
    }

    /** Gives the rows from an index on even steps between two times, the last of them on the second. */
    void spread(int from, double after, double until) {
        int rows = rowsFrom(from);
        int start = from;
        for (int row = 1; row <= rows; row++) {
            int end = rowEnd(start);
            Arrays.fill(times, start, end, until - (until - after) * (rows - row) / rows);
            start = end;
        }
    }

    int rowsFrom(int from) {
        int rows = 0;
        for (int i = from; i < size; i = rowEnd(i)) {
            rows++;
        }
        return rows;
    }

    void deliver(int from, int to, double time) {
        for (int i = from; i < to; i++) {
            tracks[i].out.add(time, values[i]);
            tracks[i].last = Math.max(tracks[i].last, time);
        }
    }

    void clear() {
        size = 0;
    }
}
