package io.sortie.ui.live;

import io.sortie.card.Card;
import io.sortie.link.Link;
import io.sortie.link.Threads;
import java.io.File;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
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

    @FXML
    CheckBox useCard;

    @FXML
    CheckBox rehearse;

    @FXML
    VBox links;

    @FXML
    Button addLink;

    @FXML
    TextField captureFolder;

    @FXML
    Button browse;

    @FXML
    TextField hud;

    @FXML
    Label problem;

    private final Dialog<ButtonType> dialog = new Dialog<>();
    private final ObservableList<String> choices = FXCollections.observableArrayList(KINDS);
    private final Map<Node, Supplier<ConnectRequest.Row>> rows = new LinkedHashMap<>();
    private final Optional<Card> card;
    private final List<ConnectRequest.Row> lastLinks;

    /** {@code started} hears the request and its run. */
    ConnectDialog(
            Window owner,
            Optional<Card> card,
            List<ConnectRequest.Row> lastLinks,
            BiConsumer<ConnectRequest, LiveModel.Run> started) {
        this.card = card;
        this.lastLinks = lastLinks;
        ButtonType confirm = new ButtonType("Connect and record", ButtonBar.ButtonData.OK_DONE);
        dialog.initOwner(owner);
        dialog.setTitle("Connect");
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(Parts.load("connect", this));
        dialog.getDialogPane().getButtonTypes().setAll(confirm, ButtonType.CANCEL);
        Node button = dialog.getDialogPane().lookupButton(confirm);
        button.setId("confirm");
        button.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            start(started);
        });
        useCard.setText("Run the open card"
                + card.map(Card::title)
                        .filter(title -> !title.isBlank())
                        .map(": "::concat)
                        .orElse(""));
        useCard.setSelected(card.filter(open ->
                        open.file().isPresent() || open.sources().get(0).live().isPresent())
                .isPresent());
        useCard.setOnAction(event -> fillRows());
        Parts.show(useCard, card.isPresent());
        Parts.show(
                rehearse,
                card.filter(open -> open.sources().stream()
                                .allMatch(source -> source.file().isPresent()))
                        .isPresent());
        rehearse.disableProperty().bind(useCard.selectedProperty().not());
        links.disableProperty().bind(rehearse.selectedProperty().and(useCard.selectedProperty()));
        addLink.disableProperty().bind(useCard.selectedProperty());
        addLink.setOnAction(event -> addRow(new ConnectRequest.Row("", "")));
        captureFolder.setText(ConnectRequest.usualFolder(Instant.now()).toString());
        browse.setOnAction(event -> chooseFolder());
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
                .map(open -> open.sources().stream()
                        .map(source -> new ConnectRequest.Row(
                                source.name(), source.live().orElse("")))
                        .toList())
                .orElse(lastLinks)
                .forEach(this::addRow);
    }

    private void addRow(ConnectRequest.Row typed) {
        TextField name = new TextField(typed.name());
        name.setPromptText("name");
        name.setPrefColumnCount(8);
        name.setEditable(!useCard.isSelected());
        ComboBox<String> address = new ComboBox<>(choices);
        address.setId("link" + (rows.size() + 1));
        address.setEditable(true);
        address.setPromptText("serial:COM3?baud=115200, udp://:5005, …");
        address.setValue(typed.address());
        address.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(address, Priority.ALWAYS);
        Button remove = new Button("Remove");
        remove.getStyleClass().add("flat");
        Parts.show(remove, !useCard.isSelected());
        HBox row = new HBox(6, name, address, remove);
        remove.setOnAction(event -> {
            rows.remove(row);
            links.getChildren().remove(row);
            fit();
        });
        rows.put(
                row,
                () -> new ConnectRequest.Row(name.getText(), address.getEditor().getText()));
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

    private void start(BiConsumer<ConnectRequest, LiveModel.Run> started) {
        ConnectRequest request = new ConnectRequest(
                card.filter(open -> useCard.isSelected()),
                rehearse.isSelected(),
                rows.values().stream().map(Supplier::get).toList(),
                captureFolder.getText(),
                hud.getText());
        dialog.getDialogPane().setDisable(true);
        Threads.start("connecting", () -> {
            try {
                LiveModel.Run run = request.start();
                Platform.runLater(() -> {
                    dialog.close();
                    started.accept(request, run);
                });
            } catch (RuntimeException e) {
                Platform.runLater(() -> {
                    dialog.getDialogPane().setDisable(false);
                    problem.setText(LiveModel.reason(e));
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
