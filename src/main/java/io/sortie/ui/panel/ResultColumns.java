package io.sortie.ui.panel;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.ErrorRule;
import io.sortie.card.rule.Rule;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.report.ErrorTables;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;

/** The columns of a table of results. */
record ResultColumns(TableView<CheckResult> table, ObservableValue<UnitSystem> units) {
    private static final List<String> LESSER =
            List.of("Gain", "Lag", "Cover", "SD", "Min", "Max", "P95", "n", "Bias", "Tol.", "Within");

    /** For the scroll bar, and for the names of checks. */
    private static final double SPARE_PIXELS = 62;

    private static final double BASELINE_OPACITY = 0.5;

    void install() {
        addColumns();
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        Listeners.on(table::refresh, units);
        Listeners.on(this::fit, table.widthProperty());
    }

    /** A narrow table drops its lesser columns rather than its verdicts. */
    private void fit() {
        double needed = table.getColumns().stream()
                .mapToDouble(TableColumn::getMinWidth)
                .sum();
        double lacking = needed + SPARE_PIXELS - table.getWidth();
        for (String title : LESSER) {
            for (TableColumn<CheckResult, ?> column :
                    table.getColumns().filtered(one -> one.getText().equals(title))) {
                column.setVisible(lacking <= 0);
                lacking -= column.getMinWidth();
            }
        }
    }

    /** Adds a column, whose usual width is in pixels. */
    TableColumn<CheckResult, ?> add(String title, double width, Supplier<BiConsumer<Labeled, CheckResult>> fillers) {
        TableColumn<CheckResult, ?> column = Nodes.column(title, fillers);
        column.setMinWidth(Math.min(width, 90));
        column.setPrefWidth(width);
        column.setReorderable(false);
        table.getColumns().add(column);
        return column;
    }

    /** A name may be cut short, so it has a tooltip. A mark before it says that its figures could mislead. */
    private void addNames() {
        add("Check", 220, () -> {
            Tooltip tooltip = new Tooltip();
            Label mark = Nodes.label("!", "caution");
            return (cell, result) -> {
                String found = result.check().rule().found(result, units.getValue());
                cell.setText(result.check().label() + (found.isEmpty() ? "" : ": " + found));
                cell.setTextOverrun(found.isEmpty() ? OverrunStyle.CENTER_ELLIPSIS : OverrunStyle.ELLIPSIS);
                cell.setGraphic(result.isDoubtful() ? mark : null);
                tooltip.setText(described(result));
                cell.setTooltip(tooltip);
            };
        });
    }

    private void addColumns() {
        addNames();
        add(
                "Unit",
                52,
                () -> (cell, result) ->
                        cell.setText(isFitted(result) ? "" : unit(result).symbol()));
        number("n", 58, result -> Integer.toString(result.statistics().n()));
        statistic("Bias", ErrorStatistics::bias);
        statistic("SD", ErrorStatistics::std);
        statistic("RMS", ErrorStatistics::rms);
        statistic("Min", ErrorStatistics::min);
        statistic("Max", ErrorStatistics::max);
        statistic("P95", ErrorStatistics::p95);
        number("Tol.", 58, this::tolerance);
        number(
                "Within",
                62,
                result ->
                        percent(result.statistics().within(), result.tolerance().requiredPercent()));
        number(
                "Cover",
                62,
                result ->
                        percent(result.timeCoverage(), result.check().settings().number(Check.COVERAGE)));
        number("Lag", 58, result -> fixed(result, ErrorRule.LAG, " s"));
        number("Gain", 50, result -> fixed(result, ErrorRule.GAIN, ""));
        add("Verdict", 88, () -> {
            Label badge = Nodes.label("", "verdict");
            Tooltip tooltip = new Tooltip();
            badge.setTooltip(tooltip);
            return (cell, result) -> {
                Nodes.showVerdict(badge, "", result.verdict());
                badge.setOpacity(result.check().isBaseline() ? BASELINE_OPACITY : 1);
                tooltip.setText(described(result));
                cell.setGraphic(badge);
            };
        });
    }

    static String percent(double share) {
        return percent(share, 100);
    }

    /** As in the report, where a failing 94.96 % never reads as the 95 % that passes. */
    static String percent(double share, double mark) {
        return Double.isNaN(share) ? Readouts.NONE : ErrorTables.percent(share, mark) + " %";
    }

    private void statistic(String title, ToDoubleFunction<ErrorStatistics> figure) {
        number(
                title,
                54,
                result -> isFitted(result)
                        ? ""
                        : Readouts.statistic(
                                unit(result).differenceFromSi(figure.applyAsDouble(result.statistics())),
                                unit(result)
                                        .differenceFromSi(result.statistics().rms())));
    }

    private void number(String title, double width, Function<CheckResult, String> text) {
        add(title, width, () -> (cell, result) -> cell.setText(text.apply(result)))
                .getStyleClass()
                .add("number");
    }

    private String tolerance(CheckResult result) {
        double limit = unit(result).differenceFromSi(result.tolerance().limit());
        if (limit == 0) {
            return "limit";
        }
        return result.tolerance().hasLimit() ? "±" + Decimals.significant(limit, 4) : Readouts.NONE;
    }

    private static String fixed(CheckResult result, String key, String unit) {
        return result.value(key)
                .map(value -> Decimals.fixed(value.number().value(), 2) + unit)
                .orElse(Readouts.NONE);
    }

    /** What a fitted curve leaves is no error of anything. */
    private static boolean isFitted(CheckResult result) {
        return result.check().rule().is(Rule.Trait.FITTED);
    }

    private Unit unit(CheckResult result) {
        return units.getValue().unitOf(result.channel());
    }

    private static String described(CheckResult result) {
        Check check = result.spelledOut();
        Tolerance band = result.tolerance();
        return check.subject() + " against " + check.reference()
                + check.settings()
                        .find(Check.WHEN)
                        .map("\ncounted when "::concat)
                        .orElse("")
                + (band.hasLimit()
                        ? "\npasses with " + Decimals.plain(band.requiredPercent()) + " % within the tolerance"
                        : "")
                + (band.hasGoal() ? "\n" + percent(result.statistics().withinGoal()) + " within the goal" : "")
                + "\nhas an answer for " + percent(result.timeCoverage()) + " of the time"
                + (check.isBaseline() ? "\na baseline, which does not decide the sortie's verdict" : "")
                + (result.remark().isEmpty() ? "" : "\n" + result.remark());
    }
}
