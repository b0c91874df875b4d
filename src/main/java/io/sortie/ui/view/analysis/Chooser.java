package io.sortie.ui.view.analysis;

import io.sortie.ui.widget.Nodes;
import java.util.List;
import javafx.scene.control.ComboBox;
import org.jspecify.annotations.Nullable;

/** A drop-down list that reports the user's choices, and not the changes that its view makes. */
final class Chooser extends ComboBox<String> {
    private boolean offering;

    Chooser(String id, Runnable chosen) {
        setId(id);
        valueProperty().addListener((property, before, now) -> {
            if (!offering) {
                chosen.run();
            }
        });
    }

    /**
     * Shows the wanted item, or else the first. It is left alone when nothing differs, so that live data does not
     * disturb an open list.
     */
    void offer(List<String> items, @Nullable String wanted) {
        offering = true;
        try {
            Nodes.update(getItems(), items);
            String first = items.isEmpty() ? null : items.get(0);
            setValue(wanted != null && items.contains(wanted) ? wanted : first);
        } finally {
            offering = false;
        }
    }
}
