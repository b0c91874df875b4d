package io.sortie.estimate.ins;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Barometric height from whichever of its channels comes first, averaged down to two samples a second. */
final class Barometer {
    static final List<Channel> CHANNELS =
            List.of(Channels.STATIC_PRESSURE, Channels.PRESSURE_ALTITUDE, Channels.BARO_ALTITUDE);

    private static final double STEP = 0.45; // s

    private final SeriesBuilder heights = new SeriesBuilder(Channels.PRESSURE_ALTITUDE);
    private @Nullable Channel source;
    private double flushed = Double.NEGATIVE_INFINITY;
    private double firstTime;
    private double delaySum;
    private double heightSum;
    private int count;

    void add(Row row) {
        for (int i = 0; source == null && i < CHANNELS.size(); i++) {
            source = row.has(CHANNELS.get(i)) ? CHANNELS.get(i) : null;
        }
        double value = source == null ? Double.NaN : row.get(source);
        if (Double.isNaN(value)) {
            return;
        }
        if (count == 0 || row.time() - firstTime > STEP) {
            firstTime = row.time();
            delaySum = 0;
            heightSum = 0;
            count = 0;
        }
        count++;
        delaySum += row.time() - firstTime;
        heightSum += Channels.STATIC_PRESSURE.equals(source) ? heightAt(value) : value;
        if (row.time() - flushed >= STEP) {
            heights.add(firstTime + delaySum / count, heightSum / count);
            flushed = row.time();
            count = 0;
        }
    }

    /** The last height after one time and up to another. */
    Fix.Stamped latest(double after, double upTo) {
        Series series = heights.build();
        int index = series.indexAtOrBefore(upTo);
        return index >= 0 && series.time(index) > after
                ? new Fix.Stamped(series.time(index), series.value(index))
                : Fix.Stamped.NONE;
    }

    /** In the standard troposphere. Only changes count, since the filter finds the offset. */
    private static double heightAt(double pressure) {
        return pressure > 0 ? 44_330.8 * (1 - Math.pow(pressure / 101_325, 0.190263)) : Double.NaN;
    }
}
