package io.sortie.ui;

import io.sortie.chart.PlotArea;
import io.sortie.data.BadInputException;
import io.sortie.data.Unit;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** What a right click on a plot offers. */
record ChartMenu(Workstation model, Dialogs dialogs, CardDialogs cardDialogs, Exports exports) {
    void install(ChartPane charts) {
        Nodes.contextMenu(
                charts,
                event -> charts.shown()
                        .map(frame -> {
                            int index = frame.indexAt(event.getY());
                            return items(
                                    frame.plots().get(index),
                                    frame.areas().get(index),
                                    frame.areas().get(index).time(event.getX()));
                        })
                        .orElse(List.of()));
    }

    private List<MenuItem> items(PanePlot shown, PlotArea area, double time) {
        Pane pane = shown.pane();
        Panes panes = model.panes;
        List<MenuItem> items = new ArrayList<>();
        items.add(Nodes.item("Second cursor here", () -> model.viewport.moveSecondCursor(time)));
        model.viewport.betweenCursors().ifPresent(span -> {
            items.add(Nodes.item("Zoom to the cursors", () -> model.viewport.show(span)));
            items.add(Nodes.item("Test point between the cursors", () -> new Editing(model).addPoint(span)));
        });
        items.add(Nodes.item("Add a note here…", () -> cardDialogs.addNote(time)));
        items.add(new SeparatorMenuItem());
        if (!shown.plot().errorStrip()) {
            items.add(Nodes.item("Fix the axis…", () -> fixAxis(shown, area)));
        }
        if (pane.low() < pane.high()) {
            items.add(Nodes.item(
                    "Fit the axis to the data", () -> panes.replace(pane, pane.withRange(Double.NaN, Double.NaN))));
        }
        items.add(Nodes.item("Move up", () -> panes.move(pane, -1)));
        items.add(Nodes.item("Move down", () -> panes.move(pane, 1)));
        pane.channels()
                .forEach(reference -> items.add(
                        Nodes.item("Remove " + reference, () -> panes.replace(pane, pane.without(reference)))));
        items.add(Nodes.item("Remove this plot", () -> panes.list.remove(pane)));
        items.add(new SeparatorMenuItem());
        items.add(Nodes.item("Copy the charts", exports::copyCharts));
        items.add(Nodes.item("Save the charts as a figure…", exports::saveCharts));
        return items;
    }

    private void fixAxis(PanePlot shown, PlotArea area) {
        Unit unit = model.preferences.units.get().unitOf(shown.plot().channel());
        Parameter high = Parameter.number("top", unit.fromSi(area.high()), unit, "The highest value on the axis.");
        Parameter low = Parameter.number("foot", unit.fromSi(area.low()), unit, "The lowest.");
        SettingsForm form = new SettingsForm(dialogs.files(), (parameter, value) -> {});
        form.show(List.of(high, low), Parameter::defaultText);
        form.setPrefWidth(Dialogs.WIDTH / 2);
        dialogs.edit("Fix the axis", "Fix", form, () -> {
            Settings range = Settings.defaults(List.of(high, low)).with(form.values());
            if (range.number(low) >= range.number(high)) {
                throw new BadInputException("The top must be above the foot.");
            }
            model.panes.replace(shown.pane(), shown.pane().withRange(range.number(low), range.number(high)));
            return CompletableFuture.completedFuture(range);
        });
    }
}
