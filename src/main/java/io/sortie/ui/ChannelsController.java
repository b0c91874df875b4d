package io.sortie.ui;

import io.sortie.card.Check;
import io.sortie.card.Derived;
import io.sortie.card.References;
import io.sortie.data.Recording;
import io.sortie.data.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseDragEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The searchable tree of channels, from which they are dragged to plot and to compare. Its items are SOURCE and SOURCE.channel. */
final class ChannelsController {
    @FXML
    TextField search;

    @FXML
    Button derive;

    @FXML
    TreeView<String> channels;

    final Parent root = Nodes.load("channels", this);

    private final Workstation model;
    private final CardDialogs dialogs;
    private List<String> listed = List.of();

    ChannelsController(Workstation model, CardDialogs dialogs) {
        this.model = model;
        this.dialogs = dialogs;
        channels.setRoot(new TreeItem<>(""));
        channels.setCellFactory(tree -> new ChannelCell());
        channels.setOnKeyPressed(key -> {
            TreeItem<String> item = channels.getSelectionModel().getSelectedItem();
            if (key.getCode() == KeyCode.ENTER && item != null && item.isLeaf()) {
                model.panes.plot(item.getValue());
            }
        });
        search.setOnAction(event -> listed.stream().findFirst().ifPresent(model.panes::plot));
        Nodes.onPress(derive, () -> dialogs.editDerived("", ""));
        Changes.after(this::list, model.session.analysis, search.textProperty());
        Changes.on(search::clear, model.session.opened);
        Changes.on(channels::refresh, model.preferences.units);
    }

    private void list() {
        List<String> matching = ChannelNames.matching(
                model.session.current().map(ChannelNames::all).orElse(List.of()), search.getText());
        if (matching.equals(listed)) {
            return;
        }
        listed = matching;
        Map<String, Boolean> wasOpen = channels.getRoot().getChildren().stream()
                .collect(Collectors.toMap(TreeItem::getValue, TreeItem::isExpanded));
        Map<String, TreeItem<String>> owners = new LinkedHashMap<>();
        matching.forEach(
                reference -> owners.computeIfAbsent(References.owner(reference), owner -> new TreeItem<>(owner))
                        .getChildren()
                        .add(new TreeItem<>(reference)));
        // With several sources, their names are the first thing to see.
        String only = model.session
                .current()
                .map(analysis -> analysis.card().sources())
                .filter(sources -> sources.size() == 1)
                .map(sources -> sources.get(0).name())
                .orElse("");
        owners.forEach((name, item) -> item.setExpanded(!search.getText().isBlank()
                || wasOpen.getOrDefault(name, name.equals(only) || name.equals(Derived.GROUP))));

        channels.getRoot().getChildren().setAll(owners.values());
    }

    private List<MenuItem> menu(String reference) {
        String name = References.channel(reference);
        List<String> namesakes = ChannelNames.all(model.analysis()).stream()
                .filter(other ->
                        !other.equals(reference) && References.channel(other).equals(name))
                .toList();
        Menu compare = new Menu("Compare with truth");
        Menu subtract = new Menu("Subtract");
        for (String other : namesakes) {
            compare.getItems().add(Nodes.item(other, () -> new Editing(model).compare(other, reference, null)));
            subtract.getItems()
                    .add(Nodes.item(
                            other,
                            () -> dialogs.editDerived(
                                    name + "_difference",
                                    ChannelNames.inFormula(reference) + " - " + ChannelNames.inFormula(other))));
        }
        compare.getItems().add(Nodes.item("Another channel…", () -> dialogs.addCheck(Check.of("", reference))));
        subtract.getItems()
                .add(Nodes.item(
                        "Another channel…",
                        () -> dialogs.editDerived(name + "_difference", ChannelNames.inFormula(reference) + " - ")));
        List<MenuItem> items = new ArrayList<>(List.of(
                Nodes.item("Plot", () -> model.panes.plot(reference)),
                compare,
                Nodes.item(
                        "Check against a target…",
                        () -> dialogs.addCheck(Check.of(Check.Kind.TARGET).with(Check.CHANNEL, reference))),
                subtract));
        model.analysis().card().derived().stream()
                .filter(one -> reference.equals(Derived.GROUP + "." + one.name()))
                .forEach(one -> {
                    items.add(Nodes.item(
                            "Edit the formula…",
                            () -> dialogs.editDerived(
                                    one.name(), one.expression().toString())));
                    items.add(Nodes.item("Delete", () -> model.edit(card -> CardEdits.without(card, reference))));
                });
        return items;
    }

    private final class ChannelCell extends TreeCell<String> {
        private final Label name = new Label();
        private final Label detail = Nodes.label("", "hint");
        private final HBox line = new HBox(6, name, Nodes.spacer(), detail);

        ChannelCell() {
            setPrefWidth(0);
            line.setAlignment(Pos.CENTER_LEFT);
            detail.setMinWidth(Region.USE_PREF_SIZE);
            setOnMouseClicked(click ->
                    reference().filter(one -> click.getClickCount() == 2).ifPresent(model.panes::plot));
            setOnDragDetected(drag -> reference().ifPresent(one -> {
                setUserData(one);
                setCursor(Cursor.CLOSED_HAND);
                startFullDrag();
            }));
            setOnMouseReleased(release -> setCursor(null));
            setOnMouseDragEntered(
                    drag -> pseudoClassStateChanged(Nodes.DROP, comparable(drag).isPresent()));
            setOnMouseDragExited(drag -> pseudoClassStateChanged(Nodes.DROP, false));
            setOnMouseDragReleased(drag ->
                    comparable(drag).ifPresent(estimate -> new Editing(model).compare(getItem(), estimate, null)));
            Nodes.contextMenu(
                    this,
                    event -> reference().map(ChannelsController.this::menu).orElse(List.of()));
        }

        @Override
        protected void updateItem(@Nullable String item, boolean empty) {
            super.updateItem(item, empty);
            setGraphic(empty || item == null ? null : line);
            setId(empty || item == null ? null : "channel-" + item.replace('.', '-'));
            if (!empty && item != null) {
                boolean owner = reference().isEmpty();
                name.setText(References.channel(item));
                name.getStyleClass().setAll(owner ? List.of("label", "heading") : List.of("label"));
                detail.setText(
                        owner ? kindOf(item) : unitOf(item).map(Unit::symbol).orElse(""));
            }
        }

        private Optional<String> reference() {
            return Optional.ofNullable(getItem()).filter(item -> item.contains("."));
        }

        private Optional<String> comparable(MouseDragEvent drag) {
            return ChartDrops.dragged(drag)
                    .filter(other -> !other.equals(getItem()))
                    .filter(other -> reference()
                            .flatMap(this::unitOf)
                            .flatMap(own -> unitOf(other).filter(own::convertsTo))
                            .isPresent());
        }

        private Optional<Unit> unitOf(String reference) {
            return model.session
                    .current()
                    .flatMap(analysis -> ChannelNames.find(analysis, reference))
                    .map(series -> model.preferences.units.get().unitOf(series.channel()));
        }

        private String kindOf(String owner) {
            return model.session
                    .current()
                    .map(analysis -> analysis.recordings().get(owner))
                    .map(recording -> recording.facts().getOrDefault(Recording.FORMAT, ""))
                    .filter(format -> !format.isEmpty())
                    .orElse(
                            model.session.current().stream()
                                            .flatMap(analysis -> analysis.card().estimates().stream())
                                            .anyMatch(one -> one.name().equals(owner))
                                    ? "estimate"
                                    : "");
        }
    }
}
