package io.sortie.ui.view.analysis;

import io.sortie.chart.Curve;
import io.sortie.chart.Graph;
import io.sortie.chart.Graph.Scale;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.ui.view.Canvas;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a check's errors are distributed, and how they depend on a channel. Every sample counts in both. */
record ErrorGraphs(Series errors, Tolerance tolerance, Unit unit, Theme theme) {
    private static final int MOST_BINS = 80;
    private static final int COLUMNS = 240;
    private static final int ROWS = 100;
    private static final int COLUMNS_A_MEAN = 10;
    private static final int FEWEST_FOR_A_MEAN = 5;

    /** Counts by bin number; bin n runs from n - 1/2 up to n + 1/2 widths, so that zero is in the middle of one. */
    static SortedMap<Long, Long> bins(DoubleStream values, double width) {
        SortedMap<Long, Long> counts = new TreeMap<>();
        values.forEach(value -> counts.merge(Math.round(value / width), 1L, Long::sum));
        return counts;
    }

    KeyedGraph histogram(String during) {
        if (errors.isEmpty()) {
            return KeyedGraph.saying("This check has no errors from " + during + ".");
        }
        double[] values = errors.values();
        ErrorStatistics statistics = ErrorStatistics.of(values, tolerance);
        Scale range = errorScale(statistics.min(), statistics.max());
        double width = range.step(Canvas.clamp(3 * Math.sqrt(values.length), 10, MOST_BINS * 1.5));
        SortedMap<Long, Long> all = bins(Arrays.stream(values).map(this::shown), width);
        SortedMap<Long, Long> outside =
                bins(Arrays.stream(values).filter(tolerance::isExceededBy).map(this::shown), width);
        double each = 100.0 / values.length;
        double top = 1.08 * each * Collections.max(all.values());
        Scale across = new Scale(range.label(), range.low() - width / 2, range.high() + width / 2, false);
        Graph graph = new Graph(across, new Scale("samples [%]", 0, top, false), theme);
        all.forEach((bin, count) -> {
            double inside = each * (count - outside.getOrDefault(bin, 0L));
            if (inside > 0) {
                graph.box((bin - 0.45) * width, 0, (bin + 0.45) * width, inside, theme.colour(0));
            }
            if (outside.containsKey(bin)) {
                graph.box((bin - 0.45) * width, inside, (bin + 0.45) * width, each * count, theme.exceedance());
            }
        });
        limits().forEach(limit -> graph.guide(limit, 0, limit, top));
        String within = tolerance.hasLimit() ? ", " + Decimals.fixed(statistics.within(), 1) + " % within" : "";
        return new KeyedGraph(
                key(),
                during + ": n " + values.length + ", bias " + amount(statistics.bias()) + ", SD "
                        + amount(statistics.std()) + ", RMS " + amount(statistics.rms()) + within + ". Bins of "
                        + Decimals.plain(width) + " " + unit + ".",
                graph);
    }

    /** The samples are counted into cells, stronger for more, so that a lone outlier shows among millions. */
    KeyedGraph against(Series other, String name, Unit otherUnit) {
        double[] x = Arrays.stream(errors.times())
                .map(time -> otherUnit.fromSi(other.valueAt(time)))
                .toArray();
        int[] paired =
                IntStream.range(0, x.length).filter(i -> !Double.isNaN(x[i])).toArray();
        if (paired.length == 0) {
            return KeyedGraph.saying(name + " has no data at the times of these errors.");
        }
        DoubleSummaryStatistics xs =
                Arrays.stream(paired).mapToDouble(i -> x[i]).summaryStatistics();
        DoubleSummaryStatistics ys =
                Arrays.stream(paired).mapToDouble(errors::value).summaryStatistics();
        Scale across = Scale.around(KeyedGraph.label(name, otherUnit.symbol()), xs.getMin(), xs.getMax());
        Scale up = errorScale(ys.getMin(), ys.getMax());
        int[] counts = new int[COLUMNS * ROWS];
        BitSet exceeded = new BitSet();
        DoubleSummaryStatistics[] meanX = summaries();
        DoubleSummaryStatistics[] meanY = summaries();
        for (int i : paired) {
            int column = cell(across, x[i], COLUMNS);
            int cell = cell(up, shown(errors.value(i)), ROWS) * COLUMNS + column;
            counts[cell]++;
            exceeded.set(cell, exceeded.get(cell) || tolerance.isExceededBy(errors.value(i)));
            meanX[column / COLUMNS_A_MEAN].accept(x[i]);
            meanY[column / COLUMNS_A_MEAN].accept(shown(errors.value(i)));
        }
        Graph graph = new Graph(across, up, theme);
        shade(graph, across, up, counts, exceeded);
        limits().forEach(limit -> graph.guide(across.low(), limit, across.high(), limit));
        graph.line(means(meanX), means(meanY), Curve.TRUTH);
        List<Map.Entry<String, Color>> key = new ArrayList<>(key());
        key.add(Map.entry("mean error", theme.colour(Curve.TRUTH)));
        int left = x.length - paired.length;
        return new KeyedGraph(
                key, left == 0 ? "" : left + " errors are left out, where " + name + " has no data.", graph);
    }

    private void shade(Graph graph, Scale across, Scale up, int[] counts, BitSet exceeded) {
        double most = Math.log1p(Arrays.stream(counts).max().orElse(1));
        double width = (across.high() - across.low()) / COLUMNS;
        double height = (up.high() - up.low()) / ROWS;
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] > 0) {
                int row = cell / COLUMNS;
                double x = across.low() + (cell % COLUMNS) * width;
                double y = up.low() + row * height;
                Color ink = theme.tint(theme.colour(0), 0.5 + 0.5 * Math.log1p(counts[cell]) / most);
                graph.box(x, y, x + width, y + height, exceeded.get(cell) ? theme.exceedance() : ink);
            }
        }
    }

    /** It takes in zero, and the tolerance unless the errors would be lost inside it. */
    private Scale errorScale(double least, double most) {
        double limit = tolerance.limit() < 4 * Math.max(-least, most) ? tolerance.limit() : 0;
        return Scale.around(
                KeyedGraph.label("error", unit.symbol()), shown(Math.min(least, -limit)), shown(Math.max(most, limit)));
    }

    private DoubleStream limits() {
        return DoubleStream.of(-tolerance.limit(), tolerance.limit())
                .filter(Double::isFinite)
                .map(this::shown);
    }

    private List<Map.Entry<String, Color>> key() {
        return tolerance.hasLimit()
                ? List.of(
                        Map.entry("within ±" + amount(tolerance.limit()), theme.colour(0)),
                        Map.entry("outside", theme.exceedance()))
                : List.of(Map.entry("errors", theme.colour(0)));
    }

    private double shown(double error) {
        return unit.differenceFromSi(error);
    }

    private String amount(double error) {
        return unit.written(shown(error), 3);
    }

    private static int cell(Scale scale, double value, int cells) {
        return (int) Canvas.clamp(cells * (value - scale.low()) / (scale.high() - scale.low()), 0, cells - 1);
    }

    private static DoubleSummaryStatistics[] summaries() {
        return Stream.generate(DoubleSummaryStatistics::new)
                .limit(COLUMNS / COLUMNS_A_MEAN)
                .toArray(DoubleSummaryStatistics[]::new);
    }

    private static double[] means(DoubleSummaryStatistics[] bands) {
        return Arrays.stream(bands)
                .mapToDouble(band -> band.getCount() < FEWEST_FOR_A_MEAN ? Double.NaN : band.getAverage())
                .toArray();
    }
}
