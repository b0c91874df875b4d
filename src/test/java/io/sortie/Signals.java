package io.sortie;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import java.util.function.DoubleUnaryOperator;

/** Series made from formulas. */
public final class Signals {
    private Signals() {}

    /** Samples an SI function of time from start to end. */
    public static Series sampled(Channel channel, double start, double end, double rate, DoubleUnaryOperator function) {
        SeriesBuilder series = new SeriesBuilder(channel);
        for (int i = 0; i <= Math.round((end - start) * rate); i++) {
            series.add(start + i / rate, function.applyAsDouble(start + i / rate));
        }
        return series.build();
    }

    /** Values in the channel's own unit, one a second from zero. */
    public static Series everySecond(Channel channel, double... values) {
        return sampled(channel, 0, values.length - 1, 1, time -> channel.unit().toSi(values[(int) time]));
    }
}
