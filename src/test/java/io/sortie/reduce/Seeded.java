package io.sortie.reduce;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Signals from formulas, and seeded noise. */
public final class Seeded {
    private Seeded() {}

    public static double[] times(int count, double step) {
        return IntStream.range(0, count).mapToDouble(i -> i * step).toArray();
    }

    /** Of a function in the channel's own unit. */
    public static Series series(Channel channel, double[] times, DoubleUnaryOperator function) {
        return Series.of(
                channel,
                times,
                Arrays.stream(times)
                        .map(function)
                        .map(channel.unit()::toSi)
                        .map(channel::wrapped)
                        .toArray());
    }

    /** With a variance of one, and this correlation from sample to sample. */
    public static double[] noise(Random random, int count, double correlation) {
        double[] noise = new double[count];
        for (int i = 0; i < count; i++) {
            noise[i] = i == 0
                    ? random.nextGaussian()
                    : correlation * noise[i - 1] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        return noise;
    }
}
