package io.sortie.ui.chart;

import io.sortie.chart.Figure;
import io.sortie.chart.Painter;
import io.sortie.chart.PlotArea;
import io.sortie.data.Decimals;
import io.sortie.data.Span;
import io.sortie.ui.model.Charts;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.PanePlot;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.view.Picture;
import io.sortie.ui.widget.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import org.jspecify.annotations.Nullable;

/** The stacked charts: a picture drawn in the background, under a light layer of cursors and keys. */
public final class ChartPane extends Region {
    /** The least height of a plot and of an error strip; more of them than fit are scrolled. */
    private static final double PLOT_PIXELS = 105;

    private static final double STRIP_PIXELS = 72;

    /** The room for a key of one row, and the part of any key's room that is left clear above it. */
    private static final double KEY_ROOM_PIXELS = 26;

    private static final double KEY_MARGIN_PIXELS = 4;

    /** What is on screen, which lags the model by a frame. */
    public record Frame(Figure figure, List<PanePlot> plots, List<PlotArea> areas) {
        /** The plot at a height, or the nearest. */
        int indexAt(double y) {
            return IntStream.range(0, areas.size())
                    .filter(i -> y <= areas.get(i).bottom())
                    .findFirst()
                    .orElse(areas.size() - 1);
        }

        /** The lowest plot, whose foot is the time axis. */
        PlotArea lowest() {
            return areas.get(areas.size() - 1);
        }
    }

    /** Null while nothing is plotted. */
    public final ObjectProperty<Frame> frame = new SimpleObjectProperty<>();

    private final Charts charts;
    private final Viewport viewport;
    private final Painter painter = new Painter();
    private final Picture picture = new Picture();
    private final Label nothing = Nodes.label("Drag a channel here to plot it.", "muted");
    private final List<PlotKey> keys = new ArrayList<>();
    private final Marker first = new Marker("first");
    private final Marker second = new Marker("second");

    private List<Double> keyRoom = List.of();

    public ChartPane(Charts charts, Viewport viewport) {
        this.charts = charts;
        this.viewport = viewport;
        setId("charts");
        setMinWidth(0);
        setPrefWidth(0);
        getChildren().addAll(picture, nothing, second.line, first.line, second.flag, first.flag);
        Listeners.after(this::redraw, charts.revision, viewport.visible, visibleProperty());
        Listeners.on(this::cursorMoved, viewport.cursor, viewport.secondCursor);
    }

    public Optional<Frame> shown() {
        return Optional.ofNullable(frame.get());
    }

    /** For a gesture's own marks, which it places itself. */
    void addLayer(Node layer) {
        Nodes.asMarks(layer);
        getChildren().add(layer);
    }

    private double leastHeight() {
        return 50
                + keyRoom.stream().mapToDouble(room -> room - KEY_ROOM_PIXELS).sum()
                + charts.shownPlots().stream()
                        .mapToDouble(plot -> plot.errorStrip() ? STRIP_PIXELS : PLOT_PIXELS)
                        .sum();
    }

    @Override
    protected void layoutChildren() {
        picture.resizeRelocate(0, 0, getWidth(), getHeight());
        layoutInArea(nothing, 0, 0, getWidth(), getHeight(), 0, HPos.CENTER, VPos.CENTER);
    }

    private void redraw() {
        Optional<Figure> figure = charts.figure();
        List<PanePlot> plots = charts.plots.get();
        nothing.setVisible(figure.isEmpty());
        picture.setVisible(figure.isPresent());
        setMinHeight(leastHeight());
        setPrefHeight(getMinHeight());
        if (figure.isEmpty()) {
            picture.draw((image, scale) -> plots, unused -> {});
            present(null);
        } else if (isVisible()) {
            List<Double> room = IntStream.range(0, plots.size())
                    .mapToObj(i -> i < keyRoom.size() ? keyRoom.get(i) : KEY_ROOM_PIXELS)
                    .toList();
            picture.draw(
                    (image, scale) -> painter.fill(figure.get(), image, scale, room),
                    areas -> present(picture.isVisible() ? new Frame(figure.get(), plots, areas) : null));
        }
    }

    private void present(@Nullable Frame drawn) {
        int count = drawn == null ? 0 : drawn.plots().size();
        while (keys.size() > count) {
            getChildren().remove(keys.remove(keys.size() - 1));
        }
        for (int i = 0; drawn != null && i < count; i++) {
            if (i == keys.size()) {
                keys.add(new PlotKey(charts.panes));
                getChildren().add(getChildren().indexOf(second.flag), keys.get(i));
            }
            keys.get(i).describe(drawn.plots().get(i), drawn.figure());
        }
        frame.set(drawn);
        placeCursors();
    }

    /** When the charts scroll with the cursor, it waits for their frame, or it would jitter against them. */
    private void cursorMoved() {
        Platform.runLater(() -> {
            if (shown().filter(drawn -> drawn.figure().span().equals(viewport.visible.get()))
                    .isPresent()) {
                placeCursors();
            }
        });
    }

    private void placeCursors() {
        Frame drawn = frame.get();
        first.place(drawn, Double.NaN, "");
        second.place(drawn, Double.NaN, "");
        if (drawn == null) {
            return;
        }
        Span span = drawn.figure().span();
        boolean live = viewport.following.get();
        double time = live ? span.end() : viewport.cursor.get();
        double other = viewport.secondCursor.get();
        int decimals = Readouts.timeDecimals(span);
        first.place(drawn, time, Readouts.time(time, drawn.figure().time(), decimals));
        second.place(drawn, other, Double.isNaN(other) ? "" : "Δ " + Decimals.fixed(other - time, decimals) + " s");
        for (int i = 0; i < keys.size(); i++) {
            keys.get(i).read(time, other, live, drawn.areas().get(i));
        }
        placeKeys(drawn);
    }

    /** A key that has grown or shrunk by a row has the charts drawn again around it. */
    private void placeKeys(Frame drawn) {
        List<Double> needed = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            PlotArea area = drawn.areas().get(i);
            double height = keys.get(i).heightFor(area.width());
            keys.get(i).resizeRelocate(Math.rint(area.left()), Math.rint(area.top() - height), area.width(), height);
            needed.add(height + KEY_MARGIN_PIXELS);
        }
        if (!needed.equals(keyRoom)) {
            keyRoom = needed;
            Platform.runLater(this::redraw);
        }
    }

    /** A cursor: a line through every plot, and a flag on the time axis. */
    private static final class Marker {
        final Line line = new Line();
        final Label flag;
        private final double drop;

        Marker(String style) {
            flag = Nodes.withId(style + "-cursor", Nodes.label("", "cursor-flag", style));
            line.getStyleClass().addAll("cursor-line", style);
            drop = style.equals("first") ? 2 : 19;
            Nodes.asMarks(line, flag);
        }

        void place(@Nullable Frame drawn, double time, String text) {
            boolean inView = drawn != null && drawn.figure().span().contains(time);
            line.setVisible(inView);
            flag.setVisible(inView);
            if (drawn != null && inView) {
                PlotArea last = drawn.lowest();
                double x = Math.floor(last.x(time)) + 0.5;
                line.setStartX(x);
                line.setEndX(x);
                line.setStartY(drawn.areas().get(0).top());
                line.setEndY(last.bottom() + drop);
                flag.setText(text);
                flag.autosize();
                flag.relocate(
                        Math.rint(Math.min(last.right() + 16 - flag.getWidth(), x - flag.getWidth() / 2)),
                        Math.rint(last.bottom() + drop));
            }
        }
    }
}
