package io.sortie.ui.view;

import io.sortie.chart.Plotter;
import io.sortie.chart.Theme;
import io.sortie.data.Channel;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What an instrument reads from one source or estimate at the cursor. A value that is missing or stale is NaN. */
@Internal
public final class CursorValues {
    /** How many of a channel's usual steps its last sample stands for. */
    private static final double STEPS_HELD = 2.5;

    /** How long a sample stands in any case on a live link, whose delivery is uneven. */
    private static final double LIVE_HOLD_SECONDS = 0.5;

    private static final int RECENT_SAMPLES = 8;

    private final ViewState state;
    private final List<String> names;
    private final Set<String> used = new LinkedHashSet<>();

    private CursorValues(ViewState state, List<String> names) {
        this.state = state;
        this.names = names;
        names.stream().limit(1).forEach(used::add);
    }

    /** The empty name gives one with no channels. */
    public static CursorValues of(ViewState state, String name) {
        return new CursorValues(state, name.isEmpty() ? List.of() : List.of(name));
    }

    /** This one, with the channels that an estimate does not give taken from what it reads. */
    public CursorValues withInputs() {
        List<String> all = new ArrayList<>(names);
        for (int i = 0; i < all.size(); i++) {
            String name = all.get(i);
            state.analysis().card().estimates().stream()
                    .filter(estimate -> estimate.name().equals(name))
                    .flatMap(estimate -> estimate.sources().stream())
                    .filter(source -> !all.contains(source))
                    .forEachOrdered(all::add);
        }
        return new CursorValues(state, all);
    }

    public boolean isNone() {
        return names.isEmpty();
    }

    /** Every recording that has given a channel so far. */
    public String label() {
        return String.join(" + ", used);
    }

    /** As the charts colour it when it is an estimate. */
    public Color colour(Theme theme) {
        return theme.colour(isNone() ? 0 : Plotter.usualStyle(state.analysis(), names.get(0)));
    }

    public Optional<Series> find(Channel channel) {
        for (String name : names) {
            Optional<Series> series = Optional.ofNullable(
                            state.analysis().recordings().get(name))
                    .flatMap(recording -> recording.find(channel));
            if (series.isPresent()) {
                used.add(name);
                return series;
            }
        }
        return Optional.empty();
    }

    public boolean has(Channel channel) {
        return find(channel).isPresent();
    }

    /** The first of these that is recorded at all, so that a read-out never changes its meaning in a gap. */
    public Channel firstOf(Channel... channels) {
        return Arrays.stream(channels).filter(this::has).findFirst().orElse(channels[0]);
    }

    public double value(Channel channel) {
        return find(channel)
                .map(series -> valueAt(series, state.cursor(), state.live()))
                .orElse(Double.NaN);
    }

    /** The cursor, or the last time before it that both have reached: a held sample must not be compared with a newer one. */
    public double sharedTime(CursorValues other, Channel channel) {
        return Stream.of(this, other)
                .flatMap(values -> values.find(channel).stream())
                .filter(series -> !series.isEmpty())
                .mapToDouble(series -> series.span().end())
                .reduce(state.cursor(), Math::min);
    }

    /** This minus a truth, at one instant; NaN when either is missing or stale. */
    public double error(CursorValues truth, Channel channel) {
        if (Double.isNaN(value(channel) + truth.value(channel))) {
            return Double.NaN;
        }
        double time = sharedTime(truth, channel);
        return channel.difference(
                find(channel).orElseThrow().valueAt(time),
                truth.find(channel).orElseThrow().valueAt(time));
    }

    /** The mean of the last few samples up to the cursor, from this side of any gap. */
    public double recentMean(Channel channel) {
        double now = value(channel);
        if (Double.isNaN(now)) {
            return now;
        }
        Series series = find(channel).orElseThrow();
        int last = Math.max(0, series.indexAtOrBefore(state.cursor()));
        int first = last;
        while (first > Math.max(0, last + 1 - RECENT_SAMPLES) && !series.gapAfter(first - 1)) {
            first--;
        }
        return Arrays.stream(series.slice(first, last + 1).values()).average().orElse(now);
    }

    /** Interpolated, except that the newest sample stands until the next is overdue. */
    public static double valueAt(Series series, double time, boolean live) {
        int size = series.size();
        if (size == 0 || time <= series.time(size - 1)) {
            return series.valueAt(time);
        }
        double age = time - series.time(size - 1);
        double step = series.slice(Math.max(0, size - RECENT_SAMPLES), size).medianStep();
        return age <= STEPS_HELD * step || (live && age <= LIVE_HOLD_SECONDS) ? series.value(size - 1) : Double.NaN;
    }
}
