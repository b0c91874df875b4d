package io.sortie.ui.view.analysis;

import io.sortie.chart.Curve;
import io.sortie.chart.Graph;
import io.sortie.chart.Graph.Scale;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.signal.Spectrum;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The spectra of one or two channels, and their amplitude ratio, in the units that are shown.
 *
 * @param window in seconds; NaN chooses one
 */
record SpectrumGraphs(double window, Theme theme) {
    /** A series under the name and in the unit in which it is shown. */
    record Named(String name, Series series, Unit unit) {}

    /** What is under this share of the peak's amplitude is rounding. */
    private static final double DEPTH = 1e-7;

    private static final double LEAST_DECIBELS = 3;

    /** A reference of another kind of quantity cannot share the axis, and is left out. */
    KeyedGraph spectra(Named first, Optional<Named> reference, boolean density, String during) {
        Spectrum spectrum = spectrum(first.series, window);
        double[] hertz = spectrum.frequencies();
        double[] levels = levels(spectrum, first.unit, density);
        Optional<Named> alike = reference.filter(other -> other.unit.convertsTo(first.unit));
        Optional<Spectrum> second = alike.flatMap(other -> beside(other.series, spectrum.windowSeconds()));
        double[] otherLevels =
                second.map(other -> levels(other, first.unit, density)).orElse(levels);
        DoubleSummaryStatistics range = DoubleStream.concat(Arrays.stream(levels), Arrays.stream(otherLevels))
                .filter(level -> level > 0)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return KeyedGraph.saying(first.name + " does not vary from " + during + ".");
        }
        String unit = first.unit.symbol();
        String label = density ? "density [" + squared(unit) + "/Hz]" : KeyedGraph.label("amplitude", unit);
        double floor = Math.max(range.getMin(), range.getMax() * (density ? DEPTH * DEPTH : DEPTH));
        Graph graph = new Graph(frequencies(hertz), new Scale(label, floor / 2, 2 * range.getMax(), true), theme);
        List<Map.Entry<String, Color>> key = new ArrayList<>(List.of(Map.entry(first.name, theme.colour(0))));
        second.ifPresent(other -> {
            graph.line(other.frequencies(), otherLevels, Curve.TRUTH);
            key.add(Map.entry(alike.orElseThrow().name, theme.colour(Curve.TRUTH)));
        });
        graph.line(hertz, levels, 0);
        int peak = IntStream.range(0, levels.length)
                .reduce((a, b) -> levels[b] > levels[a] ? b : a)
                .orElseThrow();
        return new KeyedGraph(
                key,
                during + ": " + spectrum.windows() + " windows of " + Decimals.significant(spectrum.windowSeconds(), 3)
                        + " s. Highest at " + Decimals.significant(hertz[peak], 3) + " Hz.",
                graph);
    }

    KeyedGraph ratio(Named first, Named reference) {
        Spectrum.Ratio ratio = Spectrum.amplitudeRatio(first.series, reference.series, window);
        boolean alike = reference.unit.convertsTo(first.unit);
        double shift = alike ? 0 : 20 * Math.log10(reference.unit.scale() / first.unit.scale());
        double[] decibels =
                Arrays.stream(ratio.decibels()).map(level -> level + shift).toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(decibels).filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return KeyedGraph.saying("There is no ratio, because one of the channels does not vary.");
        }
        // The same axis as the spectra above it.
        Scale across = frequencies(spectrum(first.series, window).frequencies());
        Scale up = Scale.around(
                "amplitude ratio [dB]",
                Math.min(-LEAST_DECIBELS, range.getMin()),
                Math.max(LEAST_DECIBELS, range.getMax()));
        Graph graph = new Graph(across, up, theme);
        graph.guide(across.low(), 0, across.high(), 0);
        graph.line(ratio.frequencies(), decibels, 0);
        String zero = alike ? "" : "0 dB is " + first.unit.written(1, 1) + " for " + reference.unit.written(1, 1) + ".";
        return new KeyedGraph(List.of(Map.entry(first.name + " over " + reference.name, theme.colour(0))), zero, graph);
    }

    private static Spectrum spectrum(Series series, double seconds) {
        return Double.isNaN(seconds) ? Spectrum.of(series) : Spectrum.of(series, seconds);
    }

    /** With the same window, so that the levels compare. The ratio's graph tells why there is none. */
    private static Optional<Spectrum> beside(Series series, double seconds) {
        try {
            return Optional.of(Spectrum.of(series, seconds));
        } catch (BadInputException tooFew) {
            return Optional.empty();
        }
    }

    private static double[] levels(Spectrum spectrum, Unit unit, boolean density) {
        double scale = density ? unit.scale() * unit.scale() : unit.scale();
        return Arrays.stream(density ? spectrum.densities() : spectrum.amplitudes())
                .map(level -> level / scale)
                .toArray();
    }

    static Scale frequencies(double[] hertz) {
        return new Scale("frequency [Hz]", hertz[0], hertz[hertz.length - 1], true);
    }

    private static String squared(String unit) {
        return unit.isEmpty() ? "1" : unit.contains("/") ? "(" + unit + ")²" : unit + "²";
    }
}
