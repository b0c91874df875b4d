package io.sortie.ui;

import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Preferences;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;

/** Keeps the sizes of the window's side parts in pixels, so that the charts take up any change in the window's. */
record Dividers(Preferences preferences) {
    /** Gives the first or last part of a split its remembered size. The result says whether it is shown at all. */
    BooleanProperty keep(String name, SplitPane split, Region part, double usual) {
        boolean first = split.getItems().get(0).equals(part);
        boolean across = split.getOrientation() == Orientation.HORIZONTAL;
        ReadOnlyDoubleProperty length = across ? split.widthProperty() : split.heightProperty();
        ReadOnlyDoubleProperty size = across ? part.widthProperty() : part.heightProperty();
        Runnable restore = () -> {
            if (length.get() > 0 && split.getItems().contains(part)) {
                double share = Math.min(0.6, (preferences.layout.getOrDefault(name, usual) + 2) / length.get());
                split.setDividerPosition(first ? 0 : split.getDividers().size() - 1, first ? share : 1 - share);
            }
        };
        Listeners.after(restore, length, split.getItems());
        split.addEventFilter(MouseEvent.MOUSE_RELEASED, release -> {
            if (release.getTarget() instanceof Node target
                    && isDivider(target)
                    && split.getItems().contains(part)) {
                preferences.layout.put(name, size.get());
            }
        });
        BooleanProperty shown = new SimpleBooleanProperty();
        preferences.keepUnfolded(name, shown);
        shown.subscribe(wanted -> {
            if (!wanted) {
                split.getItems().remove(part);
            } else if (!split.getItems().contains(part)) {
                split.getItems().add(first ? 0 : split.getItems().size(), part);
            }
        });
        return shown;
    }

    private static boolean isDivider(Node node) {
        return Stream.of(node, node.getParent())
                .anyMatch(one -> one != null && one.getStyleClass().contains("split-pane-divider"));
    }
}
