package io.sortie.ui.chart;

import io.sortie.card.PlotSpec;
import io.sortie.chart.PlotArea;
import io.sortie.data.BadInputException;
import io.sortie.data.Unit;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.dialog.Dialogs;
import io.sortie.ui.dialog.Exports;
import io.sortie.ui.dialog.SettingsForm;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.PanePlot;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.widget.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;

/** What a right click on a plot offers. */
public record ChartMenu(
        Viewport viewport, Panes panes, CardEditor editor, Dialogs dialogs, CardDialogs cardDialogs, Exports exports) {
    public void install(ChartPane charts) {
        Nodes.contextMenu(
                charts,
                event -> charts.shown().map(frame -> items(frame, event)).orElse(List.of()));
    }

    private List<MenuItem> items(ChartPane.Frame frame, ContextMenuEvent click) {
        PanePlot shown = frame.plots().get(frame.indexAt(click.getY()));
        PlotArea area = frame.areas().get(frame.indexAt(click.getY()));
        double time = area.time(click.getX());
        PlotSpec pane = shown.pane();
        List<MenuItem> items = new ArrayList<>();
        items.add(Nodes.item("Second cursor here", () -> viewport.moveSecondCursor(time)));
        viewport.betweenCursors().ifPresent(span -> {
            items.add(Nodes.item("Zoom to the cursors", () -> viewport.show(span)));
            items.add(Nodes.item("Test point between the cursors", () -> editor.addPoint(span)));
        });
        items.add(Nodes.item("Add a note here…", () -> cardDialogs.addNote(time)));
        items.add(new SeparatorMenuItem());
        if (!shown.plot().errorStrip()) {
            Unit unit = frame.figure().units().unitOf(shown.plot().channel());
            items.add(Nodes.item("Fix the axis…", () -> fixAxis(pane, area, unit)));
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

    private void fixAxis(PlotSpec pane, PlotArea area, Unit unit) {
        Parameter high = Parameter.number("top", unit.fromSi(area.high()), unit, "The highest value on the axis.");
        Parameter low = Parameter.number("foot", unit.fromSi(area.low()), unit, "The lowest.");
        SettingsForm form = new SettingsForm(dialogs.files(), (parameter, value) -> {});
        form.show(List.of(high, low), Parameter::defaultText);
        form.setPrefWidth(Dialogs.WIDTH / 2);
        dialogs.edit("Fix the axis", "Fix", form, () -> {
            Settings range = form.settings();
            if (range.number(low) >= range.number(high)) {
                throw new BadInputException("The top must be above the foot.");
            }
            panes.replace(pane, pane.withRange(range.number(low), range.number(high)));
            return CompletableFuture.completedFuture(range);
        });
    }
}
