package io.sortie.ui.view;

import io.sortie.card.Card;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** What a view may ask of the window, on the JavaFX thread. */
public interface ViewHost {
    void moveCursor(double time);

    /** Changes the card and runs it again in the background. The user can undo it. */
    void edit(UnaryOperator<Card> change);

    /** Where a view may keep a file of that name from one run to the next. */
    Path settingsFile(String name);
}
