package io.sortie.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The samples of one channel that arrived after a later one. */
final class LateSamples {
    private double[] times = new double[0];
    private double[] values = new double[0];
    private int size;

    void add(double time, double value) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size + 16);
            values = Arrays.copyOf(values, times.length);
        }
        times[size] = time;
        values[size++] = value;
    }

    /** Merges these into a series. Of samples that share a time, the first to arrive stays. */
    Series sortInto(Series series, Consumer<Note> notes) {
        if (size == 0) {
            return series;
        }
        Channel channel = series.channel();
        SeriesBuilder merged = new SeriesBuilder(channel);
        int next = 0;
        int conflicts = 0;
        double kept = Double.NaN;
        for (int late : timeOrder()) {
            for (; next < series.size() && series.time(next) <= times[late]; next++) {
                kept = series.value(next);
                merged.add(series.time(next), kept);
            }
            if (times[late] > merged.lastTime()) {
                kept = channel.wrapped(values[late]);
                merged.add(times[late], kept);
            } else if (kept != channel.wrapped(values[late])) {
                conflicts++;
            }
        }
        for (; next < series.size(); next++) {
            merged.add(series.time(next), series.value(next));
        }
        Series sorted = merged.build();
        int inserted = sorted.size() - series.size();
        String name = channel.name();
        Stream.of(
                        Note.repaired("sample out of time order, sorted in", name)
                                .times(inserted),
                        Note.skipped("second, different sample at one time", name)
                                .times(conflicts),
                        Note.skipped("exact repeat of a sample", name).times(size - inserted - conflicts))
                .filter(note -> note.count() > 0)
                .forEach(notes);
        return sorted;
    }

    private int[] timeOrder() {
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                .mapToInt(i -> i)
                .toArray();
    }
}
