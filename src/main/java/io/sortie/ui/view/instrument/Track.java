package io.sortie.ui.view.instrument;

import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.CursorValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A path over the ground, thinned to a few thousand fixes so that its cost does not follow the recording's length.
 *
 * @param fixes in time order
 */
record Track(List<Fix> fixes) {
    /**
     * A place in metres from the map's origin.
     *
     * @param error the distance from the truth at that time, or NaN
     * @param joined false after a gap
     */
    record Fix(double time, double east, double north, double error, boolean joined) {}

    /** A recording's position. */
    record Positions(Series latitude, Series longitude) {
        static final Positions NONE = new Positions(Series.empty(Channels.LATITUDE), Series.empty(Channels.LONGITUDE));

        static Positions of(CursorValues values) {
            return new Positions(
                    values.find(Channels.LATITUDE).orElse(NONE.latitude),
                    values.find(Channels.LONGITUDE).orElse(NONE.longitude));
        }

        Optional<Geodetic> at(double time, boolean live) {
            double north = CursorValues.valueAt(latitude, time, live);
            double east = CursorValues.valueAt(longitude, time, live);
            return Double.isNaN(north + east) ? Optional.empty() : Optional.of(new Geodetic(north, east, 0));
        }

        /** Whether the other is this with no more than a second or two appended. */
        boolean isNearly(Positions later) {
            return equals(later)
                    || (!latitude.isEmpty()
                            && later.latitude.startsWith(latitude)
                            && later.latitude.span().end() - latitude.span().end() < REDRAW_SECONDS);
        }

        Optional<Geodetic> first() {
            return latitude.isEmpty() || longitude.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Geodetic(latitude.value(0), longitude.value(0), 0));
        }
    }

    private static final int MOST_FIXES = 4096;
    private static final double REDRAW_SECONDS = 2;

    static Track of(Positions positions, Positions truth, Geodetic origin, Span span) {
        Series times = positions.latitude.within(span);
        // A power of two keeps the same fixes while a live track grows.
        int stride = Math.max(1, 2 * Integer.highestOneBit(times.size() / MOST_FIXES));
        double usual = times.medianStep();
        List<Fix> fixes = new ArrayList<>();
        int before = -1;
        for (int next = 0; next < times.size() + stride - 1; next += stride) {
            int i = Math.min(next, times.size() - 1);
            double time = times.time(i);
            Optional<Geodetic> place = positions.at(time, false);
            if (place.isPresent()) {
                Vector3 offset = origin.nedTo(place.get());
                boolean joined = before >= 0 && !hasGap(times, before, i, usual);
                fixes.add(new Fix(time, offset.y(), offset.x(), error(place.get(), truth, time), joined));
                before = i;
            }
        }
        return new Track(fixes);
    }

    /** The horizontal distance from the truth, which is never extrapolated; NaN where there is none. */
    static double error(Geodetic place, Positions truth, double time) {
        double latitude = truth.latitude.valueAt(time);
        double longitude = truth.longitude.valueAt(time);
        if (Double.isNaN(latitude + longitude)) {
            return Double.NaN;
        }
        Vector3 miss = new Geodetic(latitude, longitude, 0).nedTo(place);
        return Math.hypot(miss.x(), miss.y());
    }

    private static boolean hasGap(Series series, int from, int to, double usualStep) {
        return series.time(to) - series.time(from) > (to - from + 1) * usualStep
                && IntStream.range(from, to).anyMatch(series::gapAfter);
    }
}
