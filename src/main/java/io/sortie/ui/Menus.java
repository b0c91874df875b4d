package io.sortie.ui;

import io.sortie.card.Check;
import io.sortie.chart.Theme;
import io.sortie.data.UnitSystem;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.ListView;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;

/** The menus and their shortcuts. Help lists what is here, so the two cannot differ. */
final class Menus {
    private final Workstation model;
    private final MenuBar bar;
    private final ObservableValue<Boolean> closed;
    private final ObservableValue<Boolean> fixed;

    Menus(Workstation model, MenuBar bar) {
        this.model = model;
        this.bar = bar;
        closed = model.session.analysis.isNull();
        fixed = model.session.analysis.isNull().or(model.session.live);
    }

    void addFile(Documents documents, Exports exports, Runnable quit) {
        Menu recent = new Menu("Open recent");
        Changes.nowAndOn(
                () -> {
                    recent.getItems()
                            .setAll(model.preferences.recent.stream()
                                    .map(file -> Nodes.item(file.toString(), () -> documents.open(List.of(file))))
                                    .toList());
                    recent.setDisable(recent.getItems().isEmpty());
                },
                model.preferences.recent);
        add(
                "_File",
                item("Open…", "Shortcut+O", documents::chooseAndOpen),
                item("Open a folder…", "", documents::chooseAndOpenFolder),
                recent,
                unless(fixed, item("Add recordings…", "Shortcut+Shift+O", documents::addRecordings)),
                new SeparatorMenuItem(),
                unless(fixed, item("Save the card", "Shortcut+S", documents::save)),
                unless(fixed, item("Save the card as…", "Shortcut+Shift+S", documents::saveAs)),
                new SeparatorMenuItem(),
                unless(closed, item("Export the report…", "Shortcut+E", exports::exportReport)),
                unless(closed, item("Save the charts as a figure…", "Shortcut+Shift+E", exports::saveCharts)),
                new SeparatorMenuItem(),
                unless(fixed, item("Close", "Shortcut+W", () -> documents.keepingWork(model.session::close))),
                item("Quit", "Shortcut+Q", quit));
    }

    void addEdit(CardDialogs dialogs, ChoiceDialogs choices, Exports exports) {
        add(
                "_Edit",
                unless(model.session.canUndo.not(), item("Undo", "Shortcut+Z", model.session::undo)),
                unless(model.session.canRedo.not(), item("Redo", "Shortcut+Shift+Z", model.session::redo)),
                new SeparatorMenuItem(),
                unless(closed, item("Copy the charts", "Shortcut+C", exports::copyCharts)),
                unless(
                        closed,
                        item(
                                "Copy the statistics",
                                "Shortcut+Shift+C",
                                () -> exports.copyTable(
                                        model.statistics.table.get().results()))),
                new SeparatorMenuItem(),
                unless(fixed, item("Add a test point", "P", new Editing(model)::addPoint)),
                unless(fixed, item("Add a note…", "N", () -> dialogs.addNote(model.viewport.cursor.get()))),
                unless(fixed, item("Add a check…", "", () -> dialogs.addCheck(Check.of(Check.Kind.ERROR)))),
                unless(fixed, item("Add an estimator…", "", dialogs::addEstimate)),
                unless(fixed, item("Add a channel from a formula…", "", () -> dialogs.editDerived("", ""))),
                unless(fixed, item("Find turns, climbs and steady legs…", "", choices::findLegs)),
                unless(fixed, item("Title of the card…", "", dialogs::editTitle)));
    }

    void addView(ChoiceDialogs choices, Runnable search, BooleanProperty sidePanel, BooleanProperty instruments) {
        Viewport viewport = model.viewport;
        Preferences preferences = model.preferences;
        add(
                "_View",
                unless(closed, item("Zoom in", "Up", () -> viewport.zoom(0.5))),
                unless(closed, item("Zoom out", "Down", () -> viewport.zoom(2))),
                unless(closed, item("Whole sortie", "Esc", model::showWholeSortie)),
                unless(closed, item("Second cursor", "B", viewport::toggleSecondCursor)),
                unless(fixed, item("Overlay points or sorties…", "O", choices::toggleOverlay)),
                unless(closed, item("Search channels", "Shortcut+F", search)),
                new SeparatorMenuItem(),
                toggle("Dark theme", "Shortcut+T", preferences.theme, Theme.DARK, Theme.LIGHT),
                toggle("SI units", "Shortcut+U", preferences.units, UnitSystem.SI, UnitSystem.AVIATION),
                toggle("Time of day (UTC)", "T", preferences.utc, true, false),
                toggle("Side panel", "Shortcut+1", sidePanel, true, false),
                toggle("Instruments", "Shortcut+2", instruments, true, false));
    }

    void addReplay() {
        Playback playback = model.playback;
        Viewport viewport = model.viewport;
        add(
                "_Replay",
                unless(closed, item("Play or pause", "Space", playback::toggle)),
                unless(closed, item("Step on", "Right", () -> model.step(1))),
                unless(closed, item("Step back", "Left", () -> model.step(-1))),
                unless(closed, item("Skip on", "Shift+Right", () -> model.skip(1))),
                unless(closed, item("Skip back", "Shift+Left", () -> model.skip(-1))),
                unless(
                        closed,
                        item(
                                "Go to the start",
                                "Home",
                                () -> viewport.moveCursor(viewport.extent.get().start()))),
                unless(closed, item("Go to the end, or live", "End", model::goToEnd)),
                new SeparatorMenuItem(),
                item("Faster", "Shift+Up", () -> playback.changeSpeed(1)),
                item("Slower", "Shift+Down", () -> playback.changeSpeed(-1)),
                toggle("Loop", "L", playback.looping, true, false),
                new SeparatorMenuItem(),
                unless(closed, item("Next exceedance", "E", () -> model.jumpToExceedance(1))),
                unless(closed, item("Previous exceedance", "Shift+E", () -> model.jumpToExceedance(-1))));
    }

    void addHelp(InfoDialogs info) {
        add(
                "_Help",
                item("Shortcuts", "F1", () -> info.shortcuts(bar.getMenus())),
                unless(closed, item("Import notes", "Shortcut+I", info::notes)),
                item("About Sortie", "", info::about));
    }

    void add(String title, MenuItem... items) {
        bar.getMenus().add(new Menu(title, null, items));
    }

    /** A focused button or table would swallow Space and the arrows, so those shortcuts are tried first. Typing is left alone. */
    void install(Scene scene) {
        scene.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (!key.isShortcutDown()
                    && !key.getCode().isFunctionKey()
                    && !keepsKey(scene.getFocusOwner(), key.getCode())) {
                bar.getMenus().stream()
                        .flatMap(menu -> menu.getItems().stream())
                        .filter(item -> item.getAccelerator() != null
                                && item.getAccelerator().match(key)
                                && !item.isDisable())
                        .findFirst()
                        .ifPresent(item -> {
                            key.consume();
                            item.fire();
                        });
            }
        });
        // Nor may a key that a field has no use for, such as Up, go on to a menu.
        scene.getRoot().addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (!key.isShortcutDown()
                    && !key.isAltDown()
                    && !key.getCode().isFunctionKey()
                    && key.getCode() != KeyCode.TAB
                    && keepsKey(scene.getFocusOwner(), key.getCode())) {
                key.consume();
            }
        });
    }

    private static boolean keepsKey(@Nullable Node focused, KeyCode code) {
        if (focused instanceof TextInputControl
                || focused instanceof Spinner<?>
                || (focused instanceof ComboBoxBase<?> box && (box.isEditable() || box.isShowing()))) {
            return true;
        }
        boolean upOrDown = code == KeyCode.UP || code == KeyCode.DOWN;
        boolean hasRows =
                focused instanceof ListView<?> || focused instanceof TableView<?> || focused instanceof ComboBoxBase<?>;
        return (hasRows && upOrDown)
                || ((focused instanceof TreeView<?> || focused instanceof Slider) && code.isArrowKey());
    }

    private static MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = Nodes.item(text, action);
        item.setAccelerator(keys.isEmpty() ? null : KeyCombination.keyCombination(keys));
        return item;
    }

    private static MenuItem unless(ObservableValue<Boolean> disabled, MenuItem item) {
        item.disableProperty().bind(disabled);
        return item;
    }

    private static <T> MenuItem toggle(
            String text, String keys, javafx.beans.property.Property<T> choice, T on, T off) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.setOnAction(event -> choice.setValue(on.equals(choice.getValue()) ? off : on));
        Changes.nowAndOn(() -> item.setSelected(on.equals(choice.getValue())), choice);
        return item;
    }
}
