package io.sortie.chart;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.PlotSpec;
import io.sortie.card.References;
import io.sortie.card.rule.Rule;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Internal;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns descriptions into plots of an analysis. Nothing is computed, so it is quick enough for every frame of a live run. */
@Internal
public final class Plotter {
    private static final int COLOURS = 6;

    private final Analysis analysis;
    private final boolean flipped;

    private final Set<String> truths;

    /** Flipped, errors are drawn as truth minus estimate. */
    public Plotter(Analysis analysis, boolean flipped) {
        this.analysis = analysis;
        this.flipped = flipped;
        truths = analysis.results().stream()
                .flatMap(result -> result.check().settings().find(Check.TRUTH).stream())
                .collect(Collectors.toSet());
    }

    /**
     * For the whole sortie. A check that has no result for all of it is drawn at the given point, or else at each of its own.
     */
    public List<Plot> plots(PlotSpec spec, @Nullable Event point) {
        List<CheckResult> all = analysis.results().stream()
                .filter(result -> spec.draws(result.check()))
                .toList();
        Set<Check> whole = all.stream()
                .filter(CheckResult::isWholeSortie)
                .map(CheckResult::check)
                .collect(Collectors.toSet());
        boolean anyHere = all.stream()
                .anyMatch(result -> !whole.contains(result.check()) && Objects.equals(result.point(), point));
        return plotsOf(
                spec,
                all.stream()
                        .filter(result -> whole.contains(result.check())
                                ? result.isWholeSortie()
                                : !anyHere || Objects.equals(result.point(), point))
                        .toList());
    }

    /** From these results alone: the values, and under them a strip of errors for each tolerance. */
    public List<Plot> plotsOf(PlotSpec spec, List<CheckResult> results) {
        Map<String, Integer> styles = new HashMap<>();
        Map<String, Curve> values = new LinkedHashMap<>();
        Map<Tolerance, List<Curve>> errors = new LinkedHashMap<>();
        List<CheckResult> drawn =
                results.stream().filter(result -> spec.draws(result.check())).toList();
        for (CheckResult result : drawn) {
            Check check = result.check();
            Comparison comparison = result.comparison();
            int style = style(styles, check.subject());
            if (spec.hidden().contains(check.label())) {
                continue;
            }
            check.rule().truthCurve(result.spelledOut()).ifPresent(truth -> {
                values.putIfAbsent(truth, Curve.truth(truth, comparison.truth()));
                // A fitted curve is its own point's alone, where an estimate is the same at every point.
                boolean fitted = check.rule().is(Rule.Trait.FITTED);
                values.putIfAbsent(
                        check.subject() + (fitted ? " at " + result.pointName() : ""),
                        new Curve(check.label(), comparison.estimate(), style));
            });
            Series signed = flipped && !check.rule().is(Rule.Trait.UNSIGNED)
                    ? comparison.errors().through(error -> -error)
                    : comparison.errors();
            errors.computeIfAbsent(result.tolerance(), band -> new ArrayList<>())
                    .add(new Curve(check.label(), signed, style));
        }
        for (String reference : spec.channels()) {
            boolean neutral = truths.contains(reference)
                    && values.values().stream().noneMatch(curve -> curve.style() == Curve.TRUTH);
            analysis.find(reference)
                    .ifPresent(series -> values.putIfAbsent(
                            reference, new Curve(reference, series, neutral ? Curve.TRUTH : style(styles, reference))));
        }
        List<Plot> plots = new ArrayList<>();
        if (!values.isEmpty()) {
            List<Curve> curves = List.copyOf(values.values());
            plots.add(Plot.of(label(curves), curves)
                    .withTolerance(errors.keySet().stream().findFirst().orElse(Tolerance.NONE))
                    .withRange(spec.low(), spec.high()));
        }
        errors.forEach((tolerance, curves) -> plots.add(Plot.ofErrors(
                values.isEmpty()
                        ? drawn.get(0).channel().name()
                        : drawn.get(0).check().rule().is(Rule.Trait.FITTED) ? "residual" : "error",
                curves,
                tolerance)));
        return plots;
    }

    /** The {@link Curve#style} of a source or an estimate: those that are judged come first, in the order of their checks. */
    public static int usualStyle(Analysis analysis, String name) {
        Stream<String> judged = analysis.results().stream()
                .map(result -> References.owner(result.check().subject()));
        return (int) Stream.concat(judged, analysis.recordings().keySet().stream())
                        .distinct()
                        .takeWhile(other -> !other.equals(name))
                        .count()
                % COLOURS;
    }

    /** An estimate keeps its colour from plot to plot, unless another curve there has it. */
    private int style(Map<String, Integer> taken, String reference) {
        Integer known = taken.get(reference);
        if (known != null) {
            return known;
        }
        int style = usualStyle(analysis, References.owner(reference));
        while (taken.containsValue(style)) {
            style++;
        }
        taken.put(reference, style);
        return style;
    }

    private static String label(List<Curve> curves) {
        Channel first = curves.get(0).series().channel();
        boolean alike = curves.get(0).style() == Curve.TRUTH
                || curves.stream()
                        .allMatch(curve -> curve.series().channel().name().equals(first.name()));
        return alike || first.unit().quantity() == Quantity.OTHER
                ? first.name()
                : first.unit().quantity().label();
    }
}
