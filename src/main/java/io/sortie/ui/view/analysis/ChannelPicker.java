package io.sortie.ui.view.analysis;

import io.sortie.card.Analysis;
import io.sortie.card.References;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.layout.HBox;

/** A source and one of its channels. It follows a suggestion until the user chooses. */
final class ChannelPicker extends HBox {
    private static final String NONE = "(none)";

    private final Chooser source;
    private final Chooser channel;
    private final boolean optional;
    private boolean chosen;

    ChannelPicker(String id, boolean optional, Runnable changed) {
        super(2);
        this.optional = optional;
        Runnable choose = () -> {
            chosen = true;
            changed.run();
        };
        source = new Chooser(id + "-source", choose);
        channel = new Chooser(id + "-channel", choose);
        source.setPrefWidth(108);
        channel.setPrefWidth(124);
        source.setVisibleRowCount(16);
        channel.setVisibleRowCount(16);
        getChildren().addAll(source, channel);
    }

    /** The series picked. The suggestion is SOURCE.channel, or empty. */
    Optional<Series> pick(Analysis analysis, String suggestion) {
        Map<String, Recording> recordings = analysis.recordings();
        List<String> sources = Stream.concat(optional ? Stream.of(NONE) : Stream.of(), recordings.keySet().stream())
                .toList();
        chosen &= sources.contains(source.getValue());
        source.offer(sources, chosen ? source.getValue() : References.owner(suggestion));
        Optional<Recording> recording = Optional.ofNullable(recordings.get(source.getValue()));
        channel.offer(
                recording.map(Recording::channelNames).orElse(List.of()),
                chosen ? channel.getValue() : References.channel(suggestion));
        channel.setDisable(channel.getItems().isEmpty());
        return recording.filter(found -> channel.getValue() != null).flatMap(found -> found.find(channel.getValue()));
    }

    String reference() {
        return source.getValue() + "." + channel.getValue();
    }
}
