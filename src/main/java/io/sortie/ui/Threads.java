package io.sortie.ui;

import io.sortie.ui.view.Latest;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import javafx.application.Platform;

/** Where slow work runs and where its results arrive. Tests of view models run both in place. */
record Threads(Executor background, Executor foreground) {
    static Threads ofWindow() {

        return new Threads(
                Executors.newCachedThreadPool(work -> {
                    Thread thread = new Thread(work, "sortie-job");
                    thread.setDaemon(true);
                    return thread;
                }),
                Platform::runLater);
    }

    Latest latest() {
        return new Latest(background, foreground);
    }
}
