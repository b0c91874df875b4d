package io.sortie.ui;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Verdict;
import io.sortie.data.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.geometry.Pos;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The list of test points with their verdicts, and of notes and alarms, in time order. */
final class PointsController {
    private record Entry(Event event, String time, List<Verdict> verdicts) {}

    @FXML
    Button findLegs;

    @FXML
    ToggleButton overlay;

    @FXML
    Button addPoint;

    @FXML
    ListView<Entry> points;

    final Parent root = Nodes.load("points", this);

    private final Workstation model;
    private final CardDialogs dialogs;
    private final Editing editing;

    PointsController(Workstation model, CardDialogs dialogs, ChoiceDialogs choices) {
        this.model = model;
        this.dialogs = dialogs;
        editing = new Editing(model);
        Nodes.onPress(findLegs, choices::findLegs);
        Nodes.onPress(addPoint, editing::addPoint);
        Nodes.onPress(overlay, () -> {
            overlay.setSelected(false);
            choices.toggleOverlay();
        });
        Stream.of(findLegs, overlay, addPoint)
                .forEach(button -> button.disableProperty().bind(model.session.live));
        points.setCellFactory(list -> new EntryCell());
        points.setOnKeyPressed(key -> Optional.ofNullable(
                        points.getSelectionModel().getSelectedItem())
                .ifPresent(entry -> {
                    if (key.getCode() == KeyCode.DELETE) {
                        delete(entry.event());
                    }
                }));
        points.setOnKeyReleased(
                key -> Optional.ofNullable(points.getSelectionModel().getSelectedItem())
                        .filter(entry -> key.getCode() == KeyCode.UP || key.getCode() == KeyCode.DOWN)
                        .ifPresent(entry -> goTo(entry.event())));
        Changes.after(this::list, model.session.analysis, model.point, model.preferences.utc);
        Changes.on(() -> overlay.setSelected(model.overlay.get().isOn()), model.overlay);
    }

    private void list() {
        model.session.current().ifPresent(analysis -> {
            Map<Event, List<Verdict>> verdicts = analysis.results().stream()
                    .filter(result -> !result.isWholeSortie())
                    .collect(Collectors.groupingBy(
                            CheckResult::point, Collectors.mapping(CheckResult::verdict, Collectors.toList())));
            Nodes.update(
                    points.getItems(),
                    analysis.events().stream()
                            .sorted(Comparator.comparingDouble(
                                    event -> event.span().start()))
                            .map(event -> new Entry(
                                    event,
                                    Readings.time(event.span().start(), model.sortieTime(), 0),
                                    verdicts.getOrDefault(event, List.of())))
                            .toList());
            points.getItems().stream()
                    .filter(entry -> entry.event().equals(model.point.get()))
                    .findFirst()
                    .ifPresentOrElse(points.getSelectionModel()::select, points.getSelectionModel()::clearSelection);
        });
    }

    private void goTo(Event event) {
        if (event.kind() == Event.Kind.POINT) {
            model.select(event);
        } else {
            model.moveCursor(event.span().start());
        }
    }

    private void edit(Event event) {
        if (event.kind() == Event.Kind.POINT) {
            dialogs.editPoint(event);
        } else {
            editing.noted(event).ifPresent(dialogs::editNote);
        }
    }

    private void delete(Event event) {
        editing.planned(event)
                .ifPresent(point -> model.edit(card -> CardEdits.replacing(card, point, Optional.empty())));
        editing.noted(event).ifPresent(note -> model.edit(card -> CardEdits.replacing(card, note, Optional.empty())));
    }

    private List<MenuItem> menu(Event event) {
        boolean point = event.kind() == Event.Kind.POINT;
        boolean inCard =
                editing.planned(event).isPresent() || editing.noted(event).isPresent();
        List<MenuItem> items = new ArrayList<>();
        if (point || inCard) {
            items.add(Nodes.item("Edit…", () -> edit(event)));
        }
        if (point) {
            items.add(Nodes.item("Add a check at this point…", () -> {
                model.select(event);
                dialogs.addCheck(Check.of(Check.Kind.TARGET));
            }));
        }
        if (inCard) {
            items.add(Nodes.item("Delete", () -> delete(event)));
        }
        return items;
    }

    private final class EntryCell extends ListCell<Entry> {
        private final Label name = new Label();
        private final Label time = Nodes.label("", "hint");
        private final Label badge = Nodes.label("", "verdict");
        private final HBox line = new HBox(6, name, Nodes.spacer(), time, badge);

        EntryCell() {
            setPrefWidth(0);
            line.setAlignment(Pos.CENTER_LEFT);
            time.setMinWidth(Region.USE_PREF_SIZE);
            name.setTooltip(new Tooltip());
            name.getTooltip().textProperty().bind(name.textProperty());

            setOnMouseClicked(click -> {
                if (!isEmpty() && click.getButton() == MouseButton.PRIMARY) {
                    Consumer<Event> action =
                            click.getClickCount() == 2 ? PointsController.this::edit : PointsController.this::goTo;
                    action.accept(getItem().event());
                }
            });
            Nodes.contextMenu(
                    this, request -> isEmpty() ? List.of() : menu(getItem().event()));
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setGraphic(empty || entry == null ? null : line);
            if (!empty && entry != null) {
                name.setText(switch (entry.event().kind()) {
                            case POINT -> "";
                            case REMARK -> "Note: ";
                            case ALARM -> "Alarm: ";
                        }
                        + entry.event().text());
                time.setText(entry.time());
                Nodes.showTally(badge, entry.verdicts());
                badge.setText(badge.getText().replaceFirst("of \\d+ ", ""));
            }
        }
    }
}
