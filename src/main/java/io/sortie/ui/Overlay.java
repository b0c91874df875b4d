package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.chart.Curve;
import io.sortie.chart.Plot;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Test points, or whole sorties, laid over one another from their starts. The first stays where it is. */
record Overlay(List<Stretch> stretches) {
    static final Overlay NONE = new Overlay(List.of());

    /**
     * One of the things laid over each other.
     *
     * @param source the source whose channels stand in for those plotted; empty for a test point
     */
    record Stretch(String name, Span span, String source) {}

    /** The test points, and the sources when there are several. */
    static List<Stretch> choices(Analysis analysis) {
        Stream<Stretch> points = analysis.points().stream().map(point -> new Stretch(point.text(), point.span(), ""));
        Stream<Stretch> sorties = analysis.card().sources().stream()
                .filter(source -> analysis.card().sources().size() > 1)
                .map(source -> new Stretch(
                        source.name(),
                        Objects.requireNonNull(analysis.recordings().get(source.name()))
                                .span(),
                        source.name()));
        return Stream.concat(points, sorties).toList();
    }

    boolean isOn() {
        return !stretches.isEmpty();
    }

    /** From the start of the first, for as long as the longest. */
    Span span() {
        double start = stretches.get(0).span().start();
        return new Span(
                start,
                start
                        + stretches.stream()
                                .mapToDouble(one -> one.span().duration())
                                .max()
                                .orElse(0));
    }

    /** Each plot's first curve once for each stretch, in the stretch's colour. */
    List<PanePlot> apply(List<PanePlot> plots, Analysis analysis) {
        List<PanePlot> overlaid = new ArrayList<>();
        for (PanePlot shown : plots) {
            Plot plot = shown.plot();
            List<Curve> curves = new ArrayList<>();
            for (int i = 0; i < stretches.size(); i++) {
                Stretch stretch = stretches.get(i);
                int style = i;
                seriesIn(stretch, plot, analysis)
                        .ifPresent(series -> curves.add(new Curve(
                                stretch.name() + ": "
                                        + (stretch.source().isEmpty()
                                                ? plot.curves().get(0).name()
                                                : series.channel().name()),
                                series.within(stretch.span())
                                        .shifted(span().start() - stretch.span().start()),
                                style)));
            }
            if (!curves.isEmpty()) {
                overlaid.add(new PanePlot(
                        shown.pane(),
                        new Plot(
                                plot.label(),
                                curves,
                                plot.errorStrip() ? plot.tolerance() : Tolerance.NONE,
                                plot.errorStrip(),
                                plot.low(),
                                plot.high())));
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
