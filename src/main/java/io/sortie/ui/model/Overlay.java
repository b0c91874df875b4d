package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.chart.Curve;
import io.sortie.chart.Plot;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Test points, or whole sorties, laid over one another from their starts. The first stays where it is. */
public record Overlay(List<Stretch> stretches) {
    public static final Overlay NONE = new Overlay(List.of());

    /**
     * One of the things laid over each other.
     *
     * @param source the source whose channels stand in for those plotted; empty for a test point
     */
    public record Stretch(String name, Span span, String source) {}

    /** The test points, and the sources when there are several. */
    public static List<Stretch> choices(Analysis analysis) {
        Stream<Stretch> points = analysis.points().stream().map(point -> new Stretch(point.text(), point.span(), ""));
        Stream<Stretch> sorties = analysis.card().dataSources().stream()
                .filter(source -> analysis.card().dataSources().size() > 1)
                .map(source -> new Stretch(
                        source.name(), analysis.recording(source.name()).span(), source.name()));
        return Stream.concat(points, sorties).toList();
    }

    boolean isOn() {
        return !stretches.isEmpty();
    }

    /** From the start of the first, for as long as the longest. */
    Span span() {
        double start = stretches.get(0).span().start();
        double longest = stretches.stream()
                .mapToDouble(one -> one.span().duration())
                .max()
                .orElse(0);
        return new Span(start, start + longest);
    }

    /** Each plot's first curve once for each stretch, in the stretch's colour. */
    List<PanePlot> apply(List<PanePlot> plots, Analysis analysis) {
        List<PanePlot> overlaid = new ArrayList<>();
        for (PanePlot shown : plots) {
            Plot plot = shown.plot();
            Curve first = plot.curves().get(0);
            List<Curve> curves = new ArrayList<>();
            for (int i = 0; i < stretches.size(); i++) {
                Stretch stretch = stretches.get(i);
                int style = i;
                double shift = span().start() - stretch.span().start();
                seriesIn(stretch, plot, analysis).ifPresent(series -> {
                    String name = stretch.source().isEmpty()
                            ? first.name()
                            : series.channel().name();
                    curves.add(new Curve(
                            stretch.name() + ": " + name,
                            series.within(stretch.span()).shifted(shift),
                            style));
                });
            }
            if (!curves.isEmpty()) {
                Tolerance band = plot.errorStrip() ? plot.tolerance() : Tolerance.NONE;
                Plot laid = new Plot(plot.label(), curves, band, plot.errorStrip(), plot.low(), plot.high());
                overlaid.add(new PanePlot(shown.pane(), laid));
            }
        }
        return overlaid;
    }

    private static Optional<Series> seriesIn(Stretch stretch, Plot plot, Analysis analysis) {
        return stretch.source().isEmpty()
                ? Optional.of(plot.curves().get(0).series())
                : Optional.ofNullable(analysis.recordings().get(stretch.source()))
                        .flatMap(sortie -> sortie.find(plot.channel()));
    }
}
