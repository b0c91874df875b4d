package io.sortie.ui.view.analysis;

import io.sortie.chart.Graph;
import io.sortie.chart.Graph.Scale;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.data.Decimals;
import io.sortie.signal.CrossSpectrum;
import io.sortie.ui.view.analysis.SpectrumGraphs.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The phase and the coherence of a channel against a reference. The two graphs share one cross-spectrum. */
final class CoherenceGraphs {
    /** The least that the phase axis shows either way, so that rounding does not fill it. */
    private static final double LEAST_DEGREES = 10;

    private final Named first;
    private final Named reference;
    private final double window;
    private final Theme theme;
    private @Nullable CrossSpectrum known;

    /** The window is in seconds; NaN chooses one. */
    CoherenceGraphs(Named first, Named reference, double window, Theme theme) {
        this.first = first;
        this.reference = reference;
        this.window = window;
        this.theme = theme;
    }

    KeyedGraph phase() {
        CrossSpectrum cross = cross();
        double[] hertz = cross.frequencies();
        double[] phases = cross.phases();
        double[] coherences = cross.coherences();
        double least = cross.leastCoherence();
        double[] degrees = IntStream.range(0, hertz.length)
                .mapToDouble(i -> coherences[i] >= least ? Math.toDegrees(phases[i]) : Double.NaN)
                .toArray();
        double[] shown =
                Arrays.stream(degrees).filter(Double::isFinite).sorted().toArray();
        if (shown.length == 0) {
            return KeyedGraph.saying(
                    "There is no phase, because the coherence is nowhere as high as " + Decimals.fixed(least, 2) + ".");
        }
        Scale across = SpectrumGraphs.frequencies(hertz);
        Scale up = Scale.around(
                "phase [deg]", Math.min(-LEAST_DEGREES, shown[0]), Math.max(LEAST_DEGREES, shown[shown.length - 1]));
        Graph graph = new Graph(across, up, theme);
        graph.guide(across.low(), 0, across.high(), 0);
        // Dots, since a line would hide a lone frequency and would cross the axis where the phase wraps.
        graph.dots(hertz, degrees, 0);
        return new KeyedGraph(
                List.of(Map.entry(first.name() + " against " + reference.name(), theme.colour(0))),
                "Negative is late. None is drawn where the coherence is under " + Decimals.fixed(least, 2) + ".",
                graph);
    }

    KeyedGraph coherence() {
        CrossSpectrum cross = cross();
        if (Arrays.stream(cross.coherences()).allMatch(Double::isNaN)) {
            return KeyedGraph.saying("There is no coherence, because one of the channels does not vary.");
        }
        Scale across = SpectrumGraphs.frequencies(cross.frequencies());
        Graph graph = new Graph(across, new Scale("coherence", 0, 1.04, false), theme);
        graph.guide(across.low(), cross.leastCoherence(), across.high(), cross.leastCoherence());
        graph.line(cross.frequencies(), cross.coherences(), 0);
        return new KeyedGraph(
                List.of(),
                cross.windows() + " windows of " + Decimals.significant(cross.windowSeconds(), 3)
                        + " s in which both have data.",
                graph);
    }

    private synchronized CrossSpectrum cross() {
        if (known == null) {
            known = CrossSpectrum.of(first.series(), reference.series(), window);
        }
        return known;
    }
}
