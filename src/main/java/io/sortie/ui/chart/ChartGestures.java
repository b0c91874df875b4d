package io.sortie.ui.chart;

import io.sortie.chart.PlotArea;
import io.sortie.data.Span;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.widget.Nodes;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.event.EventHandler;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.shape.Rectangle;

/** The pointer on the charts: click for the cursor, drag to pan, wheel to zoom, Ctrl-drag to zoom to a stretch. */
public final class ChartGestures {
    static final double GRAB_PIXELS = 5;

    private static final double ZOOM_PER_PIXEL = 0.006;

    private enum Drag {
        PAN,
        CURSOR,
        SECOND_CURSOR,
        SWEEP
    }

    private final ChartPane charts;
    private final Viewport viewport;
    private final Rectangle sweep = Nodes.styled(new Rectangle(), "sweep");
    private Drag drag = Drag.PAN;
    private double pressX;
    private Span pressSpan = new Span(0, 1);

    public ChartGestures(ChartPane charts, Viewport viewport) {
        this.charts = charts;
        this.viewport = viewport;
    }

    /** What a turn of the wheel does to the width of the view. */
    static double zoomFactor(ScrollEvent wheel) {
        return Math.exp(-ZOOM_PER_PIXEL * wheel.getDeltaY());
    }

    public void install() {
        charts.addLayer(sweep);
        charts.setOnMouseMoved(event -> area().ifPresent(
                        area -> charts.setCursor(dragAt(event, area) == Drag.PAN ? Cursor.DEFAULT : Cursor.H_RESIZE)));
        charts.setOnMousePressed(primary(this::pressed));
        charts.setOnMouseDragged(primary(this::dragged));
        charts.setOnMouseReleased(primary(this::released));
        charts.setOnScroll(event -> area().filter(area -> event.getX() >= area.left())
                .ifPresent(area -> {
                    if (Math.abs(event.getDeltaX()) > Math.abs(event.getDeltaY())) {
                        viewport.pan(
                                -event.getDeltaX() / area.width() * area.span().duration());
                    } else {
                        viewport.zoom(zoomFactor(event), area.time(event.getX()));
                    }
                    event.consume();
                }));
        charts.setOnZoom(
                event -> area().ifPresent(area -> viewport.zoom(1 / event.getZoomFactor(), area.time(event.getX()))));
    }

    private void pressed(MouseEvent event, PlotArea area) {
        charts.requestFocus();
        drag = dragAt(event, area);
        pressX = event.getX();
        pressSpan = viewport.visible.get();
    }

    private void dragged(MouseEvent event, PlotArea area) {
        if (event.isStillSincePress()) {
            return;
        }
        switch (drag) {
            case PAN -> viewport.show(pressSpan.shifted((pressX - event.getX()) / area.width() * pressSpan.duration()));
            case CURSOR -> viewport.moveCursor(timeAt(event.getX(), area));
            case SECOND_CURSOR -> viewport.moveSecondCursor(timeAt(event.getX(), area));
            case SWEEP -> {
                sweep.setX(Math.min(pressX, event.getX()));
                sweep.setWidth(Math.abs(event.getX() - pressX));
                sweep.setHeight(charts.getHeight());
            }
        }
    }

    private void released(MouseEvent event, PlotArea area) {
        sweep.setWidth(0);
        double time = timeAt(event.getX(), area);
        if (!event.isStillSincePress()) {
            if (drag == Drag.SWEEP) {
                viewport.show(Viewport.between(timeAt(pressX, area), time));
            }
        } else if (event.getClickCount() == 2) {
            viewport.showAll();
        } else if (drag == Drag.SECOND_CURSOR) {
            viewport.moveSecondCursor(time);
        } else {
            viewport.moveCursor(time);
        }
    }

    private Drag dragAt(MouseEvent event, PlotArea area) {
        if (event.isShortcutDown()) {
            return Drag.SWEEP;
        }
        if (event.isShiftDown() || Math.abs(event.getX() - area.x(viewport.secondCursor.get())) <= GRAB_PIXELS) {
            return Drag.SECOND_CURSOR;
        }
        return event.getY() > area.bottom() || Math.abs(event.getX() - area.x(viewport.cursor.get())) <= GRAB_PIXELS
                ? Drag.CURSOR
                : Drag.PAN;
    }

    private EventHandler<MouseEvent> primary(BiConsumer<MouseEvent, PlotArea> handler) {
        return event -> area().filter(area -> event.getButton() == MouseButton.PRIMARY)
                .ifPresent(area -> handler.accept(event, area));
    }

    private Optional<PlotArea> area() {
        return charts.shown().map(ChartPane.Frame::lowest);
    }

    private static double timeAt(double x, PlotArea area) {
        return Math.max(area.span().start(), Math.min(area.span().end(), area.time(x)));
    }
}
