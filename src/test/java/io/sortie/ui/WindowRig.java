package io.sortie.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.Analysis;
import io.sortie.chart.Figure;
import io.sortie.ui.chart.ChartPane;
import io.sortie.ui.dialog.FilePicker;
import io.sortie.ui.live.LiveControls;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Preferences;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on a screen that is not there, with its own settings file and stand-ins for the file dialogs. */
public final class WindowRig implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 120;

    public final FxRobot robot = new FxRobot();

    private final Deque<List<Path>> answers = new ConcurrentLinkedDeque<>();
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private final WorkstationStage window;
    private final Stage stage;

    /** Opens on the start screen, at 1366 x 768, with its settings in that folder. */
    public WindowRig(Path folder) throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        Preferences preferences = new Preferences(folder.resolve("window.toml"));
        preferences.layout.putAll(Map.of("x", 0.0, "y", 0.0, "width", 1366.0, "height", 768.0, "maximized", 0.0));
        stage = ask(Stage::new);
        window = ask(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> failures.add(failure));
            WorkstationStage made = new WorkstationStage(stage, preferences, new Answers());
            stage.show();
            return made;
        });
        robot.targetWindow(stage);
    }

    /** What the next file dialog will give. */
    public void answerWith(Path... files) {
        answers.add(List.of(files));
    }

    /** Presses Open, chooses these files, and waits for their charts. */
    public void open(Path... files) {
        int before = ask(() -> model().session.opened.get());
        answerWith(files);
        click("#open");
        await("the files to open", () -> model().session.opened.get() > before && isDrawn());
    }

    /** Shows an analysis that is ready, and waits for its charts. */
    public void show(Analysis analysis) {
        act(() -> model().session.show(analysis, null));
        await("the charts", this::isDrawn);
    }

    public Analysis analysis() {
        return ask(() -> model().session.analysis());
    }

    /** For the JavaFX thread, as in a condition that is awaited. */
    public Analysis analysisNow() {
        return model().session.analysis();
    }

    public double cursor() {
        return ask(() -> model().viewport.cursor.get());
    }

    public void moveCursor(double time) {
        act(() -> model().viewport.moveCursor(time));
    }

    public LiveControls live() {
        return window.parts.live;
    }

    public Stage stage() {
        return stage;
    }

    /** Hears of each frame of the charts, on the JavaFX thread, as it is handed to the screen. */
    public void onChartFrame(Consumer<Figure> listener) {
        act(() -> Listeners.on(
                () -> charts().shown().ifPresent(frame -> listener.accept(frame.figure())), charts().frame));
    }

    /** The visible node with that id or text, in the window or a dialog or menu, once there is one. */
    public Node find(String query) {
        Supplier<Optional<Node>> found = () -> robot.lookup(query).queryAll().stream()
                .filter(WindowRig::isInSight)
                .findFirst();
        await(query, () -> found.get().isPresent());
        return ask(() -> found.get().orElseThrow());
    }

    public void click(String query) {
        robot.clickOn(find(query), Motion.DIRECT);
    }

    /** Replaces the text of a field and presses Enter in it, or leaves it by Tab where Enter would close a dialog. */
    public void type(String query, String text) {
        Node field = find(query);
        act(() -> {
            field.requestFocus();
            (field instanceof ComboBox<?> box ? box.getEditor() : (TextInputControl) field).setText(text);
        });
        robot.push(ask(() -> field.getScene().getWindow().equals(stage)) ? KeyCode.ENTER : KeyCode.TAB);
    }

    /** Waits until something holds on the JavaFX thread. */
    public void await(String what, BooleanSupplier condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    PATIENCE_SECONDS, TimeUnit.SECONDS, () -> !failures.isEmpty() || ask(condition::getAsBoolean));
        } catch (TimeoutException e) {
            throw new AssertionError(
                    "gave up waiting for " + what + "; the window says: "
                            + ask(() -> model().jobs.message.get().text()),
                    e);
        }
        if (!failures.isEmpty()) {
            throw new AssertionError("the window failed", failures.get(0));
        }
    }

    /** Gets something on the JavaFX thread. */
    public <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, Platform::runLater).join();
    }

    public void act(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater).join();
    }

    @Override
    public void close() {
        act(() -> {
            model().playback.playing.set(false);
            live().stop();
            List.copyOf(Window.getWindows()).forEach(Window::hide);
        });
        assertThat(failures).isEmpty();
    }

    Workstation model() {
        return window.model;
    }

    ChartPane charts() {
        return window.parts.chartPane;
    }

    /** Whether the charts on screen are those that the model asks for, in the room they have. */
    boolean isDrawn() {
        return charts().shown()
                .filter(frame -> frame.plots().equals(model().charts.plots.get())
                        && frame.figure().span().equals(model().viewport.visible.get())
                        && Math.abs(charts().getWidth() - frame.areas().get(0).right()) < 40)
                .isPresent();
    }

    private static boolean isInSight(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible)
                && node.getLayoutBounds().getWidth() > 0
                && node.getScene().getWindow().isShowing();
    }

    private final class Answers implements FilePicker {
        @Override
        public List<Path> toOpen(String title) {
            return answers.remove();
        }

        @Override
        public Optional<Path> folder(String title) {
            return toOpen(title).stream().findFirst();
        }

        @Override
        public Optional<Path> toSave(String title, Path suggestion, List<String> extensions) {
            return folder(title);
        }
    }
}
