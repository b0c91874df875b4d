package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Series;

/** Values between samples. */
public final class Interpolation {
    private Interpolation() {}

    /** By Hermite's cubic, at {@code part} of the way from 0 to 1. Slopes are per whole interval. */
    public static double cubic(double from, double fromSlope, double to, double toSlope, double part) {
        double rise = to - from;
        return from + part * rise + part * (1 - part) * ((1 - part) * (fromSlope - rise) - part * (toSlope - rise));
    }

    /** Like {@link Series#valueAt}, but also across gaps of up to that many seconds. */
    public static double bridging(Series series, double time, double longestGap) {
        int before = series.indexAtOrBefore(time);
        if (before < 0 || before + 1 == series.size() || series.time(before + 1) - series.time(before) > longestGap) {
            return series.valueAt(time);
        }
        double part = (time - series.time(before)) / (series.time(before + 1) - series.time(before));
        Channel channel = series.channel();
        return channel.wrapped(
                series.value(before) + part * channel.difference(series.value(before + 1), series.value(before)));
    }
}
