package io.sortie.report;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.ValueRule;
import io.sortie.chart.Curve;
import io.sortie.chart.Graph;
import io.sortie.chart.Theme;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.reduce.Trend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One of a group's values against another, a mark for each point, with a fitted curve. All is in the units shown. */
final class TrendFigure {
    private static final int CURVE_POINTS = 60;
    private static final int DIGITS = 5;

    private final PointGroup group;
    private final UnitSystem units;
    private final String across;
    private final String up;
    private final double[] x;
    private final double[] y;
    private final Optional<Trend> trend;

    private TrendFigure(PointGroup group, String across, String up, int degree, UnitSystem units) {
        this.group = group;
        this.units = units;
        this.across = across;
        this.up = up;
        List<List<CheckResult>> whole = group.points().stream()
                .filter(point -> group.valueOf(point, across).isPresent()
                        && group.valueOf(point, up).isPresent())
                .toList();
        x = values(whole, across);
        y = values(whole, up);
        trend = Trend.through(x, y, degree);
    }

    /** Each value against the one that it names, or else against the group's first. */
    static List<ReportFigure> of(PointGroup group, UnitSystem units, FileNames names) {
        List<ReportFigure> figures = new ArrayList<>();
        for (String label : group.labels()) {
            List<Check> checks = group.checks().stream()
                    .filter(check -> check.label().equals(label))
                    .toList();
            String across = checks.stream()
                    .flatMap(check -> check.settings().find(ValueRule.AGAINST).stream())
                    .findFirst()
                    .orElse(group.labels().get(0));
            long degree = checks.stream()
                    .mapToLong(check -> check.settings().integer(ValueRule.DEGREE))
                    .max()
                    .orElse(1);
            TrendFigure figure = new TrendFigure(group, across, label, (int) degree, units);
            if (!across.equals(label) && figure.x.length > 1) {
                figures.add(new ReportFigure(
                        names.unique(group.name() + " " + label), figure.caption(), Picture.of(figure::graph), null));
            }
        }
        return figures;
    }

    private double[] values(List<List<CheckResult>> points, String label) {
        return points.stream()
                .mapToDouble(point -> group.valueOf(point, label).orElseThrow().valueIn(unit(label)))
                .toArray();
    }

    private Graph graph(Theme theme) {
        DoubleSummaryStatistics reach = Arrays.stream(x).summaryStatistics();
        double[] along = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> reach.getMin() + (reach.getMax() - reach.getMin()) * i / CURVE_POINTS)
                .toArray();
        double[] fitted = trend.map(curve -> Arrays.stream(along).map(curve::at).toArray())
                .orElse(new double[0]);
        DoubleSummaryStatistics height =
                DoubleStream.concat(Arrays.stream(y), Arrays.stream(fitted)).summaryStatistics();
        Graph graph = new Graph(
                Graph.Scale.around(group.heading(across, units), reach.getMin(), reach.getMax()),
                Graph.Scale.around(group.heading(up, units), height.getMin(), height.getMax()),
                theme);
        graph.line(Arrays.copyOf(along, fitted.length), fitted, Curve.TRUTH);
        graph.dots(x, y, 0);
        return graph;
    }

    private String caption() {
        return group.name() + ": " + up + " against " + across + ", at " + x.length + " points."
                + trend.map(this::described).orElse("");
    }

    private String described(Trend curve) {
        List<Double> terms = curve.coefficients();
        StringBuilder words = new StringBuilder(" The curve is y = " + Decimals.significant(terms.get(0), DIGITS));
        for (int power = 1; power < terms.size(); power++) {
            words.append(terms.get(power) < 0 ? " - " : " + ")
                    .append(Decimals.significant(Math.abs(terms.get(power)), DIGITS))
                    .append(power == 1 ? " x" : " x^" + power);
        }
        if (x.length > terms.size() && Double.isFinite(curve.r2())) {
            words.append(", with an r2 of ").append(Decimals.fixed(curve.r2(), 3));
        }
        DoubleSummaryStatistics reach = Arrays.stream(x).summaryStatistics();
        curve.vertex().stream()
                .filter(at -> at >= reach.getMin() && at <= reach.getMax())
                .forEach(at -> words.append(terms.get(2) < 0 ? ". It is greatest, " : ". It is least, ")
                        .append(unit(up).written(curve.at(at), 4) + ", at "
                                + unit(across).written(at, 4)));
        return words + ".";
    }

    private Unit unit(String label) {
        return group.unitOf(label, units);
    }
}
