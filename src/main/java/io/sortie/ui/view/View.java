package io.sortie.ui.view;

import java.util.List;
import javafx.scene.Node;

/** A tab or an instrument of the window. All its methods are called on the JavaFX thread, and must be quick. */
public interface View {
    /** The text of its tab or title bar. An instrument's is also the key under which its folding is remembered. */
    String title();

    /** Always the same node. It must shrink and grow to the room it is given. */
    Node node();

    /** Called when the view comes into sight and then, while it is in sight, at most once a frame on any change. */
    void show(ViewState state);

    /** The sortie has been closed, so let go of its data. It may be called more than once. */
    default void clear() {}

    /** A view with nothing to say about a sortie is left out. It is asked on every change, in sight or not. */
    default boolean appliesTo(ViewState state) {
        return true;
    }

    /** What goes at the end of an instrument's title bar. */
    default List<Node> controls() {
        return List.of();
    }

    /** Whether it also has a window of its own, and so is in sight wherever its node is. */
    default boolean isPoppedOut() {
        return false;
    }
}
