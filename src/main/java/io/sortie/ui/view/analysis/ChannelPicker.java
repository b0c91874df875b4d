package io.sortie.ui.view.analysis;

import io.sortie.card.Analysis;
import io.sortie.card.References;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** A source and one of its channels. It follows a suggestion until the user chooses. */
final class ChannelPicker extends HBox {
    private static final String NONE = "(none)";

    private final ComboBox<String> source = new ComboBox<>();
    private final ComboBox<String> channel = new ComboBox<>();
    private final boolean optional;
    private boolean chosen;
    private boolean updating;

    ChannelPicker(String id, boolean optional, Runnable changed) {
        super(2);
        this.optional = optional;
        source.setId(id + "-source");
        channel.setId(id + "-channel");
        source.setPrefWidth(108);
        channel.setPrefWidth(124);
        for (ComboBox<String> box : List.of(source, channel)) {
            box.setVisibleRowCount(16);
            box.valueProperty().addListener((property, before, now) -> {
                if (!updating) {
                    chosen = true;
                    changed.run();
                }
            });
            getChildren().add(box);
        }
    }

    /** The series picked. The suggestion is SOURCE.channel, or empty. */
    Optional<Series> pick(Analysis analysis, String suggestion) {
        Map<String, Recording> recordings = analysis.recordings();
        List<String> sources = Stream.concat(optional ? Stream.of(NONE) : Stream.of(), recordings.keySet().stream())
                .toList();
        chosen &= sources.contains(source.getValue());
        updating = true;
        try {
            offer(source, sources, chosen ? source.getValue() : References.owner(suggestion));
            Optional<Recording> recording = Optional.ofNullable(recordings.get(source.getValue()));
            offer(
                    channel,
                    recording.map(Recording::channelNames).orElse(List.of()),
                    chosen ? channel.getValue() : References.channel(suggestion));
            channel.setDisable(channel.getItems().isEmpty());
            return recording
                    .filter(found -> channel.getValue() != null)
                    .flatMap(found -> found.find(channel.getValue()));
        } finally {
            updating = false;
        }
    }

    String reference() {
        return source.getValue() + "." + channel.getValue();
    }

    /** Leaves the box alone when nothing differs, so that live data does not disturb an open list. */
    static void offer(ComboBox<String> box, List<String> items, @Nullable String wanted) {
        Nodes.update(box.getItems(), items);
        String first = items.isEmpty() ? null : items.get(0);
        box.setValue(wanted != null && items.contains(wanted) ? wanted : first);
    }
}
