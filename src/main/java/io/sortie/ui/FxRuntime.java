package io.sortie.ui;

import io.sortie.data.BadInputException;
import io.sortie.ui.dialog.SystemFilePicker;
import io.sortie.ui.model.Preferences;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts JavaFX, and runs one window until it is closed. */
final class FxRuntime {
    /** Held so that its level lasts. It would warn that JavaFX is on the class path, which is as intended. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    private FxRuntime() {}

    static void run(Consumer<WorkstationStage> first) throws Launcher.NoWindowException {
        // Charts are drawn into images, and AWT must not claim the screen beside JavaFX.
        System.setProperty("java.awt.headless", "true");
        JAVAFX_LOG.setLevel(Level.SEVERE);
        start();
        Preferences preferences = new Preferences(Preferences.usualFile(
                System.getenv(), System.getProperty("os.name", ""), Path.of(System.getProperty("user.home", "."))));
        CompletableFuture<Void> closed = new CompletableFuture<>();
        Platform.runLater(() -> {
            try {
                GtkSizeGuard.guardAll();
                Stage stage = new Stage();
                WorkstationStage window =
                        new WorkstationStage(stage, preferences, new SystemFilePicker(stage, preferences.recent));
                Thread.currentThread()
                        .setUncaughtExceptionHandler((thread, failure) -> window.model.jobs.report(failure));
                stage.setOnHidden(event -> closed.complete(null));
                stage.show();
                first.accept(window);
            } catch (RuntimeException | Error failure) {
                closed.completeExceptionally(failure);
            }
        });
        try {
            closed.join();
            preferences.save();
        } catch (BadInputException unwritable) {
            System.err.println("sortie: the window's settings were not saved: " + unwritable.getMessage());
        } finally {
            Platform.exit();
        }
    }

    private static void start() throws Launcher.NoWindowException {
        // JavaFX prints stack traces of its own before it throws.
        PrintStream err = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        try {
            Platform.startup(() -> {});
        } catch (RuntimeException | LinkageError failure) {
            boolean display = String.valueOf(failure.getMessage()).contains("DISPLAY");
            throw new Launcher.NoWindowException(
                    display
                            ? "the display " + System.getenv("DISPLAY") + " cannot be opened"
                            : "JavaFX cannot start; on Linux it needs GTK 3 (libgtk-3-0)",
                    failure);
        } finally {
            System.setErr(err);
        }
    }
}
