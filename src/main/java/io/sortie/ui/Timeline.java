package io.sortie.ui;

import io.sortie.chart.Curve;
import io.sortie.chart.Figure;
import io.sortie.chart.Painter;
import io.sortie.chart.Plot;
import io.sortie.chart.PlotArea;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.ui.view.Picture;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;

/** The whole sortie in a strip. Click moves the cursor, dragging makes a test point, and the ruler drags the view. */
final class Timeline extends Region {
    private static final List<Channel> PROFILES =
            List.of(Channels.ALTITUDE, Channels.BARO_ALTITUDE, Channels.PRESSURE_ALTITUDE, Channels.HEIGHT_AGL);

    /** A live timeline grows in steps of this many seconds, so that it holds still. */
    private static final double LIVE_STEP = 60;

    private enum Drag {
        CURSOR,
        VIEW,
        POINT
    }

    private final Workstation model;
    private final Painter painter = new Painter();
    private final Picture picture = new Picture();
    private final Rectangle view = new Rectangle();
    private final Rectangle thumb = new Rectangle();
    private final Rectangle sweep = new Rectangle();
    private final Line cursor = new Line();
    private PlotArea area = new PlotArea(0, 0, 1, 1, new Span(0, 1), 0, 1);
    private Drag drag = Drag.POINT;
    private double pressTime;
    private Span pressSpan = new Span(0, 1);
    private double liveSecond = Double.NaN;

    Timeline(Workstation model) {
        this.model = model;
        setId("timeline");
        setPrefSize(100, 58);
        view.getStyleClass().add("timeline-view");
        thumb.getStyleClass().add("timeline-thumb");
        sweep.getStyleClass().add("sweep");
        cursor.getStyleClass().add("cursor-line");
        getChildren().addAll(picture, view, thumb, sweep, cursor);
        Stream.of(view, thumb, sweep, cursor).forEach(mark -> mark.setManaged(false));
        Viewport viewport = model.viewport;
        Changes.after(
                this::redraw,
                model.plots,
                viewport.extent,
                model.session.analysis,
                model.preferences.theme,
                model.preferences.utc);
        Changes.on(this::placeMarks, viewport.visible, viewport.cursor);
        setOnMouseMoved(event -> setCursor(
                switch (dragAt(event)) {
                    case CURSOR -> Cursor.H_RESIZE;
                    case VIEW -> Cursor.OPEN_HAND;
                    case POINT -> Cursor.CROSSHAIR;
                }));
        setOnMousePressed(this::pressed);
        setOnMouseDragged(this::dragged);
        setOnMouseReleased(this::released);
        setOnScroll(event -> viewport.zoom(Math.exp(-0.006 * event.getDeltaY())));
    }

    @Override
    protected void layoutChildren() {
        picture.resizeRelocate(0, 0, getWidth(), getHeight());
    }

    private void redraw() {
        if (model.session.current().isEmpty()) {
            return;
        }
        Span whole = model.viewport.extent.get();
        boolean live = model.session.live.get();
        if (live && Math.floor(whole.end()) == liveSecond) {
            return;
        }
        liveSecond = Math.floor(whole.end());
        Span span = live
                ? new Span(whole.start(), whole.start() + LIVE_STEP * Math.ceil(whole.duration() / LIVE_STEP))
                : whole;
        Stream<Plot> errors = model.shownPlots().stream().filter(Plot::errorStrip);
        Figure figure = model.figureOf(
                Stream.concat(Stream.of(Plot.of("", List.of(Curve.truth("", profile())))), errors)
                        .toList(),
                span);
        picture.draw((image, scale) -> painter.fillOverview(figure, image, scale), drawn -> {
            area = drawn;
            placeMarks();
        });
    }

    /** Height tells the phases of a flight best. */
    private Series profile() {
        return model.analysis().recordings().values().stream()
                .filter(recording -> !model.overlay.get().isOn())
                .flatMap(recording -> PROFILES.stream().flatMap(channel -> recording.find(channel).stream()))
                .findFirst()
                .or(() -> model.shownPlots().stream()
                        .map(plot -> plot.curves().get(0).series())
                        .findFirst())
                .orElse(Series.empty(Channels.ALTITUDE));
    }

    private void placeMarks() {
        boolean part = !model.viewport.showsAll();
        view.setVisible(part);
        thumb.setVisible(part);
        cover(view, model.viewport.visible.get(), 0.5, getHeight() - 0.5);
        cover(thumb, model.viewport.visible.get(), area.bottom(), getHeight());
        double x = Math.floor(within(area.x(model.viewport.cursor.get()))) + 0.5;
        cursor.setStartX(x);
        cursor.setEndX(x);
        cursor.setEndY(getHeight() - 1);
    }

    private void cover(Rectangle mark, Span span, double top, double bottom) {
        double left = Math.floor(within(area.x(span.start()))) + 0.5;
        mark.setX(left);
        mark.setY(top);
        mark.setWidth(Math.max(2, Math.rint(within(area.x(span.end())) - left)));
        mark.setHeight(bottom - top);
    }

    private void pressed(MouseEvent event) {
        requestFocus();
        drag = dragAt(event);
        pressTime = timeAt(event);
        pressSpan = model.viewport.visible.get();
    }

    private void dragged(MouseEvent event) {
        if (event.isStillSincePress()) {
            return;
        }
        switch (drag) {
            case CURSOR -> model.viewport.moveCursor(timeAt(event));
            case VIEW -> model.viewport.show(pressSpan.shifted(timeAt(event) - pressTime));
            case POINT -> cover(sweep, swept(event), 0, area.bottom());
        }
    }

    private void released(MouseEvent event) {
        sweep.setWidth(0);
        if (event.isStillSincePress()) {
            model.analysis().points().stream()
                    .filter(point -> event.getY() < area.top()
                            && !model.overlay.get().isOn()
                            && point.span().contains(pressTime))
                    .min(Comparator.comparingDouble(point -> point.span().duration()))
                    .ifPresentOrElse(model::select, () -> model.viewport.moveCursor(pressTime));
        } else if (drag == Drag.POINT && swept(event).duration() > 0) {
            new Editing(model).addPoint(swept(event));
        }
    }

    private Drag dragAt(MouseEvent event) {
        boolean onRuler = event.getY() > area.bottom();
        if (onRuler && !model.viewport.showsAll()) {
            return Drag.VIEW;
        }
        boolean fixed = model.session.live.get() || model.overlay.get().isOn();
        return onRuler || fixed || Math.abs(event.getX() - cursor.getStartX()) <= ChartGestures.GRAB
                ? Drag.CURSOR
                : Drag.POINT;
    }

    private Span swept(MouseEvent event) {
        return new Span(Math.min(pressTime, timeAt(event)), Math.max(pressTime, timeAt(event)));
    }

    private double timeAt(MouseEvent event) {
        return area.time(within(event.getX()));
    }

    private double within(double x) {
        return Math.max(0, Math.min(area.width() - 1, x));
    }
}
