package io.sortie.live;

import java.util.List;

/** Something that a card works out from other channels, a little more each time. */
interface Stage {
    /** The name of an estimate, or "derived.NAME". */
    String name();

    /** The names, or SOURCE.channel references, that it reads. */
    List<String> reads();

    /** Works on what is new, and shelves its result. On the last call it waits for nothing. */
    void advance(Shelf shelf, double arrival, boolean last);

    /** Why it has stopped; empty while it runs. */
    String failure();
}
