package io.sortie.ui.view.analysis;

import io.sortie.chart.Graph;
import io.sortie.chart.Graph.Scale;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.geometry.Angles;
import io.sortie.signal.TransferFunction;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The gain and phase of an estimator's paths, over the decades round their corners. */
final class BodeGraphs {
    private static final int POINTS = 400;
    /** The factor in frequency by which the axis goes past the outermost corners. */
    private static final double BEYOND_CORNERS = 30;

    private static final double DEEPEST_DECIBELS = 60;

    private final Map<String, TransferFunction> paths;
    private final Theme theme;
    private final double[] hertz;

    BodeGraphs(Map<String, TransferFunction> paths, Theme theme) {
        this.paths = paths;
        this.theme = theme;
        DoubleSummaryStatistics corners = paths.values().stream()
                .flatMap(path -> Stream.of(path.numerator(), path.denominator()))
                .flatMapToDouble(BodeGraphs::corners)
                .summaryStatistics();
        double low = (corners.getCount() == 0 ? 1 : corners.getMin()) / BEYOND_CORNERS;
        double high = (corners.getCount() == 0 ? 1 : corners.getMax()) * BEYOND_CORNERS;
        hertz = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> low * Math.pow(high / low, (double) i / POINTS))
                .toArray();
    }

    KeyedGraph gain() {
        List<Map.Entry<String, Color>> key = new ArrayList<>();
        paths.keySet().forEach(name -> key.add(Map.entry(name, theme.colour(key.size()))));
        return new KeyedGraph(key, "", graph("", "gain [dB]", DEEPEST_DECIBELS, this::decibels));
    }

    KeyedGraph phase() {
        return new KeyedGraph(
                List.of(),
                "",
                graph("frequency [Hz]", "phase [deg]", Double.POSITIVE_INFINITY, path -> phases(path, hertz)));
    }

    /** In degrees, and continuous through ±180°. */
    static double[] phases(TransferFunction path, double[] hertz) {
        double[] degrees = new double[hertz.length];
        double phase = 0;
        for (int i = 0; i < hertz.length; i++) {
            double turn = Angles.difference(path.response(hertz[i]).phase(), phase);
            phase += Double.isNaN(turn) ? 0 : turn;
            degrees[i] = Double.isNaN(turn) ? turn : Math.toDegrees(phase);
        }
        return degrees;
    }

    private double[] decibels(TransferFunction path) {
        return Arrays.stream(hertz).map(at -> path.response(at).decibels()).toArray();
    }

    private Graph graph(String across, String up, double depth, Function<TransferFunction, double[]> measure) {
        List<double[]> curves = paths.values().stream().map(measure).toList();
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(0), curves.stream().flatMapToDouble(Arrays::stream))
                .filter(Double::isFinite)
                .summaryStatistics();
        Graph graph = new Graph(
                new Scale(across, hertz[0], hertz[POINTS], true),
                Scale.around(up, Math.max(range.getMin(), Math.min(-depth, range.getMax() - depth)), range.getMax()),
                theme);
        for (int i = 0; i < curves.size(); i++) {
            graph.line(hertz, curves.get(i), i);
        }
        return graph;
    }

    /** In Hz. The ratios of neighbouring coefficients bracket a polynomial's roots. */
    private static DoubleStream corners(double[] coefficients) {
        int[] terms = IntStream.range(0, coefficients.length)
                .filter(i -> coefficients[i] != 0)
                .toArray();
        return IntStream.range(1, terms.length)
                .mapToDouble(i -> Math.pow(
                        Math.abs(coefficients[terms[i]] / coefficients[terms[i - 1]]), 1.0 / (terms[i] - terms[i - 1])))
                .map(radians -> radians / (2 * Math.PI));
    }
}
