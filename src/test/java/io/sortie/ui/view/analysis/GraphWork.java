package io.sortie.ui.view.analysis;

import io.sortie.card.Analysis;
import io.sortie.chart.CrossPlot;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.chart.TimeScale;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.analysis.SpectrumGraphs.Named;
import java.util.Optional;
import java.util.function.Consumer;

/** The graphs' part of the views' benchmark. */
public final class GraphWork {
    private GraphWork() {}

    public static Consumer<Canvas> histogram(Series errors) {
        return drawing(graphs(errors).histogram(""));
    }

    public static Consumer<Canvas> against(Series errors, Series pitch) {
        return drawing(graphs(errors).against(pitch, "pitch", Units.DEGREE));
    }

    public static Consumer<Canvas> spectrum(Series roll) {
        return drawing(new SpectrumGraphs(Double.NaN, Theme.DARK)
                .spectra(new Named("roll", roll, Units.DEGREE), Optional.empty(), false, ""));
    }

    public static Consumer<Canvas> phase(Series roll, Series pitch) {
        return drawing(new CoherenceGraphs(
                        new Named("roll", roll, Units.DEGREE),
                        new Named("pitch", pitch, Units.DEGREE),
                        Double.NaN,
                        Theme.DARK)
                .phase());
    }

    public static Consumer<Canvas> cross(Analysis analysis, String across) {
        return drawing(new CrossPlot(across, "flight.roll", true, false)
                .over(analysis, analysis.span(), TimeScale.secondsFrom(0), UnitSystem.SI, Theme.DARK));
    }

    private static Consumer<Canvas> drawing(KeyedGraph graph) {
        return canvas -> GraphPane.draw(graph, canvas);
    }

    private static ErrorGraphs graphs(Series errors) {
        return new ErrorGraphs(errors, Tolerance.of(0.4), Units.DEGREE, Theme.DARK);
    }
}
