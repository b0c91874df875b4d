package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.References;
import io.sortie.chart.Curve;
import io.sortie.chart.Plot;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns panes into plots of an analysis. Nothing is computed, so it is quick enough for every frame of a live run. */
final class Plotting {
    private static final int COLOURS = 6;

    private final Analysis analysis;
    private final @Nullable Event point;
    private final List<String> owners;
    private final Set<String> truths;

    /** @param point the selected test point, whose results are preferred where a check has none for the whole sortie */
    Plotting(Analysis analysis, @Nullable Event point) {
        this.analysis = analysis;
        this.point = point;
        List<Check> checks = analysis.results().stream().map(CheckResult::check).toList();
        owners = checks.stream()
                .map(check -> References.owner(check.subject()))
                .distinct()
                .toList();
        truths = checks.stream()
                .flatMap(check -> check.settings().find(Check.TRUTH).stream())
                .collect(Collectors.toSet());
    }

    List<PanePlot> of(List<Pane> panes) {
        return panes.stream()
                .flatMap(pane -> plots(pane).stream().map(plot -> new PanePlot(pane, plot)))
                .toList();
    }

    private List<Plot> plots(Pane pane) {
        List<CheckResult> results = results(pane);
        Map<String, Integer> styles = new HashMap<>();
        Map<String, Curve> values = new LinkedHashMap<>();
        Map<Tolerance, List<Curve>> errors = new LinkedHashMap<>();
        for (CheckResult result : results) {
            Check check = result.check();
            int style = style(styles, check.label(), check.subject());
            if (pane.hidden().contains(check.label())) {
                continue;
            }
            if (hasTruthToDraw(check)) {
                String truth = check.kind() == Check.Kind.TARGET ? "target " + check.reference() : check.reference();
                values.putIfAbsent(truth, Curve.truth(truth, result.comparison().truth()));
                values.putIfAbsent(
                        check.label(),
                        new Curve(check.label(), result.comparison().estimate(), style));
            }
            errors.computeIfAbsent(result.tolerance(), band -> new ArrayList<>())
                    .add(new Curve(check.label(), result.comparison().errors(), style));
        }
        for (String reference : pane.channels()) {
            boolean neutral = truths.contains(reference)
                    && values.values().stream().noneMatch(curve -> curve.style() == Curve.TRUTH);
            ChannelNames.find(analysis, reference)
                    .ifPresent(series -> values.putIfAbsent(
                            reference,
                            new Curve(reference, series, neutral ? Curve.TRUTH : style(styles, reference, reference))));
        }
        List<Plot> plots = new ArrayList<>();
        if (!values.isEmpty()) {
            List<Curve> curves = List.copyOf(values.values());
            plots.add(Plot.of(label(curves), curves)
                    .withTolerance(errors.keySet().stream().findFirst().orElse(Tolerance.NONE))
                    .withRange(pane.low(), pane.high()));
        }
        errors.forEach((tolerance, curves) -> plots.add(
                Plot.ofErrors(values.isEmpty() ? results.get(0).channel().name() : "error", curves, tolerance)));
        return plots;
    }

    /** A check's result for the whole sortie covers those at points. */
    private List<CheckResult> results(Pane pane) {
        List<CheckResult> all = pane.check().isEmpty()
                ? List.of()
                : analysis.results().stream()
                        .filter(result -> Pane.keyOf(result.check()).equals(pane.check()))
                        .toList();
        Set<Check> whole = all.stream()
                .filter(CheckResult::isWholeSortie)
                .map(CheckResult::check)
                .collect(Collectors.toSet());
        boolean anyHere = all.stream()
                .anyMatch(result -> !whole.contains(result.check()) && Objects.equals(result.point(), point));
        return all.stream()
                .filter(result -> whole.contains(result.check())
                        ? result.isWholeSortie()
                        : !anyHere || Objects.equals(result.point(), point))
                .toList();
    }

    /** An estimate keeps its colour from plot to plot, unless another curve there has it. */
    private int style(Map<String, Integer> taken, String name, String reference) {
        Integer known = taken.get(name);
        if (known != null) {
            return known;
        }
        int style = Math.max(0, owners.indexOf(References.owner(reference))) % COLOURS;
        while (taken.containsValue(style)) {
            style++;
        }
        taken.put(name, style);
        return style;
    }

    private static boolean hasTruthToDraw(Check check) {
        return List.of(Check.Kind.ERROR, Check.Kind.TARGET, Check.Kind.LIMITS).contains(check.kind());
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
