package io.sortie.ui.live;

import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.link.Link;
import io.sortie.link.Threads;
import io.sortie.ui.live.ConnectRequest.Row;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.io.File;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.DirectoryChooser;
import javafx.stage.Window;

/** Asks which links to open and where to record. It stays open until the run has started, and keeps what was typed. */
final class ConnectDialog {
    private static final List<String> KINDS =
            List.of("udp://:5005", "tcp://127.0.0.1:5000", "tcp-listen://:5000", "http://:8000", "tail:FILE");

    private final Fxml fxml = new Fxml(getClass(), "connect");
    private final CheckBox useCard = fxml.get("useCard");
    private final CheckBox rehearse = fxml.get("rehearse");
    private final VBox links = fxml.get("links");
    private final TextField captureFolder = fxml.get("captureFolder");
    private final Dialog<ButtonType> dialog = new Dialog<>();
    private final ObservableList<String> choices = FXCollections.observableArrayList(KINDS);
    private final Map<Node, Supplier<Row>> rows = new LinkedHashMap<>();
    private final Optional<Card> card;
    private final List<Row> lastLinks;

    /** {@code started} hears the request and its run. */
    ConnectDialog(Window owner, Optional<Card> card, List<Row> lastLinks, BiConsumer<ConnectRequest, Run> started) {
        this.card = card;
        this.lastLinks = lastLinks;
        ButtonType confirm = new ButtonType("Connect and record", ButtonBar.ButtonData.OK_DONE);
        dialog.initOwner(owner);
        dialog.setTitle("Connect");
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(fxml.root());
        dialog.getDialogPane().getButtonTypes().setAll(confirm, ButtonType.CANCEL);
        Node button = Nodes.withId("confirm", dialog.getDialogPane().lookupButton(confirm));
        button.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            start(started);
        });
        String title = card.map(Card::title).orElse("");
        useCard.setText("Run the open card" + (title.isBlank() ? "" : ": " + title));
        useCard.setSelected(card.filter(open ->
                        open.file().isPresent() || open.sources().get(0).live().isPresent())
                .isPresent());
        useCard.setOnAction(event -> fillRows());
        Nodes.show(useCard, card.isPresent());
        Predicate<Source> filed = source -> source.file().isPresent();
        Nodes.show(
                rehearse, card.isPresent() && card.get().dataSources().stream().allMatch(filed));
        rehearse.disableProperty().bind(useCard.selectedProperty().not());
        links.disableProperty().bind(rehearse.selectedProperty().and(useCard.selectedProperty()));
        fxml.onPress("addLink", () -> addRow(new Row("", ""))).disableProperty().bind(useCard.selectedProperty());
        captureFolder.setText(ConnectRequest.usualFolder(Instant.now()).toString());
        fxml.onPress("browse", this::chooseFolder);
        fillRows();
        Threads.start("serial ports", this::listPorts);
    }

    void show() {
        dialog.show();
    }

    private void listPorts() {
        List<String> ports = Link.serialPorts().keySet().stream()
                .map(port -> "serial:" + port + "?baud=115200")
                .toList();
        Platform.runLater(() -> choices.addAll(0, ports));
    }

    private void fillRows() {
        rows.clear();
        links.getChildren().clear();
        card.filter(open -> useCard.isSelected())
                .map(open -> open.dataSources().stream()
                        .map(source -> new Row(source.name(), source.live().orElse("")))
                        .toList())
                .orElse(lastLinks)
                .forEach(this::addRow);
    }

    private void addRow(Row typed) {
        TextField name = new TextField(typed.name());
        name.setPromptText("name");
        name.setPrefColumnCount(8);
        name.setEditable(!useCard.isSelected());
        ComboBox<String> address = Nodes.withId("link" + (rows.size() + 1), new ComboBox<>(choices));
        address.setEditable(true);
        address.setPromptText("serial:COM3?baud=115200, udp://:5005, …");
        address.setValue(typed.address());
        address.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(address, Priority.ALWAYS);
        Button remove = Nodes.styled(new Button("Remove"), "flat");
        Nodes.show(remove, !useCard.isSelected());
        HBox row = new HBox(6, name, address, remove);
        remove.setOnAction(event -> {
            rows.remove(row);
            links.getChildren().remove(row);
            fit();
        });
        rows.put(row, () -> new Row(name.getText(), address.getEditor().getText()));
        links.getChildren().add(row);
        fit();
    }

    private void chooseFolder() {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle("Make the capture folder in");
        File parent = chooser.showDialog(links.getScene().getWindow());
        if (parent != null) {
            captureFolder.setText(parent.toPath()
                    .resolve(ConnectRequest.usualFolder(Instant.now()).getFileName())
                    .toString());
        }
    }

    private void start(BiConsumer<ConnectRequest, Run> started) {
        ConnectRequest request = new ConnectRequest(
                card.filter(open -> useCard.isSelected()),
                rehearse.isSelected(),
                rows.values().stream().map(Supplier::get).toList(),
                captureFolder.getText(),
                fxml.<TextField>get("hud").getText(),
                fxml.<TextField>get("spare").getText());
        dialog.getDialogPane().setDisable(true);
        Threads.start("connecting", () -> {
            try {
                Run run = request.start();
                Platform.runLater(() -> {
                    dialog.close();
                    started.accept(request, run);
                });
            } catch (RuntimeException e) {
                Platform.runLater(() -> {
                    dialog.getDialogPane().setDisable(false);
                    fxml.<Label>get("problem").setText(LiveModel.reason(e));
                    fit();
                });
            }
        });
    }

    private void fit() {
        if (dialog.isShowing()) {
            links.getScene().getWindow().sizeToScene();
        }
    }
}
