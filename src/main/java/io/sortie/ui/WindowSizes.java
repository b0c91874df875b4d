package io.sortie.ui;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.collections.ListChangeListener;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/**
 * On GTK a new window opens at 200 x 200 and is then resized, and under some window managers the resize is lost in a
 * race. So each window is held at the size it was given for its first moments.
 */
final class WindowSizes {
    private static final Duration UNSETTLED = Duration.seconds(1.2);

    private WindowSizes() {}

    static void guardAll() {
        Window.getWindows().addListener((ListChangeListener<Window>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream()
                        .filter(Stage.class::isInstance)
                        .forEach(window ->
                                window.addEventHandler(WindowEvent.WINDOW_SHOWN, shown -> hold((Stage) window)));
            }
        });
    }

    private static void hold(Stage stage) {
        double x = stage.getX();
        double y = stage.getY();
        double width = stage.getWidth();
        double height = stage.getHeight();
        ChangeListener<Number> restore = (property, before, now) -> Platform.runLater(() -> {
            if (!stage.isMaximized() && (stage.getWidth() < width - 40 || stage.getHeight() < height - 40)) {
                stage.setWidth(width);
                stage.setHeight(height);
                stage.setX(x);
                stage.setY(y);
            }
        });
        stage.widthProperty().addListener(restore);
        stage.heightProperty().addListener(restore);
        PauseTransition settling = new PauseTransition(UNSETTLED);
        settling.setOnFinished(done -> {
            stage.widthProperty().removeListener(restore);
            stage.heightProperty().removeListener(restore);
        });
        settling.play();
    }
}
