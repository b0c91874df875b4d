package io.sortie.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import io.sortie.card.Analysis;
import io.sortie.chart.Theme;
import io.sortie.ui.dialog.Dialogs;
import io.sortie.ui.dialog.FilePicker;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.widget.Nodes;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.input.TransferMode;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;

/** The window itself: its theme, title and place on the screen, files dropped on it, and its closing. */
final class WorkstationStage {
    final Workstation model;
    final WorkstationLayout parts;

    private final Stage stage;
    private final Dialogs dialogs;

    WorkstationStage(Stage stage, Preferences preferences, FilePicker files) {
        this.stage = stage;
        model = new Workstation(preferences);
        preferences.theme.subscribe(theme -> Application.setUserAgentStylesheet(
                (theme == Theme.DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
        dialogs = new Dialogs(stage, files);
        parts = new WorkstationLayout(model, dialogs, this::quit);
        Scene scene = new Scene(parts.root);
        scene.getStylesheets().add(Nodes.resource(getClass(), "workstation.css"));
        parts.live.install(scene);
        new ShortcutKeys(parts.menuBar).install(scene);
        acceptDrops(scene);
        stage.setScene(scene);
        place(preferences.layout);
        model.charts.panes.room = stage.getHeight() > 850 ? 2 : 1;
        stage.getIcons().add(new Image(Nodes.resource(getClass(), "icon.png")));
        Listeners.after(this::showTitle, model.session.file, model.session.unsaved, model.session.opened);
        stage.setOnCloseRequest(request -> {
            request.consume();
            quit();
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> parts.views.stop());
        if (!preferences.trouble().isEmpty()) {
            model.jobs.complain(preferences.trouble());
        }
    }

    void show(Analysis analysis, Path file) {
        model.session.show(analysis, file);
        parts.opening.advise();
    }

    private void quit() {
        if (parts.live.isHolding()) {
            dialogs.ask(
                    "Quit",
                    "The last of the capture is not on any disk yet, and quitting loses it.",
                    List.of(Map.entry("Wait for room", () -> {}), Map.entry("Lose it and quit", this::close)));
        } else if (parts.live.isRecording()) {
            dialogs.ask(
                    "Quit",
                    "A live run is being recorded.",
                    List.of(Map.entry("Stop and quit", () -> parts.live.stopThen(this::close))));
        } else {
            parts.live.stopThen(() -> parts.saving.keepingWork(this::close));
        }
    }

    private void close() {
        Map<String, Double> layout = model.preferences.layout;
        layout.put("maximized", stage.isMaximized() ? 1.0 : 0.0);
        if (!stage.isMaximized()) {
            layout.putAll(Map.of(
                    "x", stage.getX(), "y", stage.getY(), "width", stage.getWidth(), "height", stage.getHeight()));
        }
        model.playback.playing.set(false);
        model.jobs.cancel();
        stage.hide();
    }

    /** Where it was last, unless that screen has gone. */
    private void place(Map<String, Double> layout) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.max(800, layout.getOrDefault("width", 1500.0));
        double height = Math.max(500, layout.getOrDefault("height", 920.0));
        double x = layout.getOrDefault("x", Double.NaN);
        double y = layout.getOrDefault("y", Double.NaN);
        Optional<Rectangle2D> home = Screen.getScreens().stream()
                .map(Screen::getVisualBounds)
                .filter(bounds -> bounds.contains(x + width / 2, y + 20))
                .findFirst();
        stage.setWidth(Math.min(width, home.orElse(screen).getWidth()));
        stage.setHeight(Math.min(height, home.orElse(screen).getHeight()));
        stage.setX(home.isPresent() ? x : screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
        stage.setY(home.isPresent() ? y : screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        boolean maximized = layout.getOrDefault("maximized", width > screen.getWidth() ? 1.0 : 0.0) != 0;
        stage.setMinWidth(800);
        stage.setMinHeight(500);
        stage.setOnShown(event -> Platform.runLater(() -> stage.setMaximized(maximized)));
    }

    private void showTitle() {
        Optional<String> name = Optional.ofNullable(model.session.file.get())
                .map(file -> String.valueOf(file.getFileName()))
                .or(() -> model.session.current().map(analysis -> "Live"));
        String title = model.session
                .current()
                .map(analysis -> analysis.card().title())
                .filter(text -> !text.isBlank() && !name.equals(Optional.of(text)))
                .map(text -> text + " – ")
                .orElse("");
        stage.setTitle(title
                + name.map(text -> text + (model.session.unsaved.get() ? " (unsaved changes)" : "") + " – ")
                        .orElse("") + "Sortie");
    }

    private void acceptDrops(Scene scene) {
        scene.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        scene.setOnDragDropped(drop -> {
            List<Path> files =
                    drop.getDragboard().getFiles().stream().map(File::toPath).toList();
            drop.setDropCompleted(!files.isEmpty());
            Platform.runLater(() -> parts.opening.dropped(files));
        });
    }
}
