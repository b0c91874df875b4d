package io.sortie.live;

import io.sortie.card.References;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The newest recording of each source and estimate, in body axes and on the card's clock. */
final class Shelf {
    private final Map<String, Recording> recordings = new LinkedHashMap<>();

    void put(String name, Recording recording) {
        recordings.put(name, recording);
    }

    Recording recording(String name) {
        Recording recording = recordings.get(name);
        return recording == null ? Recording.of(name) : recording;
    }

    /** SOURCE.channel, once it has a sample. */
    Optional<Series> find(String reference) {
        return reference.contains(".")
                ? recording(References.owner(reference)).find(References.channel(reference))
                : Optional.empty();
    }
}
