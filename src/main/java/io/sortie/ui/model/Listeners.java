package io.sortie.ui.model;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.value.ObservableValue;

/** Listens to several properties at once. */
public final class Listeners {
    private Listeners() {}

    /** Runs an action on every change of any of these. */
    public static void on(Runnable action, Observable... sources) {
        for (Observable source : sources) {
            if (source instanceof ObservableValue<?> value) {
                value.addListener((property, before, now) -> action.run());
            } else {
                source.addListener((InvalidationListener) changed -> action.run());
            }
        }
    }

    /** Runs an action now, and on every change. */
    public static void nowAndOn(Runnable action, Observable... sources) {
        on(action, sources);
        action.run();
    }

    /** Runs an action soon, and after each burst of changes, when the model is whole again. */
    public static void after(Runnable action, Observable... sources) {
        nowAndOn(coalescing(Platform::runLater, action), sources);
    }

    /** Posts an action when it is run, from any thread, unless the action is still waiting from an earlier time. */
    public static Runnable coalescing(Executor thread, Runnable action) {
        AtomicBoolean due = new AtomicBoolean();
        return () -> {
            if (due.compareAndSet(false, true)) {
                thread.execute(() -> {
                    due.set(false);
                    action.run();
                });
            }
        };
    }
}
