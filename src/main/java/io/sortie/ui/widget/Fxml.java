package io.sortie.ui.widget;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;

/** The nodes of an FXML file, by their {@code fx:id}. */
public final class Fxml {
    private final FXMLLoader loader;

    /** Loads NAME.fxml from beside a class. */
    public Fxml(Class<?> owner, String name) {
        loader = new FXMLLoader(owner.getResource(name + ".fxml"));
        try {
            loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Parent root() {
        return loader.getRoot();
    }

    /** An id that the file lacks, or a node of another type, fails at once. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T extends Node> T get(String id) {
        return (T) Objects.requireNonNull(loader.getNamespace().get(id), id);
    }

    /** Gives a button its action. */
    public ButtonBase onPress(String id, Runnable action) {
        return Nodes.onPress(get(id), action);
    }
}
