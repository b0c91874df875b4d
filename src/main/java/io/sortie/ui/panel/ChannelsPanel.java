package io.sortie.ui.panel;

import io.sortie.card.Check;
import io.sortie.card.Derived;
import io.sortie.card.References;
import io.sortie.card.Source;
import io.sortie.data.Recording;
import io.sortie.data.Unit;
import io.sortie.ui.chart.ChartDrops;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.CardEdits;
import io.sortie.ui.model.ChannelNames;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Session;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseDragEvent;
import org.jspecify.annotations.Nullable;

/** The searchable tree of channels, from which they are dragged to plot and to compare. Its items are SOURCE and SOURCE.channel. */
public final class ChannelsPanel {
    private final Fxml fxml = new Fxml(getClass(), "channels");
    public final Parent root = fxml.root();
    public final TextField search = fxml.get("search");

    private final TreeView<String> channels = fxml.get("channels");
    private final Session session;
    private final Preferences preferences;
    private final Panes panes;
    private final CardEditor editor;
    private final CardDialogs dialogs;

    private List<String> listed = List.of();

    public ChannelsPanel(
            Session session, Preferences preferences, Panes panes, CardEditor editor, CardDialogs dialogs) {
        this.session = session;
        this.preferences = preferences;
        this.panes = panes;
        this.editor = editor;
        this.dialogs = dialogs;

        channels.setRoot(new TreeItem<>(""));
        channels.setCellFactory(tree -> new ChannelCell());
        channels.setOnKeyPressed(key -> {
            TreeItem<String> item = channels.getSelectionModel().getSelectedItem();
            if (key.getCode() == KeyCode.ENTER && item != null && item.isLeaf()) {
                panes.plot(item.getValue());
            }
        });
        search.setOnAction(event -> listed.stream().findFirst().ifPresent(panes::plot));
        fxml.onPress("derive", () -> dialogs.editDerived("", ""));
        Listeners.after(this::list, session.analysis, search.textProperty());
        Listeners.on(search::clear, session.opened);
        Listeners.on(channels::refresh, preferences.units);
    }

    private void list() {
        List<String> matching =
                ChannelNames.matching(session.current().map(ChannelNames::all).orElse(List.of()), search.getText());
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
        List<Source> sources =
                session.current().map(open -> open.card().dataSources()).orElse(List.of());
        String only = sources.size() == 1 ? sources.get(0).name() : "";
        owners.forEach((name, item) -> item.setExpanded(!search.getText().isBlank()
                || wasOpen.getOrDefault(name, name.equals(only) || name.equals(Derived.GROUP))));

        channels.getRoot().getChildren().setAll(owners.values());
    }

    private List<MenuItem> menu(String reference) {
        String name = References.channel(reference);
        List<String> namesakes = ChannelNames.all(session.analysis()).stream()
                .filter(other ->
                        !other.equals(reference) && References.channel(other).equals(name))
                .toList();
        Consumer<String> minus =
                term -> dialogs.editDerived(name + "_difference", References.inFormula(reference) + " - " + term);
        Menu compare = new Menu("Compare with truth");
        Menu subtract = new Menu("Subtract");
        for (String other : namesakes) {
            compare.getItems().add(Nodes.item(other, () -> editor.compare(other, reference, null)));
            subtract.getItems().add(Nodes.item(other, () -> minus.accept(References.inFormula(other))));
        }
        compare.getItems().add(Nodes.item("Another channel…", () -> dialogs.addCheck(Check.of("", reference))));
        subtract.getItems().add(Nodes.item("Another channel…", () -> minus.accept("")));
        Check target = Check.of(Check.Kind.TARGET).with(Check.CHANNEL, reference);
        List<MenuItem> items = new ArrayList<>(List.of(
                Nodes.item("Plot", () -> panes.plot(reference)),
                compare,
                Nodes.item("Check against a target…", () -> dialogs.addCheck(target)),
                subtract));
        for (Derived one : session.analysis().card().derived()) {
            if (reference.equals(Derived.GROUP + "." + one.name())) {
                String formula = one.expression().toString();
                items.add(Nodes.item("Edit the formula…", () -> dialogs.editDerived(one.name(), formula)));
                items.add(Nodes.item("Delete", () -> session.edit(card -> CardEdits.without(card, reference))));
            }
        }
        return items;
    }

    private final class ChannelCell extends TreeCell<String> {
        private final Label name = new Label();
        private final Label detail = Nodes.unsqueezed(Nodes.label("", "hint"));
        private final Node line = Nodes.row(6, name, Nodes.spacer(), detail);

        ChannelCell() {
            setPrefWidth(0);

            setOnMouseClicked(click ->
                    reference().filter(one -> click.getClickCount() == 2).ifPresent(panes::plot));
            setOnDragDetected(drag -> reference().ifPresent(one -> {
                setUserData(one);
                setCursor(Cursor.CLOSED_HAND);
                startFullDrag();
            }));
            setOnMouseReleased(release -> setCursor(null));
            setOnMouseDragEntered(
                    drag -> pseudoClassStateChanged(Nodes.DROP, comparable(drag).isPresent()));
            setOnMouseDragExited(drag -> pseudoClassStateChanged(Nodes.DROP, false));
            setOnMouseDragReleased(
                    drag -> comparable(drag).ifPresent(estimate -> editor.compare(getItem(), estimate, null)));
            Nodes.contextMenu(
                    this, event -> reference().map(ChannelsPanel.this::menu).orElse(List.of()));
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
            return session.current()
                    .flatMap(analysis -> analysis.find(reference))
                    .map(series -> preferences.units.get().unitOf(series.channel()));
        }

        private String kindOf(String owner) {
            boolean estimated = session.current().stream()
                    .flatMap(analysis -> analysis.card().estimates().stream())
                    .anyMatch(one -> one.name().equals(owner));
            return session.current()
                    .map(analysis -> analysis.recordings().get(owner))
                    .map(recording -> recording.facts().get(Recording.FORMAT))
                    .filter(format -> !format.isEmpty())
                    .orElse(estimated ? "estimate" : "");
        }
    }
}
