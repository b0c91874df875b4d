package io.sortie.ui;

import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;

/** Ways to hear that something has changed. */
final class Changes {
    private Changes() {}

    /** Runs an action on every change of any of these. */
    static void on(Runnable action, Observable... sources) {
        for (Observable source : sources) {
            if (source instanceof ObservableValue<?> value) {
                value.addListener((property, before, now) -> action.run());
            } else {
                source.addListener((InvalidationListener) changed -> action.run());
            }
        }
    }

    /** Runs an action now, and on every change. */
    static void nowAndOn(Runnable action, Observable... sources) {
        on(action, sources);
        action.run();
    }

    /** Runs an action soon, and after each burst of changes, when the model is whole again. */
    static void after(Runnable action, Observable... sources) {
        AtomicBoolean due = new AtomicBoolean();
        nowAndOn(
                () -> {
                    if (due.compareAndSet(false, true)) {
                        Platform.runLater(() -> {
                            due.set(false);
                            action.run();
                        });
                    }
                },
                sources);
    }

    /** A node that takes no room while it is hidden. */
    static void showWhile(Node node, ObservableValue<Boolean> condition) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
    }
}
