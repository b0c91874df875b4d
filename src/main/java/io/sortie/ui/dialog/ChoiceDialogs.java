package io.sortie.ui.dialog;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.legs.Leg;
import io.sortie.card.legs.Legs;
import io.sortie.chart.TimeScale;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.ui.model.CardEdits;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Overlay;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.widget.Nodes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The dialogs that offer a list to tick from: legs to keep as test points, and stretches to overlay. */
public record ChoiceDialogs(Session session, Selection selection, Preferences preferences, Jobs jobs, Dialogs dialogs) {
    public void findLegs() {
        Analysis analysis = session.analysis();
        Stream<Recording> all = analysis.recordings().values().stream();
        jobs.run(
                "Finding legs",
                progress -> Legs.find(all.reduce(Recording::combinedWith).orElseThrow()),
                legs -> offer(legs, analysis.clock().zero()));
    }

    private void offer(List<Leg> legs, double origin) {
        if (legs.isEmpty()) {
            jobs.tell("No turn, climb, steady leg or doublet was found.");
            return;
        }
        UnitSystem units = preferences.units.get();
        Map<Leg, CheckBox> boxes = boxes(legs, leg -> leg.name(units), Leg::span);
        HBox kinds = new HBox(14);
        for (Leg.Kind kind : Leg.Kind.values()) {
            List<CheckBox> own = legs.stream()
                    .filter(leg -> leg.kind() == kind)
                    .map(boxes::get)
                    .toList();
            CheckBox all = new CheckBox(Readouts.count(own.size(), kind.label()));
            all.selectedProperty().subscribe(ticked -> own.forEach(box -> box.setSelected(ticked)));
            all.setSelected(true);
            if (!own.isEmpty()) {
                kinds.getChildren().add(all);
            }
        }
        UnaryOperator<Card> addTicked = card -> {
            Card more = card;
            for (Leg leg : ticked(boxes)) {
                more = CardEdits.withPoint(more, leg.name(units), leg.span(), origin);
            }
            return more;
        };
        Node page = new VBox(10, kinds, list(boxes.values()));
        dialogs.edit(
                "Turns, climbs, steady legs and doublets",
                "Add as test points",
                page,
                () -> session.tryEdit(addTicked));
    }

    public void toggleOverlay() {
        if (selection.isOverlaid()) {
            selection.setOverlay(Overlay.NONE);
            return;
        }
        List<Overlay.Stretch> choices = Overlay.choices(session.analysis());
        if (choices.size() < 2) {
            jobs.tell(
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
            selection.setOverlay(new Overlay(ticked(boxes)));
            return CompletableFuture.completedFuture(boxes);
        });
    }

    private <T> Map<T, CheckBox> boxes(List<T> items, Function<T, String> name, Function<T, Span> span) {
        TimeScale time = preferences.timeScale(session.analysis());
        Map<T, CheckBox> boxes = new LinkedHashMap<>();
        for (T item : items) {
            CheckBox box = new CheckBox(name.apply(item) + ",  " + Readouts.span(span.apply(item), time));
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
