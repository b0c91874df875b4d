package io.sortie.ui.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import javafx.css.PseudoClass;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;

/** Small pieces that the live controls share. */
final class Parts {
    static final PseudoClass ALARM = PseudoClass.getPseudoClass("alarm");

    private Parts() {}

    static Parent load(String name, Object controller) {
        FXMLLoader loader = new FXMLLoader(Parts.class.getResource(name + ".fxml"));
        loader.setController(controller);
        try {
            return loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A hidden node takes no room. */
    static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }
}
