package io.sortie.chart;

import io.sortie.card.Analysis;
import io.sortie.data.Event;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * One channel against another, coloured by test point, in the boxes of their {@code limits} checks.
 *
 * @param x SOURCE.channel, across
 * @param y SOURCE.channel, up
 * @param toLimits whether the axes take in the limits, however far off they are
 * @param onlyPoints whether the time outside the test points is left out
 */
@Internal
public record CrossPlot(String x, String y, boolean toLimits, boolean onlyPoints) {
    /** Twice the palette: the second round is paler, or on white darker. */
    private static final int COLOURS = 12;

    private static final int MOST_LIMITS_NAMED = 4;

    /**
     * Works through every sample in the span, so it is not for the JavaFX thread.
     *
     * @throws io.sortie.data.BadInputException if the card has no such channel
     */
    public KeyedGraph over(Analysis analysis, Span span, TimeScale time, UnitSystem units, Theme theme) {
        List<Event> points = analysis.points();
        List<Span> spans = onlyPoints
                ? points.stream()
                        .flatMap(point -> point.span().intersection(span).stream())
                        .toList()
                : List.of(span);
        String during = (onlyPoints ? "Test points from " : "") + KeyedGraph.during(span, time);
        for (String reference : List.of(x, y)) {
            if (spans.stream().noneMatch(part -> CrossAxis.hasValues(analysis.series(reference), part))) {
                return KeyedGraph.saying(during + ": " + reference + " has no data.");
            }
        }
        CrossAxis across = axis(analysis, x, span, spans, units);
        CrossAxis up = axis(analysis, y, span, spans, units);
        CrossSamples samples = new CrossSamples(across, up, span, points, onlyPoints);
        if (samples.paired == 0) {
            return KeyedGraph.saying(during + ": neither channel has a sample where the other has data.");
        }
        Graph graph = new Graph(across, up, theme);
        List<Map.Entry<String, Color>> key = scatter(graph, samples.byLayer(), points, theme);
        key.addAll(boxes(graph, across, up, points, theme));
        return new KeyedGraph(key, during + ": " + counts(samples), graph);
    }

    /** The test point that a time is in. Of several it is the shortest, so that one inside another is seen. */
    public static Optional<Event> pointAt(List<Event> points, double time) {
        return points.stream()
                .filter(point -> point.span().contains(time))
                .min(Comparator.comparingDouble(point -> point.span().duration()));
    }

    private CrossAxis axis(Analysis analysis, String reference, Span span, List<Span> spans, UnitSystem units) {
        Series whole = analysis.series(reference);
        return new CrossAxis(
                reference,
                whole,
                spans,
                units.unitOf(whole.channel()),
                CrossLimit.on(analysis, reference, whole.around(span), span),
                toLimits);
    }

    /** Draws the dots, and gives their key. */
    private static List<Map.Entry<String, Color>> scatter(
            Graph graph, SortedMap<Integer, List<Graph.Dot>> layers, List<Event> points, Theme theme) {
        List<Map.Entry<String, Color>> key = new ArrayList<>();
        int unnamed = 0;
        for (Map.Entry<Integer, List<Graph.Dot>> each : layers.entrySet()) {
            int layer = each.getKey();
            if (layer == CrossSamples.EXCEEDING) {
                graph.dots(each.getValue(), theme.exceedance(), 1.5);
            } else if (layer == CrossSamples.OUTSIDE_POINTS && points.isEmpty()) {
                graph.dots(each.getValue(), theme.colour(0), 1);
            } else if (layer == CrossSamples.OUTSIDE_POINTS) {
                Color quiet = theme.tint(theme.muted(), 0.6);
                graph.dots(each.getValue(), quiet, 1);
                key.add(Map.entry("outside test points", quiet));
            } else {
                graph.dots(each.getValue(), colour(layer, theme), 1);
                if (key.size() <= COLOURS) {
                    key.add(Map.entry(points.get(layer).text(), colour(layer, theme)));
                } else {
                    unnamed++;
                }
            }
        }
        if (unnamed > 0) {
            key.add(Map.entry("and " + unnamed + " more", theme.background()));
        }
        if (layers.containsKey(CrossSamples.EXCEEDING)) {
            key.add(Map.entry("out of limits", theme.exceedance()));
        }
        return key;
    }

    /** Draws the limits, and gives their key. A point's own are in its colour. */
    private static List<Map.Entry<String, Color>> boxes(
            Graph graph, CrossAxis across, CrossAxis up, List<Event> points, Theme theme) {
        List<Map.Entry<String, Color>> key = new ArrayList<>();
        List<CrossLimit.Scope> scopes = Stream.concat(across.limits.stream(), up.limits.stream())
                .map(limit -> limit.scope)
                .distinct()
                .toList();
        for (CrossLimit.Scope scope : scopes) {
            Event point = scope.point();
            Color colour = point != null
                    ? colour(Math.max(0, points.indexOf(point)), theme)
                    : scope.when().isEmpty() ? theme.text() : theme.muted();
            for (CrossAxis.Allowed wide : across.allowed(scope)) {
                for (CrossAxis.Allowed high : up.allowed(scope)) {
                    graph.outline(wide.from(), high.from(), wide.to(), high.to(), colour);
                }
            }
            // With many, the key would crowd out the plot; their colours tell whose they are.
            if (point == null || scopes.size() <= MOST_LIMITS_NAMED) {
                key.add(Map.entry(
                        "limits" + (point == null ? "" : " at " + point.text())
                                + (scope.when().isEmpty() ? "" : " when " + scope.when()),
                        colour));
            }
        }
        return key;
    }

    /** By its place among all the sortie's points, so that it keeps its colour whatever is in view. */
    private static Color colour(int point, Theme theme) {
        return point % COLOURS < COLOURS / 2 ? theme.colour(point) : Theme.mix(theme.colour(point), theme.text(), 0.55);
    }

    private static String counts(CrossSamples samples) {
        String out = samples.exceeding == 0 ? "" : ", " + samples.exceeding + " out of limits";
        String unseen =
                samples.unpairedExceeding == 0 ? "" : ", " + samples.unpairedExceeding + " of them out of limits";
        return "n " + samples.paired + out + "."
                + (samples.unpaired == 0
                        ? ""
                        : " Left out where the other channel has no data: " + samples.unpaired + unseen + ".");
    }
}
