package io.sortie.ui;

import io.sortie.compare.Verdict;
import io.sortie.report.ErrorTables;
import io.sortie.report.ReportOptions;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import io.sortie.ui.view.Latest;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Tab;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** The Report tab: the report's own tables, cell for cell, and the ways to take them away. */
final class ReportController {
    private static final String ERRORS = "All errors";
    /** The table is wider than the window, so these come first. */
    private static final List<String> LEADING = List.of("point", "rank", "check", "method", "verdict");

    private static final double LETTER_WIDTH = 7.2;

    @FXML
    Button exportReport;

    @FXML
    MenuButton copyTable;

    @FXML
    ComboBox<String> shownTable;

    @FXML
    ComboBox<Integer> decimals;

    @FXML
    CheckBox flipped;

    @FXML
    Label caption;

    @FXML
    TableView<List<String>> report;

    @FXML
    Label nothing;

    final Tab tab = new Tab("Report", Nodes.load("report", this));

    private final Workstation model;
    private final Latest worker;
    private Table table = ErrorTables.errors(List.of(), ReportOptions.defaults());

    ReportController(Workstation model, Exports exports) {
        this.model = model;
        worker = model.threads.latest();
        Nodes.onPress(exportReport, exports::exportReport);
        copyTable
                .getItems()
                .addAll(
                        Nodes.item("For a spreadsheet", () -> exports.copy(table, TableFormat.TSV)),
                        Nodes.item("As LaTeX", () -> exports.copy(table, TableFormat.LATEX)),
                        Nodes.item("As Markdown", () -> exports.copy(table, TableFormat.MARKDOWN)));
        shownTable.getItems().addAll(ERRORS, "Methods ranked");
        shownTable.setValue(ERRORS);
        decimals.getItems().addAll(Workstation.SUITABLE_DECIMALS, 0, 1, 2, 3, 4);
        decimals.setConverter(Nodes.writing(places ->
                places == Workstation.SUITABLE_DECIMALS ? "Decimals to suit" : Readings.count(places, "decimal")));
        decimals.valueProperty().bindBidirectional(model.decimals);
        flipped.selectedProperty().bindBidirectional(model.flipped);
        Changes.after(
                this::refresh,
                model.session.analysis,
                model.preferences.units,
                model.decimals,
                model.flipped,
                shownTable.valueProperty(),
                tab.selectedProperty());
    }

    private void refresh() {
        boolean errors = ERRORS.equals(shownTable.getValue());
        ReportOptions options = model.reportOptions();
        nothing.setText(errors ? "The card has no checks yet." : "A ranking needs several estimates of one truth.");
        model.session
                .current()
                .filter(analysis -> tab.isSelected())
                .ifPresent(analysis -> worker.run(
                        () -> errors
                                ? ErrorTables.errors(analysis.results(), options)
                                : ErrorTables.ranking(analysis.results(), options),
                        this::show));
    }

    private void show(Table made) {
        table = made;
        caption.setText(made.caption());
        List<Integer> filled = IntStream.range(0, made.columns().size())
                .filter(i -> made.rows().stream().anyMatch(row -> !row.get(i).isEmpty()))
                .boxed()
                .sorted(Comparator.comparing(
                        i -> !LEADING.contains(made.columns().get(i).key())))
                .toList();
        List<String> keys =
                filled.stream().map(i -> i + made.columns().get(i).key()).toList();
        if (!keys.equals(report.getColumns().stream().map(TableColumn::getId).toList())) {
            report.getItems().clear();
            report.getColumns()
                    .setAll(filled.stream()
                            .map(i -> column(made.columns().get(i), i))
                            .toList());
        }
        for (int i = 0; i < filled.size(); i++) {
            int index = filled.get(i);
            int letters = Stream.concat(Stream.of(made.headings()), made.rows().stream())
                    .mapToInt(row -> row.get(index).length())
                    .max()
                    .orElse(0);
            report.getColumns()
                    .get(i)
                    .setPrefWidth(Math.max(
                            made.columns().get(index).role() == Table.Role.VERDICT ? 96 : 0,
                            18 + LETTER_WIDTH * letters));
        }
        Nodes.update(report.getItems(), made.rows());
    }

    private static TableColumn<List<String>, String> column(Table.Column described, int index) {
        TableColumn<List<String>, String> column = new TableColumn<>(described.heading());
        column.setId(index + described.key());
        column.setSortable(false);
        column.setCellValueFactory(
                row -> new ReadOnlyStringWrapper(row.getValue().get(index)));
        if (described.role() == Table.Role.NUMBER) {
            column.getStyleClass().add("number");
        } else if (described.role() == Table.Role.VERDICT) {
            column.setCellFactory(unused -> Nodes.cell((cell, text) -> {
                Label badge = Nodes.label(text, "verdict");
                Stream.of(Verdict.values())
                        .filter(verdict -> verdict.label().equals(text))
                        .forEach(verdict -> Nodes.showVerdict(badge, "", verdict));
                cell.setGraphic(badge);
            }));
        }
        return column;
    }
}
