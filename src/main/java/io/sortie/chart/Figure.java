package io.sortie.chart;

import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import java.util.List;

/**
 * Plots stacked on one time axis. A {@link Painter} draws it.
 *
 * @param span what is shown, on the series' own clock
 * @param events test points, remarks and alarms
 */
public record Figure(List<Plot> plots, Span span, TimeScale time, List<Event> events, UnitSystem units, Theme theme) {
    /** The text width of a thesis page, 15 cm, in the points of {@link Theme#PRINT}. */
    public static final int THESIS_WIDTH = 425;

    public Figure {
        plots = List.copyOf(plots);
        events = List.copyOf(events);
        if (plots.isEmpty() || !Double.isFinite(span.duration())) {
            throw new IllegalArgumentException("a figure needs a plot and a finite span");
        }
        span = span.duration() > 0 ? span : new Span(span.start() - 0.5, span.end() + 0.5);
    }

    /** All the samples, in seconds from the first, in aviation units on white. */
    public static Figure of(List<Plot> plots) {
        Span all = plots.stream()
                .flatMap(plot -> plot.curves().stream())
                .map(Curve::series)
                .filter(series -> !series.isEmpty())
                .map(Series::span)
                .reduce(Span::union)
                .orElse(new Span(0, 1));
        return new Figure(plots, all, TimeScale.secondsFrom(all.start()), List.of(), UnitSystem.AVIATION, Theme.LIGHT);
    }

    public Figure showing(Span shown) {
        return new Figure(plots, shown, time, events, units, theme);
    }

    public Figure withTime(TimeScale scale) {
        return new Figure(plots, span, scale, events, units, theme);
    }

    public Figure withEvents(List<Event> marked) {
        return new Figure(plots, span, time, marked, units, theme);
    }

    public Figure withUnits(UnitSystem system) {
        return new Figure(plots, span, time, events, system, theme);
    }

    public Figure withTheme(Theme look) {
        return new Figure(plots, span, time, events, units, look);
    }

    /** A height at which its plots read well, in its theme's units: pixels on a screen, points in print. */
    public int naturalHeight() {
        int weights = plots.stream().mapToInt(StackedPlot::weight).sum();
        return (int)
                (theme.font().getSize2D() * (5 + 2.2 * plots.size() + (theme == Theme.PRINT ? 2.8 : 3.8) * weights));
    }
}
