package io.sortie.chart;

import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Two channels paired at every sample of either, and thinned to one pair in each cell of a grid. A cell with a single
 * pair keeps it, so no outlier is lost, and the drawing costs the same for any length of data.
 */
final class CrossSamples {
    static final int COLUMNS = 480;
    static final int ROWS = 320;

    /** A cell keeps a pair of its highest layer. Those of the test points lie between these two, in their order. */
    static final int OUTSIDE_POINTS = -1;

    static final int EXCEEDING = Integer.MAX_VALUE;

    /** Pairs that are drawn or stood for, and how many of them are out of tolerance. */
    long paired;

    long exceeding;

    /** Samples at which the other channel has no value, and how many of them are out of tolerance. */
    long unpaired;

    long unpairedExceeding;

    private final CrossAxis across;
    private final CrossAxis up;
    private final List<Event> points;
    private final boolean onlyPoints;
    private final Graph.Dot[] dots = new Graph.Dot[COLUMNS * ROWS];
    private final int[] layers = new int[COLUMNS * ROWS];

    private int layer;
    private double layerUntil = Double.NEGATIVE_INFINITY;

    CrossSamples(CrossAxis across, CrossAxis up, Span span, List<Event> points, boolean onlyPoints) {
        this.across = across;
        this.up = up;
        this.points = points;
        this.onlyPoints = onlyPoints;
        Series x = across.whole.within(span);
        Series y = up.whole.within(span);
        int i = 0;
        int j = 0;
        while (i < x.size() || j < y.size()) {
            double xTime = i < x.size() ? x.time(i) : Double.POSITIVE_INFINITY;
            double yTime = j < y.size() ? y.time(j) : Double.POSITIVE_INFINITY;
            double time = Math.min(xTime, yTime);
            add(
                    time,
                    xTime <= yTime ? x.value(i++) : across.whole.valueAt(time),
                    yTime <= xTime ? y.value(j++) : up.whole.valueAt(time));
        }
    }

    /** From the lowest layer up. */
    SortedMap<Integer, List<Graph.Dot>> byLayer() {
        SortedMap<Integer, List<Graph.Dot>> all = new TreeMap<>();
        for (int cell = 0; cell < dots.length; cell++) {
            if (dots[cell] != null) {
                all.computeIfAbsent(layers[cell], key -> new ArrayList<>()).add(dots[cell]);
            }
        }
        return all;
    }

    private void add(double time, double x, double y) {
        if (time >= layerUntil) {
            enter(time);
        }
        if (onlyPoints && layer == OUTSIDE_POINTS) {
            return;
        }
        boolean out = across.isExceededBy(x, time) || up.isExceededBy(y, time);
        if (Double.isNaN(x) || Double.isNaN(y)) {
            unpaired++;
            unpairedExceeding += out ? 1 : 0;
            return;
        }
        paired++;
        exceeding += out ? 1 : 0;
        double right = across.place(x);
        double high = up.place(y);
        int cell = up.cell(high, ROWS) * COLUMNS + across.cell(right, COLUMNS);
        int own = out ? EXCEEDING : layer;
        if (dots[cell] == null || own > layers[cell]) {
            dots[cell] = new Graph.Dot(right, high, time);
            layers[cell] = own;
        }
    }

    /** Finds the layer of a time, and until when it holds. */
    private void enter(double time) {
        layer = CrossPlot.pointAt(points, time).map(points::indexOf).orElse(OUTSIDE_POINTS);
        layerUntil = points.stream()
                .map(point -> point.span().start() > time
                        ? point.span().start()
                        : Math.nextUp(point.span().end()))
                .filter(change -> change > time)
                .min(Comparator.naturalOrder())
                .orElse(Double.POSITIVE_INFINITY);
    }
}
