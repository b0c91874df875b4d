package io.sortie.ui;

import static io.sortie.ui.widget.Nodes.item;
import static io.sortie.ui.widget.Nodes.unless;

import io.sortie.card.Check;
import io.sortie.chart.Theme;
import io.sortie.data.UnitSystem;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.dialog.ChoiceDialogs;
import io.sortie.ui.dialog.Exports;
import io.sortie.ui.dialog.InfoDialogs;
import io.sortie.ui.dialog.OpenCommands;
import io.sortie.ui.dialog.SaveCommands;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Playback;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Viewport;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;

/** The menus and their shortcuts. Help lists what is here, so the two cannot differ. */
final class Menus {
    private final Workstation model;
    private final MenuBar bar;
    /** Whether nothing is open. */
    private final ObservableValue<Boolean> closed;
    /** Whether there is no finished sortie. */
    private final ObservableValue<Boolean> fixed;
    /** Whether there is no card that can be changed. */
    private final ObservableValue<Boolean> readOnly;

    Menus(Workstation model, MenuBar bar) {
        this.model = model;
        this.bar = bar;
        closed = model.session.analysis.isNull();
        fixed = model.session.analysis.isNull().or(model.session.live);
        readOnly = model.session.analysis.isNull().or(model.session.readOnly);
    }

    void addFile(OpenCommands opening, SaveCommands saving, Exports exports, Runnable quit) {
        Menu recent = new Menu("Open recent");
        Function<Path, MenuItem> opener = file -> item(file.toString(), () -> opening.open(List.of(file)));
        ObservableList<Path> files = model.preferences.recent;
        Listeners.nowAndOn(
                () -> recent.getItems().setAll(files.stream().map(opener).toList()), files);
        recent.disableProperty().bind(Bindings.isEmpty(recent.getItems()));
        add(
                "_File",
                item("Open…", "Shortcut+O", opening::chooseAndOpen),
                item("Open a folder…", "", opening::chooseAndOpenFolder),
                recent,
                unless(fixed, "Add recordings…", "Shortcut+Shift+O", opening::addRecordings),
                unless(fixed, "Add a video…", "", opening::addVideos),
                new SeparatorMenuItem(),
                unless(fixed, "Save the card", "Shortcut+S", saving::save),
                unless(fixed, "Save the card as…", "Shortcut+Shift+S", saving::saveAs),
                new SeparatorMenuItem(),
                unless(closed, "Export the report…", "Shortcut+E", exports::exportReport),
                unless(closed, "Save the charts as a figure…", "Shortcut+Shift+E", exports::saveCharts),
                new SeparatorMenuItem(),
                unless(fixed, "Close", "Shortcut+W", () -> saving.keepingWork(model.session::close)),
                item("Quit", "Shortcut+Q", quit));
    }

    void addEdit(CardDialogs dialogs, ChoiceDialogs choices, Exports exports) {
        Runnable copyStatistics =
                () -> exports.copyTable(model.statistics.table.get().results());
        add(
                "_Edit",
                unless(model.session.canUndo.not(), "Undo", "Shortcut+Z", model.session::undo),
                unless(model.session.canRedo.not(), "Redo", "Shortcut+Shift+Z", model.session::redo),
                new SeparatorMenuItem(),
                unless(closed, "Copy the charts", "Shortcut+C", exports::copyCharts),
                unless(closed, "Copy the statistics", "Shortcut+Shift+C", copyStatistics),
                new SeparatorMenuItem(),
                unless(fixed, "Add a test point", "P", model.editor::addPoint),
                unless(readOnly, "Plan a test point…", "", dialogs::planPoint),
                unless(fixed, "Add a note…", "N", () -> dialogs.addNote(model.viewport.cursor.get())),
                unless(readOnly, "Add a check…", "", () -> dialogs.addCheck(Check.of(Check.Kind.ERROR))),
                unless(readOnly, "Add an estimator…", "", dialogs::addEstimate),
                unless(readOnly, "Add a channel from a formula…", "", () -> dialogs.editDerived("", "")),
                unless(readOnly, "Add a link…", "", dialogs::addLink),
                unless(fixed, "Find turns, climbs, steady legs and doublets…", "", choices::findLegs),
                unless(readOnly, "Title of the card…", "", dialogs::editTitle));
    }

    void addView(ChoiceDialogs choices, Runnable search, BooleanProperty sidePanel, BooleanProperty instruments) {
        Viewport viewport = model.viewport;
        Preferences preferences = model.preferences;
        add(
                "_View",
                unless(closed, "Zoom in", "Up", () -> viewport.zoom(0.5)),
                unless(closed, "Zoom out", "Down", () -> viewport.zoom(2)),
                unless(closed, "Whole sortie", "Esc", model.selection::showWholeSortie),
                unless(closed, "Second cursor", "B", viewport::toggleSecondCursor),
                unless(fixed, "Overlay points or sorties…", "O", choices::toggleOverlay),
                unless(closed, "Search channels", "Shortcut+F", search),
                new SeparatorMenuItem(),
                toggle("Dark theme", "Shortcut+T", preferences.theme, Theme.DARK, Theme.LIGHT),
                toggle("SI units", "Shortcut+U", preferences.units, UnitSystem.SI, UnitSystem.AVIATION),
                toggle("Time of day (UTC)", "T", preferences.utc, true, false),
                toggle("Side panel", "Shortcut+1", sidePanel, true, false),
                toggle("Instruments", "Shortcut+2", instruments, true, false));
    }

    void addReplay() {
        Playback playback = model.playback;
        add(
                "_Replay",
                unless(closed, "Play or pause", "Space", playback::toggle),
                unless(closed, "Step on", "Right", () -> playback.step(1)),
                unless(closed, "Step back", "Left", () -> playback.step(-1)),
                unless(closed, "Skip on", "Shift+Right", () -> playback.skip(1)),
                unless(closed, "Skip back", "Shift+Left", () -> playback.skip(-1)),
                unless(closed, "Go to the start", "Home", playback::goToStart),
                unless(closed, "Go to the end, or live", "End", playback::goToEnd),
                new SeparatorMenuItem(),
                item("Faster", "Shift+Up", () -> playback.changeSpeed(1)),
                item("Slower", "Shift+Down", () -> playback.changeSpeed(-1)),
                toggle("Loop", "L", playback.looping, true, false),
                new SeparatorMenuItem(),
                unless(closed, "Next exceedance", "E", () -> playback.jumpToExceedance(1)),
                unless(closed, "Previous exceedance", "Shift+E", () -> playback.jumpToExceedance(-1)));
    }

    void addHelp(InfoDialogs info) {
        add(
                "_Help",
                item("Shortcuts", "F1", () -> info.shortcuts(bar.getMenus())),
                unless(closed, "Import notes", "Shortcut+I", info::notes),
                item("About Sortie", "", info::about));
    }

    void add(String title, MenuItem... items) {
        bar.getMenus().add(new Menu(title, null, items));
    }

    private static <T> MenuItem toggle(String text, String keys, Property<T> choice, T on, T off) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.setOnAction(event -> choice.setValue(on.equals(choice.getValue()) ? off : on));
        Listeners.nowAndOn(() -> item.setSelected(on.equals(choice.getValue())), choice);
        return item;
    }
}
