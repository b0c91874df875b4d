package io.sortie.ui;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.report.ErrorTables;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;

/** The columns of a table of results. */
final class ResultColumns {
    private static final List<String> LESSER =
            List.of("Cover", "SD", "Min", "Max", "P95", "n", "Bias", "Tol.", "Within");

    /** For the scroll bar, and for the names of checks. */
    private static final double SPARE = 62;

    private final TableView<CheckResult> table;
    private final ObservableValue<UnitSystem> units;

    private ResultColumns(TableView<CheckResult> table, ObservableValue<UnitSystem> units) {
        this.table = table;
        this.units = units;
    }

    static void addTo(TableView<CheckResult> table, ObservableValue<UnitSystem> units) {
        new ResultColumns(table, units).add();
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        Changes.on(table::refresh, units);
        Changes.on(() -> fit(table), table.widthProperty());
    }

    /** A narrow table drops its lesser columns rather than its verdicts. */
    private static void fit(TableView<CheckResult> table) {
        double lacking = table.getColumns().stream()
                        .mapToDouble(TableColumn::getMinWidth)
                        .sum()
                + SPARE
                - table.getWidth();
        for (String title : LESSER) {
            for (TableColumn<CheckResult, ?> column :
                    table.getColumns().filtered(one -> one.getText().equals(title))) {
                column.setVisible(lacking <= 0);
                lacking -= column.getMinWidth();
            }
        }
    }

    /** {@code fillers} gives each cell its own way to show a result, so that a cell can keep its nodes. */
    static TableColumn<CheckResult, CheckResult> column(
            String title, double width, Supplier<BiConsumer<Labeled, CheckResult>> fillers) {
        TableColumn<CheckResult, CheckResult> column = new TableColumn<>(title);
        column.setMinWidth(Math.min(width, 90));
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(row.getValue()));
        column.setCellFactory(unused -> Nodes.cell(fillers.get()));
        return column;
    }

    /** A name may be cut short, so it has a tooltip. A mark before it says that its figures could mislead. */
    private static TableColumn<CheckResult, CheckResult> names() {
        return column("Check", 220, () -> {
            Tooltip tooltip = new Tooltip();
            Label mark = Nodes.label("!", "caution");
            return (cell, result) -> {
                cell.setText(result.check().label());
                cell.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
                cell.setGraphic(Cautions.isDoubtful(result) ? mark : null);
                tooltip.setText(described(result));
                cell.setTooltip(tooltip);
            };
        });
    }

    private void add() {
        table.getColumns().add(names());
        table.getColumns()
                .add(column(
                        "Unit",
                        52,
                        () -> (cell, result) -> cell.setText(unit(result).symbol())));
        number("n", 58, result -> Integer.toString(result.statistics().n()));
        statistic("Bias", ErrorStatistics::bias);
        statistic("SD", ErrorStatistics::std);
        statistic("RMS", ErrorStatistics::rms);
        statistic("Min", ErrorStatistics::min);
        statistic("Max", ErrorStatistics::max);
        statistic("P95", ErrorStatistics::p95);
        number(
                "Tol.",
                58,
                result -> result.tolerance().hasLimit()
                        ? "±"
                                + Decimals.significant(
                                        unit(result)
                                                .differenceFromSi(
                                                        result.tolerance().limit()),
                                        4)
                        : Readings.NONE);
        number(
                "Within",
                62,
                result ->
                        percent(result.statistics().within(), result.tolerance().requiredPercent()));
        number("Cover", 62, result -> percent(result.coverage()));
        table.getColumns().add(column("Verdict", 88, () -> {
            Label badge = Nodes.label("", "verdict");
            Tooltip tooltip = new Tooltip();
            badge.setTooltip(tooltip);
            return (cell, result) -> {
                Nodes.showVerdict(badge, "", result.verdict());
                tooltip.setText(described(result));
                cell.setGraphic(badge);
            };
        }));
    }

    static String percent(double share) {
        return percent(share, 100);
    }

    /** As in the report, where a failing 94.96 % never reads as the 95 % that passes. */
    static String percent(double share, double mark) {
        return Double.isNaN(share) ? Readings.NONE : ErrorTables.percent(share, mark) + " %";
    }

    private void statistic(String title, ToDoubleFunction<ErrorStatistics> figure) {
        number(
                title,
                54,
                result -> Readings.statistic(
                        unit(result).differenceFromSi(figure.applyAsDouble(result.statistics())),
                        unit(result).differenceFromSi(result.statistics().rms())));
    }

    private void number(String title, double width, Function<CheckResult, String> text) {
        TableColumn<CheckResult, CheckResult> column =
                column(title, width, () -> (cell, result) -> cell.setText(text.apply(result)));
        column.getStyleClass().add("number");
        table.getColumns().add(column);
    }

    private Unit unit(CheckResult result) {
        return units.getValue().unitOf(result.channel());
    }

    private static String described(CheckResult result) {
        Check check = result.check();
        return check.subject() + " against " + check.reference()
                + check.settings()
                        .find(Check.WHEN)
                        .map("\ncounted when "::concat)
                        .orElse("")
                + (result.tolerance().hasLimit()
                        ? "\npasses with " + Decimals.plain(result.tolerance().requiredPercent())
                                + " % within the tolerance"
                        : "")
                + (result.tolerance().hasGoal()
                        ? "\n" + percent(result.statistics().withinGoal()) + " within the goal"
                        : "")
                + (Double.isNaN(result.coverage()) ? "" : "\ncovers " + percent(result.coverage()) + " of the truth")
                + (result.remark().isEmpty() ? "" : "\n" + result.remark());
    }
}
