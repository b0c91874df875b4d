package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.legs.Leg;
import io.sortie.card.legs.Legs;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The dialogs that offer a list to tick from: legs to keep as test points, and stretches to overlay. */
record ChoiceDialogs(Workstation model, Dialogs dialogs) {
    void findLegs() {
        Analysis analysis = model.analysis();
        model.jobs.run(
                "Finding legs",
                progress -> Legs.find(analysis.recordings().values().stream()
                        .reduce(Recording::combinedWith)
                        .orElseThrow()),
                legs -> {
                    if (legs.isEmpty()) {
                        model.jobs.tell("No turn, climb or steady leg was found.");
                        return;
                    }
                    UnitSystem units = model.preferences.units.get();
                    Map<Leg, CheckBox> boxes = boxes(legs, leg -> leg.name(units), Leg::span);
                    HBox kinds = new HBox(14);
                    for (Leg.Kind kind : Leg.Kind.values()) {
                        List<CheckBox> own = boxes.entrySet().stream()
                                .filter(box -> box.getKey().kind() == kind)
                                .map(Map.Entry::getValue)
                                .toList();
                        CheckBox all = new CheckBox(Readings.count(own.size(), kind.label()));
                        all.selectedProperty()
                                .addListener((property, before, ticked) -> own.forEach(box -> box.setSelected(ticked)));
                        all.setSelected(!own.isEmpty());
                        all.setDisable(own.isEmpty());
                        kinds.getChildren().add(all);
                    }
                    dialogs.edit(
                            "Turns, climbs and steady legs",
                            "Add as test points",
                            new VBox(10, kinds, list(boxes.values())),
                            () -> model.session.tryEdit(card -> {
                                Card more = card;
                                for (Leg leg : ticked(boxes)) {
                                    more = CardEdits.withPoint(
                                            more,
                                            leg.name(units),
                                            leg.span(),
                                            analysis.span().start());
                                }
                                return more;
                            }));
                });
    }

    void toggleOverlay() {
        if (model.overlay.get().isOn()) {
            model.setOverlay(Overlay.NONE);
            return;
        }
        List<Overlay.Stretch> choices = Overlay.choices(model.analysis());
        if (choices.size() < 2) {
            model.jobs.tell(
                    "An overlay needs two test points or two sorties. Drag along the timeline to make a point, or add a recording from the File menu.");
            return;
        }
        Map<Overlay.Stretch, CheckBox> boxes =
                boxes(choices, one -> (one.source().isEmpty() ? "" : "All of ") + one.name(), Overlay.Stretch::span);
        boxes.values().forEach(box -> box.setSelected(choices.size() == 2));
        Node page = new VBox(
                10,
                Nodes.label("Each plot shows its first curve for every stretch that you tick.", "muted"),
                list(boxes.values()));
        dialogs.edit("Overlay from the start", "Overlay", page, () -> {
            if (ticked(boxes).size() < 2) {
                throw new BadInputException("Tick two or more.");
            }
            model.setOverlay(new Overlay(ticked(boxes)));
            return CompletableFuture.completedFuture(boxes);
        });
    }

    private <T> Map<T, CheckBox> boxes(List<T> items, Function<T, String> name, Function<T, Span> span) {
        Map<T, CheckBox> boxes = new LinkedHashMap<>();
        for (T item : items) {
            CheckBox box = new CheckBox(name.apply(item) + ",  " + Readings.span(span.apply(item), model.sortieTime()));
            box.setMnemonicParsing(false);
            boxes.put(item, box);
        }
        return boxes;
    }

    private static <T> List<T> ticked(Map<T, CheckBox> boxes) {
        return boxes.entrySet().stream()
                .filter(box -> box.getValue().isSelected())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Node list(Collection<CheckBox> boxes) {
        ListView<CheckBox> list = new ListView<>(FXCollections.observableArrayList(boxes));
        list.setFixedCellSize(26);
        list.setPrefSize(Dialogs.WIDTH, 26 * Math.min(14, boxes.size()) + 4);
        VBox.setVgrow(list, Priority.ALWAYS);
        return list;
    }
}
