package io.sortie.ui;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** The table under the charts: each check's statistics and verdict, and whether it is plotted. */
final class StatisticsController {
    @FXML
    Label scope;

    @FXML
    Label tally;

    @FXML
    Button wholeSortie;

    @FXML
    Button addCheck;

    @FXML
    Button editCheck;

    @FXML
    Button copyStatistics;

    @FXML
    TableView<CheckResult> statistics;

    @FXML
    Label remark;

    @FXML
    Label nothing;

    final Parent root = Nodes.load("statistics", this);

    private final Workstation model;
    private final CardDialogs dialogs;
    private @Nullable Check revealed;

    StatisticsController(Workstation model, CardDialogs dialogs, Exports exports) {
        this.model = model;
        this.dialogs = dialogs;
        statistics.getColumns().add(plotted());
        ResultColumns.addTo(statistics, model.preferences.units);
        statistics.setRowFactory(table -> row());
        statistics.getSelectionModel().selectedItemProperty().addListener((property, before, result) -> {
            if (result != null) {
                model.check.set(result.check());
            }
        });
        Changes.showWhile(remark, remark.textProperty().isNotEmpty());
        Changes.after(this::showRemark, statistics.getSelectionModel().selectedItemProperty(), statistics.getItems());
        Nodes.onPress(wholeSortie, model::showWholeSortie);
        Nodes.onPress(addCheck, () -> dialogs.addCheck(Check.of(Check.Kind.ERROR)));
        Nodes.onPress(
                editCheck,
                () -> dialogs.editCheck(statistics.getSelectionModel().getSelectedItem()));
        Nodes.onPress(copyStatistics, () -> exports.copyTable(statistics.getItems()));
        addCheck.disableProperty().bind(model.session.live);
        editCheck
                .disableProperty()
                .bind(statistics
                        .getSelectionModel()
                        .selectedItemProperty()
                        .isNull()
                        .or(model.session.live));
        copyStatistics.disableProperty().bind(Bindings.isEmpty(statistics.getItems()));
        Changes.on(this::show, model.statistics.table, model.check);
        Changes.after(this::revealSelection, statistics.getSelectionModel().selectedItemProperty());
        Changes.on(statistics::refresh, model.panes.list);
    }

    private void show() {
        Statistics.Table table = model.statistics.table.get();
        scope.setText(table.scope());
        Nodes.showTally(
                tally, table.results().stream().map(CheckResult::verdict).toList());
        wholeSortie.setVisible(!table.scope().equals(CheckResult.WHOLE_SORTIE));
        nothing.setText(
                model.session
                                .current()
                                .filter(analysis -> !analysis.results().isEmpty())
                                .isPresent()
                        ? "No check applies here. Select a test point to see its own."
                        : "Drag a channel onto another to compare them.");
        Check selected = model.check.get();
        Nodes.update(statistics.getItems(), table.results());
        table.results().stream()
                .filter(result -> result.check().equals(selected))
                .findFirst()
                .ifPresent(statistics.getSelectionModel()::select);
    }

    /** Once for each check, so that new figures do not undo the user's scrolling. */
    private void revealSelection() {
        CheckResult selected = statistics.getSelectionModel().getSelectedItem();
        if (selected != null && !selected.check().equals(revealed)) {
            revealed = selected.check();
            if (!statistics.isFocused()) {
                statistics.scrollTo(Math.max(0, statistics.getSelectionModel().getSelectedIndex() - 2));
            }
        }
    }

    private void showRemark() {
        Optional<CheckResult> shown = Optional.ofNullable(
                        statistics.getSelectionModel().getSelectedItem())
                .filter(result -> !result.remark().isEmpty());
        remark.setText(shown.map(result -> result.check().label() + ": " + result.remark())
                .orElse(""));
        remark.pseudoClassStateChanged(
                Nodes.PROBLEM, shown.filter(Cautions::isDoubtful).isPresent());
    }

    private TableRow<CheckResult> row() {
        TableRow<CheckResult> row = new TableRow<>();
        row.setOnMouseClicked(click -> {
            if (click.getClickCount() == 2 && !row.isEmpty()) {
                dialogs.editCheck(row.getItem());
            }
        });
        Nodes.contextMenu(row, event -> row.isEmpty() ? List.of() : menu(row.getItem()));
        return row;
    }

    private List<MenuItem> menu(CheckResult result) {
        return List.of(
                Nodes.item("Plot only this", () -> model.panes.list.setAll(List.of(Pane.ofCheck(result.check())))),
                Nodes.item("Edit the check…", () -> dialogs.editCheck(result)),
                Nodes.item(
                        "Delete the check",
                        () -> model.edit(card -> CardEdits.replacing(card, result, Optional.empty()))));
    }

    private TableColumn<CheckResult, CheckResult> plotted() {
        TableColumn<CheckResult, CheckResult> column = ResultColumns.column("Plot", 36, () -> {
            CheckBox box = new CheckBox();
            box.setAccessibleText("Plot this check");
            return (cell, result) -> {
                box.setSelected(model.panes.shows(result.check()));
                box.setOnAction(event -> model.panes.show(
                        result.check(), box.isSelected(), model.analysis().results()));
                cell.setGraphic(box);
            };
        });
        column.setMaxWidth(36);
        return column;
    }
}
