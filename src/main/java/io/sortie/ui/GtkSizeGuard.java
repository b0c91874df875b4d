package io.sortie.ui;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.collections.ListChangeListener;
import javafx.scene.control.DialogPane;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/**
 * On GTK a new window opens at 200 x 200 and is then resized, and under some window managers the resize is lost in a
 * race. So each window is held at the size it was given for its first moments.
 */
final class GtkSizeGuard {
    private static final Duration UNSETTLED = Duration.seconds(2);

    private GtkSizeGuard() {}

    static void guardAll() {
        Window.getWindows().addListener((ListChangeListener<Window>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream()
                        .filter(Stage.class::isInstance)
                        .map(Stage.class::cast)
                        .forEach(GtkSizeGuard::guard);
            }
        });
    }

    private static void guard(Stage stage) {
        // A dialog would otherwise shrink to fit the size that it has in passing.
        if (stage.getScene().getRoot() instanceof DialogPane pane) {
            pane.setMinHeight(Region.USE_PREF_SIZE);
        }
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, shown -> hold(stage));
    }

    private static void hold(Stage stage) {
        double x = stage.getX();
        double y = stage.getY();
        double width = stage.getWidth();
        double height = stage.getHeight();
        double leastWidth = stage.getMinWidth();
        double leastHeight = stage.getMinHeight();
        stage.setMinWidth(width);
        stage.setMinHeight(height);
        ChangeListener<Number> recentre = (property, before, now) -> Platform.runLater(() -> {
            if (!stage.isMaximized() && now.doubleValue() < width / 2) {
                stage.setX(x);
                stage.setY(y);
            }
        });
        stage.widthProperty().addListener(recentre);
        PauseTransition settling = new PauseTransition(UNSETTLED);
        settling.setOnFinished(done -> {
            stage.widthProperty().removeListener(recentre);
            stage.setMinWidth(leastWidth);
            stage.setMinHeight(leastHeight);
        });
        settling.play();
    }
}
