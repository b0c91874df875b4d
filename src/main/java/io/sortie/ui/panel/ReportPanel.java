package io.sortie.ui.panel;

import io.sortie.card.CheckResult;
import io.sortie.compare.Verdict;
import io.sortie.report.ErrorTables;
import io.sortie.report.ReportOptions;
import io.sortie.report.ValueTables;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import io.sortie.ui.dialog.Exports;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.model.ReportSettings;
import io.sortie.ui.model.Session;
import io.sortie.ui.view.Latest;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tab;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** The Report tab: the report's own tables, cell for cell, and the ways to take them away. */
public final class ReportPanel {
    private static final String ERRORS = "All errors";
    private static final String RANKING = "Methods ranked";
    private static final String VALUES = "Modes, values, fits";

    /** The table is wider than the window, so these come first. */
    private static final List<String> LEADING = List.of("point", "rank", "check", "method", "verdict");

    private static final double LETTER_PIXELS = 7.2;

    private final Fxml fxml = new Fxml(getClass(), "report");
    public final Tab tab = new Tab("Report", fxml.root());

    private final ComboBox<String> shownTable = fxml.get("shownTable");
    private final TableView<List<String>> report = fxml.get("report");
    private final Latest worker = new Latest();
    private Table table = ErrorTables.errors(List.of(), ReportOptions.defaults());

    public ReportPanel(Session session, ReportSettings settings, Exports exports) {
        fxml.onPress("exportReport", exports::exportReport);
        List<MenuItem> copies = fxml.<MenuButton>get("copyTable").getItems();
        copies.add(Nodes.item("For a spreadsheet", () -> exports.copy(table, TableFormat.TSV)));
        copies.add(Nodes.item("As LaTeX", () -> exports.copy(table, TableFormat.LATEX)));
        copies.add(Nodes.item("As Markdown", () -> exports.copy(table, TableFormat.MARKDOWN)));
        shownTable.getItems().addAll(ERRORS, RANKING, VALUES);
        shownTable.setValue(ERRORS);
        ComboBox<Integer> decimals = fxml.get("decimals");
        decimals.getItems().addAll(ReportSettings.SUITABLE_DECIMALS, 0, 1, 2, 3, 4);
        decimals.setConverter(Nodes.writing(places ->
                places == ReportSettings.SUITABLE_DECIMALS ? "Decimals to suit" : Readouts.count(places, "decimal")));
        decimals.valueProperty().bindBidirectional(settings.decimals);
        fxml.<CheckBox>get("flipped").selectedProperty().bindBidirectional(settings.flipped);
        Listeners.after(
                () -> refresh(session.results(), settings.options()),
                session.analysis,
                settings.units,
                settings.decimals,
                settings.flipped,
                shownTable.valueProperty(),
                tab.selectedProperty());
    }

    private void refresh(List<CheckResult> results, ReportOptions options) {
        String chosen = shownTable.getValue();
        fxml.<Label>get("nothing")
                .setText(
                        switch (chosen) {
                            case RANKING -> "A ranking needs several estimates of one truth.";
                            case VALUES -> "No check of the kind mode, value or fit has an answer.";
                            default -> "The card has no checks yet.";
                        });
        if (tab.isSelected()) {
            worker.run(
                    () -> switch (chosen) {
                        case RANKING -> ErrorTables.ranking(results, options);
                        case VALUES -> ValueTables.values(results, options);
                        default -> ErrorTables.errors(results, options);
                    },
                    this::show);
        }
    }

    private void show(Table made) {
        table = made;
        fxml.<Label>get("caption").setText(made.caption());
        List<Table.Column> all = made.columns();
        List<Integer> filled = IntStream.range(0, all.size())
                .filter(i -> made.rows().stream().anyMatch(row -> !row.get(i).isEmpty()))
                .boxed()
                .sorted(Comparator.comparing(i -> !LEADING.contains(all.get(i).key())))
                .toList();
        List<String> keys = filled.stream().map(i -> i + all.get(i).key()).toList();
        if (!keys.equals(report.getColumns().stream().map(TableColumn::getId).toList())) {
            report.getItems().clear();
            report.getColumns()
                    .setAll(filled.stream().map(i -> column(all.get(i), i)).toList());
        }
        for (int i = 0; i < filled.size(); i++) {
            int index = filled.get(i);
            int letters = Stream.concat(Stream.of(made.headings()), made.rows().stream())
                    .mapToInt(row -> row.get(index).length())
                    .max()
                    .orElse(0);
            double least = all.get(index).role() == Table.Role.VERDICT ? 96 : 0;
            report.getColumns().get(i).setPrefWidth(Math.max(least, 18 + LETTER_PIXELS * letters));
        }
        Nodes.update(report.getItems(), made.rows());
    }

    private static TableColumn<List<String>, ?> column(Table.Column described, int index) {
        TableColumn<List<String>, ?> column = Nodes.column(described.heading(), () -> (cell, row) -> {
            if (described.role() == Table.Role.VERDICT) {
                cell.setGraphic(badge(row.get(index)));
            } else {
                cell.setText(row.get(index));
            }
        });
        column.setId(index + described.key());
        if (described.role() == Table.Role.NUMBER) {
            column.getStyleClass().add("number");
        }
        return column;
    }

    private static Label badge(String text) {
        Label badge = Nodes.label(text, "verdict");
        Stream.of(Verdict.values())
                .filter(verdict -> verdict.label().equals(text))
                .forEach(verdict -> Nodes.showVerdict(badge, "", verdict));
        return badge;
    }
}
