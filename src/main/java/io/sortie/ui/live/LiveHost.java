package io.sortie.ui.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import java.nio.file.Path;
import java.util.Optional;

/** What the window does for a live run. Every call is on the JavaFX thread. */
public interface LiveHost {
    /** The open card, which the connect dialog offers to run. */
    Optional<Card> card();

    void liveStarted();

    /** The run has grown: the same series, only longer, and perhaps new ones. {@code now} is on the card's clock. */
    void showLive(Analysis analysis, double now);

    /** The capture is closed, and this is all of it. */
    void liveEnded(Path capture, Analysis analysis);

    void showError(String message);
}
