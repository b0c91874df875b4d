package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.card.CheckResult;
import io.sortie.card.PlotSpec;
import io.sortie.card.SortieClock;
import io.sortie.card.rule.Rule;
import io.sortie.chart.Figure;
import io.sortie.chart.Plot;
import io.sortie.chart.Plotter;
import io.sortie.chart.TimeScale;
import io.sortie.compare.Tolerance;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a report.
 *
 * @param name safe for a file or a label
 * @param point null for the whole sortie
 */
record ReportFigure(
        String name,
        String caption,
        Picture picture,
        @Nullable Event point) {
    /** Shown either side of a test point, as a share of its length. */
    private static final double MARGIN = 0.05;

    /** A figure for each truth and set of bands, over the sortie and at each point, with all its estimates. */
    static List<ReportFigure> of(Analysis analysis, ReportOptions options, FileNames names) {
        Stream<CheckResult> drawable = analysis.results().stream()
                .filter(result -> result.check().rule().isDrawn()
                        && !(result.comparison().truth().isEmpty()
                                && result.comparison().estimate().isEmpty()));

        Plotter plotter = new Plotter(analysis, options.isFlipped());
        return ErrorTables.grouped(
                        drawable,
                        result -> Arrays.asList(
                                result.point(),
                                result.check().kind(),
                                result.check().rule().is(Rule.Trait.FITTED)
                                        ? result.check()
                                        : result.check().reference(),
                                result.channel(),
                                result.tolerance(),
                                result.check().when()))
                .stream()
                .map(rivals -> of(analysis, plotter, rivals, options, names))
                .toList();
    }

    private static ReportFigure of(
            Analysis analysis, Plotter plotter, List<CheckResult> rivals, ReportOptions options, FileNames names) {
        CheckResult first = rivals.get(0);
        Event point = first.point();
        List<Plot> plots = rivals.stream()
                .map(result -> PlotSpec.ofCheck(result.check()))
                .distinct()
                .flatMap(spec -> plotter.plotsOf(spec, rivals).stream())
                .toList();
        Figure figure = Figure.of(plots).withUnits(options.units()).withTime(TimeScale.of(analysis.clock(), false));
        Span shown = point != null
                ? point.span()
                : rivals.stream()
                        .map(result -> result.comparison().errors())
                        .filter(errors -> !errors.isEmpty())
                        .map(Series::span)
                        .reduce(Span::union)
                        .orElse(figure.span());
        double margin = point == null ? 0 : MARGIN * shown.duration();
        List<Event> events = analysis.events().stream()
                .filter(event -> point == null || event.equals(point) || event.kind() != Event.Kind.POINT)
                .toList();
        String name = names.unique(first.channel().name() + (point == null ? "" : " " + point.text()));
        return new ReportFigure(
                name,
                caption(rivals, analysis.clock(), options),
                Picture.of(figure.showing(new Span(shown.start() - margin, shown.end() + margin))
                        .withEvents(events)),
                point);
    }

    private static String caption(List<CheckResult> rivals, SortieClock clock, ReportOptions options) {
        CheckResult first = rivals.get(0);
        Tolerance tolerance = first.tolerance();
        Unit unit = options.units().unitOf(first.channel());
        DoubleFunction<String> band = si -> unit.written(unit.differenceFromSi(si), 4);
        String found = first.check().rule().found(first, options.units());
        if (!found.isEmpty()) {
            return first.pointName() + ": " + first.check().label() + ", with " + found + ".";
        }
        return first.pointName() + ": "
                + rivals.stream().map(result -> result.check().label()).collect(Collectors.joining(", ")) + " against "
                + first.spelledOut().reference()
                + (tolerance.limit() > 0 ? ", with a tolerance of " + band.apply(tolerance.limit()) : "")
                + (tolerance.hasGoal() ? " and a goal of " + band.apply(tolerance.goal()) : "")
                + (first.condition().isEmpty() ? "" : ". Errors count while " + first.condition())
                + (clock.hasOwnSeconds() ? ". Time counts from " + clock.origin() : "") + ".";
    }
}
