package io.sortie.report;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.ErrorRule;
import io.sortie.card.rule.Rule;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.Decimals;
import io.sortie.data.Span;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables of an analysis's results. */
public final class ErrorTables {
    static final Column POINT = new Column("point", "Point", Role.GROUP);
    static final Column VERDICT = new Column("verdict", "Verdict", Role.VERDICT);

    private static final Column TRUTH = new Column("truth", "Against", Role.CONTEXT);
    static final Column UNIT = new Column("unit", "Unit", Role.TEXT);
    private static final Column RMS = number("rms", "RMS");
    private static final Column P95 = number("p95", "P95");
    private static final Column WITHIN = number("within", "In %");
    private static final Column COVERAGE = number("coverage", "Cover %");
    private static final Column TIME_COVERAGE = number("time_coverage", "Time %");
    private static final Column BASELINE = new Column("baseline", "Baseline", Role.TEXT);
    static final Column SPAN = new Column("span", "Span", Role.SCOPE);
    static final Column WHEN = new Column("when", "When", Role.SCOPE);
    private static final List<Column> ERROR_COLUMNS = List.of(
            POINT,
            new Column("check", "Check", Role.TEXT),
            TRUTH,
            UNIT,
            number("n", "n"),
            number("bias", "Bias"),
            number("bias_ci95", "±95 %"),
            number("std", "SD"),
            RMS,
            number("min", "Min"),
            number("max", "Max"),
            P95,
            number("peak_to_peak", "P-P"),
            number("goal", "Goal"),
            number("within_goal", "In goal %"),
            number("tolerance", "Tol."),
            WITHIN,
            COVERAGE,
            VERDICT,
            new Column("remark", "Remark", Role.REMARK),
            TIME_COVERAGE,
            BASELINE,
            SPAN,
            WHEN,
            new Column("start", "Start", Role.DATA),
            new Column("end", "End", Role.DATA),
            number(ErrorRule.LAG, "Lag s"),
            number(ErrorRule.GAIN, "Gain"));

    private ErrorTables() {}

    /** Every statistic of every result. */
    public static Table errors(List<CheckResult> results, ReportOptions options) {
        boolean allFitted = !results.isEmpty()
                && results.stream().allMatch(result -> result.check().rule().is(Rule.Trait.FITTED));
        String caption = (allFitted
                        ? "Time % is the share of the time that counts which has an answer."
                        : "Error is " + options.sign()
                                + ". ±95 % is the confidence interval of the bias, allowing for autocorrelation. "
                                + "SD divides by n. P95 is of the absolute error. In % is the share inside the tolerance. Cover % is the share of the truth that has an estimate, "
                                + "and Time % that of the time that counts which has an answer.")
                + (results.stream()
                                .anyMatch(result -> result.value(ErrorRule.GAIN).isPresent())
                        ? " Lag is positive when the estimate is late, and gain is its swing over the truth's."
                        : "")
                + (results.stream().anyMatch(result -> result.check().isBaseline())
                        ? " A baseline is there for comparison, and does not decide the sortie's verdict."
                        : "");
        return new Table(
                "errors",
                "Errors",
                caption,
                ERROR_COLUMNS,
                results.stream()
                        .map(result -> errorRow(result, against(result, results), options))
                        .toList(),
                "goal");
    }

    /** Wherever several methods were judged against one truth, those methods from the smallest RMS error up. */
    public static Table ranking(List<CheckResult> results, ReportOptions options) {
        List<List<String>> rows = new ArrayList<>();
        for (List<CheckResult> rivals : grouped(
                results.stream().filter(ErrorTables::isMethod),
                result -> Arrays.asList(result.point(), contest(result)))) {
            List<CheckResult> ranked = ranked(rivals);
            for (int i = 0; ranked.size() > 1 && i < ranked.size(); i++) {
                CheckResult result = ranked.get(i);
                ErrorStatistics errors = result.statistics();
                DoubleFunction<String> figure = options.figures(result);
                rows.add(List.of(
                        result.pointName(),
                        against(result, results),
                        result.isThin() ? "" : Integer.toString(i + 1),
                        result.check().label(),
                        unit(result, options),
                        figure.apply(errors.rms()),
                        figure.apply(errors.p95()),
                        within(errors),
                        percent(result.coverage(), 100),
                        result.verdict().label(),
                        timeCoverage(result),
                        baseline(result),
                        span(result),
                        result.condition()));
            }
        }
        List<Column> columns = List.of(
                POINT,
                TRUTH,
                number("rank", "Rank"),
                new Column("method", "Method", Role.TEXT),
                UNIT,
                RMS,
                P95,
                WITHIN,
                COVERAGE,
                VERDICT,
                TIME_COVERAGE,
                BASELINE,
                SPAN,
                WHEN);
        return new Table(
                "ranking",
                "Methods ranked",
                "By RMS error. A method with less cover was judged on less of the flight, and one with too little is not ranked.",
                columns,
                rows);
    }

    /** For each truth that several methods were judged against at the test points, a column of RMS errors a method. */
    static List<Table> sideBySide(List<CheckResult> results, ReportOptions options) {
        FileNames names = new FileNames();
        List<Table> tables = new ArrayList<>();
        for (List<CheckResult> contest :
                grouped(results.stream().filter(ErrorTables::isMethod), ErrorTables::contest)) {
            List<String> methods = contest.stream()
                    .map(result -> result.check().label())
                    .distinct()
                    .toList();
            List<List<CheckResult>> points = grouped(contest.stream(), result -> Optional.ofNullable(result.point()));
            if (methods.size() > 1 && points.size() > 1) {
                List<Column> columns = new ArrayList<>(List.of(new Column("point", "Point", Role.TEXT)));
                methods.forEach(method -> columns.add(number(method, method)));
                columns.add(new Column("best", "Best", Role.TEXT));
                columns.add(WHEN);
                String truth = against(contest.get(0), results);

                tables.add(new Table(
                        names.unique("rms " + truth),
                        "RMS error against " + truth,
                        "In " + unit(contest.get(0), options) + ", by test point.",
                        columns,
                        points.stream()
                                .map(rivals -> sideBySideRow(rivals, methods, options))
                                .toList()));
            }
        }
        return tables;
    }

    /** In the order in which each key first appears. */
    static List<List<CheckResult>> grouped(Stream<CheckResult> results, Function<CheckResult, Object> key) {
        return List.copyOf(results.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static List<String> errorRow(CheckResult result, String against, ReportOptions options) {
        ErrorStatistics errors = options.statistics(result);
        // What a fitted curve leaves is no error of anything, and its values are in the remark.
        boolean fitted = result.check().rule().is(Rule.Trait.FITTED);
        DoubleFunction<String> figure = fitted ? si -> "" : options.figures(result);
        List<String> row = new ArrayList<>(List.of(
                result.pointName(),
                result.check().label(),
                against,
                fitted ? "" : unit(result, options),
                Integer.toString(errors.n())));
        DoubleStream.of(
                        errors.bias(),
                        errors.biasMargin(),
                        errors.std(),
                        errors.rms(),
                        errors.min(),
                        errors.max(),
                        errors.p95(),
                        errors.peakToPeak(),
                        errors.tolerance().goal())
                .mapToObj(figure)
                .forEach(row::add);
        row.addAll(List.of(
                percent(errors.withinGoal(), 100),
                figure.apply(errors.tolerance().limit()),
                within(errors),
                percent(result.coverage(), 100),
                result.verdict().label(),
                result.told(options.units()),
                timeCoverage(result),
                baseline(result),
                span(result),
                result.condition(),
                seconds(result, Span::start),
                seconds(result, Span::end),
                fixed(result, ErrorRule.LAG),
                fixed(result, ErrorRule.GAIN)));
        return row;
    }

    private static List<String> sideBySideRow(List<CheckResult> rivals, List<String> methods, ReportOptions options) {
        List<String> row = new ArrayList<>(List.of(rivals.get(0).pointName()));
        for (String method : methods) {
            row.add(rivals.stream()
                    .filter(result -> result.check().label().equals(method))
                    .findFirst()
                    .map(result ->
                            options.figures(result).apply(result.statistics().rms()))
                    .orElse(""));
        }
        CheckResult best = ranked(rivals).get(0);
        row.add(best.isThin() ? "" : best.check().label());
        row.add(best.condition());
        return row;
    }

    /** What a result is judged against, with its condition where another row would otherwise read the same. */
    private static String against(CheckResult result, List<CheckResult> all) {
        Check check = result.check();
        String when = check.settings().text(Check.WHEN);
        boolean twin = !when.isEmpty()
                && all.stream()
                        .map(CheckResult::check)
                        .anyMatch(other -> !other.settings().text(Check.WHEN).equals(when)
                                && other.label().equals(check.label())
                                && other.reference().equals(check.reference()));
        return result.spelledOut().reference() + (twin ? " when " + result.condition() : "");
    }

    static String span(CheckResult result) {
        CheckResult.Scope scope = result.scope();
        return scope == null || scope.span() == null ? "" : scope.clock().writtenOnBoth(scope.span());
    }

    /** An end of what was judged, as the card would write it. */
    private static String seconds(CheckResult result, ToDoubleFunction<Span> end) {
        CheckResult.Scope scope = result.scope();
        return scope == null || result.isNotFlown() ? "" : Decimals.fixed(scope.written(end), 2);
    }

    private static String fixed(CheckResult result, String key) {
        return result.value(key)
                .map(value -> Decimals.fixed(value.number().value(), 2))
                .orElse("");
    }

    private static String timeCoverage(CheckResult result) {
        return percent(result.timeCoverage(), result.check().settings().number(Check.COVERAGE));
    }

    private static String baseline(CheckResult result) {
        return result.check().isBaseline() ? "yes" : "";
    }

    private static boolean isMethod(CheckResult result) {
        return result.check().rule().is(Rule.Trait.RANKED);
    }

    /** Methods compete only in the same measure, against the same truth, under the same condition. */
    private static Object contest(CheckResult result) {
        return List.of(
                result.check().reference(),
                result.channel().name(),
                result.check().when());
    }

    /** A method with too little evidence comes last, and is never best. */
    private static List<CheckResult> ranked(List<CheckResult> rivals) {
        return grouped(rivals.stream(), result -> result.check().subject()).stream()
                .map(same -> same.get(0))
                .sorted(Comparator.comparing(CheckResult::isThin)
                        .thenComparingDouble(result -> result.statistics().rms()))
                .toList();
    }

    private static String unit(CheckResult result, ReportOptions options) {
        return options.units().unitOf(result.channel()).symbol();
    }

    private static String within(ErrorStatistics errors) {
        return percent(errors.within(), errors.tolerance().requiredPercent());
    }

    /** To one decimal, but never rounded up to 100, or to a pass mark that it missed. Empty for NaN. */
    public static String percent(double share, double mark) {
        return Double.isNaN(share) ? "" : Decimals.percent(share, mark);
    }

    static Column number(String key, String heading) {
        return new Column(key, heading, Role.NUMBER);
    }
}
