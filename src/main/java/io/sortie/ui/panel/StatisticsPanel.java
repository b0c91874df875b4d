package io.sortie.ui.panel;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.PlotSpec;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.dialog.Exports;
import io.sortie.ui.model.CardEdits;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Statistics;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SelectionModel;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** The table under the charts: each check's statistics and verdict, and whether it is plotted. */
public final class StatisticsPanel {
    private final Fxml fxml = new Fxml(getClass(), "statistics");
    public final Parent root = fxml.root();

    private final TableView<CheckResult> table = fxml.get("statistics");
    private final SelectionModel<CheckResult> rows = table.getSelectionModel();
    private final Label remark = fxml.get("remark");
    private final Session session;
    private final Panes panes;
    private final Preferences preferences;
    private final CardDialogs dialogs;
    private @Nullable Check revealed;

    public StatisticsPanel(
            Session session,
            Statistics statistics,
            Selection selection,
            Panes panes,
            Preferences preferences,
            CardDialogs dialogs,
            Exports exports) {
        this.session = session;
        this.panes = panes;
        this.preferences = preferences;
        this.dialogs = dialogs;

        ResultColumns columns = new ResultColumns(table, preferences.units);
        columns.add("Plot", 36, this::tickBox).setMaxWidth(36);
        columns.install();
        table.setRowFactory(unused -> row());
        rows.selectedItemProperty().addListener((property, before, result) -> {
            if (result != null) {
                selection.check.set(result.check());
            }
        });
        Nodes.hideWhileEmpty(remark);
        Listeners.after(this::showRemark, rows.selectedItemProperty(), table.getItems(), preferences.units);

        fxml.onPress("wholeSortie", selection::showWholeSortie);
        Node add = fxml.onPress("addCheck", () -> dialogs.addCheck(Check.of(Check.Kind.ERROR)));
        Node edit = fxml.onPress("editCheck", () -> dialogs.editCheck(rows.getSelectedItem()));
        Node copy = fxml.onPress("copyStatistics", () -> exports.copyTable(table.getItems()));
        add.disableProperty().bind(session.readOnly);
        edit.disableProperty().bind(rows.selectedItemProperty().isNull().or(session.readOnly));
        copy.disableProperty().bind(Bindings.isEmpty(table.getItems()));

        Listeners.on(() -> show(statistics.table.get(), selection.check.get()), statistics.table, selection.check);
        Listeners.after(this::revealSelection, rows.selectedItemProperty());
        Listeners.on(table::refresh, panes.list);
    }

    private void show(Statistics.Table shown, @Nullable Check selected) {
        fxml.<Label>get("scope").setText(shown.scope());
        Nodes.showTally(fxml.get("tally"), CheckResult.deciding(shown.results()));
        fxml.get("wholeSortie").setVisible(!shown.scope().equals(CheckResult.WHOLE_SORTIE));
        Label nothing = fxml.get("nothing");
        nothing.setText(
                session.results().isEmpty()
                        ? "Drag a channel onto another to compare them."
                        : "No check applies here. Select a test point to see its own.");
        Nodes.update(table.getItems(), shown.results());
        shown.results().stream()
                .filter(result -> result.check().equals(selected))
                .findFirst()
                .ifPresent(rows::select);
    }

    /** Once for each check, so that new figures do not undo the user's scrolling. */
    private void revealSelection() {
        CheckResult selected = rows.getSelectedItem();
        if (selected != null && !selected.check().equals(revealed)) {
            revealed = selected.check();
            if (!table.isFocused()) {
                table.scrollTo(Math.max(0, rows.getSelectedIndex() - 2));
            }
        }
    }

    private void showRemark() {
        CheckResult result = rows.getSelectedItem();
        fxml.<Label>get("condition").setText(result == null ? "" : terms(result));
        String told = result == null ? "" : result.toldInFull(preferences.units.get());
        remark.setText(result == null || told.isEmpty() ? "" : result.check().label() + ": " + told);
        remark.pseudoClassStateChanged(Nodes.PROBLEM, result != null && result.isDoubtful());
    }

    /** Such as "baseline, when das.ias > 50 kt". */
    private static String terms(CheckResult result) {
        return Stream.of(
                        result.check().isBaseline() ? "baseline" : "",
                        result.condition().isEmpty() ? "" : "when " + result.condition())
                .filter(term -> !term.isEmpty())
                .collect(Collectors.joining(", "));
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
                Nodes.item("Plot only this", () -> panes.list.setAll(List.of(PlotSpec.ofCheck(result.check())))),
                Nodes.item("Edit the check…", () -> dialogs.editCheck(result)),
                Nodes.item("Delete the check", () -> session.edit(card -> CardEdits.replacing(card, result, null))));
    }

    private BiConsumer<Labeled, CheckResult> tickBox() {
        CheckBox box = new CheckBox();
        box.setAccessibleText("Plot this check");
        return (cell, result) -> {
            box.setSelected(panes.shows(result.check()));
            box.setOnAction(event -> panes.show(result.check(), box.isSelected(), session.results()));
            cell.setGraphic(box);
        };
    }
}
