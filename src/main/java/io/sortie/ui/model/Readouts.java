package io.sortie.ui.model;

import io.sortie.chart.TimeScale;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import java.util.Locale;

/** Values and times as the window writes them. */
public final class Readouts {
    public static final String NONE = "–";

    /** A live cursor is at the present, a little after the last sample. Older than this, a value is stale. */
    private static final double FRESH_SECONDS = 2.5;

    private Readouts() {}

    /** NaN outside the series and in a gap. */
    public static double at(Series series, double time, boolean live) {
        double value = series.valueAt(time);
        boolean justPast = live
                && !series.isEmpty()
                && time >= series.span().end()
                && time - series.span().end() < FRESH_SECONDS;
        return justPast ? series.value(series.size() - 1) : value;
    }

    /** With decimals that suit the range of the plot's axis, which is in SI. */
    public static String value(double si, Unit unit, double range) {
        return Double.isNaN(si) ? NONE : withUnit(number(unit.fromSi(si), unit.differenceFromSi(range)), unit);
    }

    public static String difference(double si, Unit unit, double range) {
        return Double.isNaN(si)
                ? NONE
                : (si > 0 ? "+" : "") + number(unit.differenceFromSi(si), unit.differenceFromSi(range));
    }

    /** Short enough for a narrow column, yet a check's small errors, as told by their RMS, are not rounded to nothing. */
    public static String statistic(double value, double rms) {
        double size = Math.abs(value);
        if (Double.isNaN(value)) {
            return NONE;
        }
        if (size >= 1e6 || (rms < 0.002 && size > 1e-9)) {
            return String.format(Locale.ROOT, "%.0e", value);
        }
        return Decimals.fixed(value, size >= 1000 ? 0 : size >= 100 ? 1 : rms >= 0.05 || rms <= 1e-9 ? 2 : 3);
    }

    private static String withUnit(String number, Unit unit) {
        return (number + " " + unit).strip();
    }

    public static String time(double time, TimeScale scale, int decimals) {
        return scale.format(time, decimals) + (scale.utc() ? "" : " s");
    }

    public static String span(Span span, TimeScale scale) {
        int decimals = span.duration() < 2 ? 3 : span.duration() < 20 ? 1 : 0;
        return scale.format(span.start(), decimals) + " to " + time(span.end(), scale, decimals);
    }

    /** Enough to tell neighbouring pixels apart. */
    public static int timeDecimals(Span visible) {
        return visible.duration() < 20 ? 3 : 2;
    }

    public static String count(long n, String noun) {
        return n + " " + noun + (n == 1 ? "" : "s");
    }

    private static String number(double value, double range) {
        return Math.abs(value) >= 1e12
                ? String.format(Locale.ROOT, "%.4e", value)
                : Decimals.fixed(value, (int) Math.max(0, Math.min(9, 3 - Math.floor(Math.log10(range)))));
    }
}
