package io.sortie.ui.view;

import io.sortie.card.Card;
import java.util.function.UnaryOperator;

/** What a view may ask of the window, on the JavaFX thread. */
public interface ViewHost {
    void moveCursor(double time);

    /** Changes the card and runs it again in the background. The user can undo it. */
    void edit(UnaryOperator<Card> change);
}
