package io.sortie.ui.view.analysis;

import io.sortie.chart.Theme;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.analysis.SpectrumGraphs.Named;
import java.util.Optional;
import java.util.function.Consumer;

/** The graphs' part of the views' benchmark. */
public final class GraphWork {
    private GraphWork() {}

    public static Consumer<Canvas> histogram(Series errors) {
        return graphs(errors).histogram("")::draw;
    }

    public static Consumer<Canvas> against(Series errors, Series pitch) {
        return graphs(errors).against(pitch, "pitch", Units.DEGREE)::draw;
    }

    public static Consumer<Canvas> spectrum(Series roll) {
        return new SpectrumGraphs(Double.NaN, Theme.DARK)
                .spectra(new Named("roll", roll, Units.DEGREE), Optional.empty(), false, "")::draw;
    }

    private static ErrorGraphs graphs(Series errors) {
        return new ErrorGraphs(errors, Tolerance.of(0.4), Units.DEGREE, Theme.DARK);
    }
}
