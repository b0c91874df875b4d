package io.sortie.ui.view;

import io.sortie.card.Card;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** What a view may ask of the window, on the JavaFX thread. */
public interface ViewHost {
    /**
     * Moves the cursor, and the charts with it if it leaves them. The view then no longer follows a live run.
     *
     * @param time in seconds on the card's clock; one outside the sortie goes to its nearer end
     */
    void moveCursor(double time);

    /**
     * Changes the card and runs it again in the background. The user can undo it. A change that fails, or that comes
     * during a live run, changes nothing and is reported in the window.
     */
    void edit(UnaryOperator<Card> change);

    /** Where a view may keep a file of that name from one run to the next. Neither it nor its folder need exist yet. */
    Path settingsFile(String name);
}
