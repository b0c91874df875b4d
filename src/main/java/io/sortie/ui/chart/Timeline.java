package io.sortie.ui.chart;

import io.sortie.chart.Curve;
import io.sortie.chart.Figure;
import io.sortie.chart.Painter;
import io.sortie.chart.Plot;
import io.sortie.chart.PlotArea;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.Charts;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.view.Picture;
import io.sortie.ui.widget.Nodes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;

/** The whole sortie in a strip. Click moves the cursor, dragging makes a test point, and the ruler drags the view. */
public final class Timeline extends Region {
    private static final List<Channel> PROFILES =
            List.of(Channels.ALTITUDE, Channels.BARO_ALTITUDE, Channels.PRESSURE_ALTITUDE, Channels.HEIGHT_AGL);

    /** A live timeline grows in steps, so that it holds still. */
    private static final double LIVE_STEP_SECONDS = 60;

    private enum Drag {
        CURSOR,
        VIEW,
        POINT
    }

    private final Session session;
    private final Selection selection;
    private final Viewport viewport;
    private final Charts charts;
    private final CardEditor editor;

    private final Painter painter = new Painter();
    private final Picture picture = new Picture();
    private final Rectangle view = Nodes.styled(new Rectangle(), "timeline-view");
    private final Rectangle thumb = Nodes.styled(new Rectangle(), "timeline-thumb");
    private final Rectangle sweep = Nodes.styled(new Rectangle(), "sweep");
    private final Line cursor = Nodes.styled(new Line(), "cursor-line");
    private PlotArea area = new PlotArea(0, 0, 1, 1, new Span(0, 1), 0, 1);
    private Drag drag = Drag.POINT;
    private double pressTime;
    private Span pressSpan = new Span(0, 1);
    private double liveSecond = Double.NaN;

    public Timeline(Session session, Selection selection, Viewport viewport, Charts charts, CardEditor editor) {
        this.session = session;
        this.selection = selection;
        this.viewport = viewport;
        this.charts = charts;
        this.editor = editor;

        setId("timeline");
        setPrefSize(100, 58);

        getChildren().addAll(picture, view, thumb, sweep, cursor);
        Stream.of(view, thumb, sweep, cursor).forEach(mark -> mark.setManaged(false));
        Listeners.after(this::redraw, charts.revision, viewport.extent);
        Listeners.on(this::placeMarks, viewport.visible, viewport.cursor);
        setOnMouseMoved(event -> setCursor(
                switch (dragAt(event)) {
                    case CURSOR -> Cursor.H_RESIZE;
                    case VIEW -> Cursor.OPEN_HAND;
                    case POINT -> Cursor.CROSSHAIR;
                }));
        setOnMousePressed(this::pressed);
        setOnMouseDragged(this::dragged);
        setOnMouseReleased(this::released);
        setOnScroll(event -> viewport.zoom(ChartGestures.zoomFactor(event)));
    }

    @Override
    protected void layoutChildren() {
        picture.resizeRelocate(0, 0, getWidth(), getHeight());
    }

    private void redraw() {
        if (session.current().isEmpty()) {
            return;
        }
        Span whole = viewport.extent.get();
        boolean live = session.live.get();
        if (live && Math.floor(whole.end()) == liveSecond) {
            return;
        }
        liveSecond = Math.floor(whole.end());
        double steps = Math.ceil(whole.duration() / LIVE_STEP_SECONDS);
        Span span = live ? new Span(whole.start(), whole.start() + LIVE_STEP_SECONDS * steps) : whole;
        Plot profile = Plot.of("", List.of(Curve.truth("", profile())));
        Stream<Plot> errors = charts.shownPlots().stream().filter(Plot::errorStrip);
        Figure figure =
                charts.figureOf(Stream.concat(Stream.of(profile), errors).toList(), span);
        picture.draw((image, scale) -> painter.fillOverview(figure, image, scale), drawn -> {
            area = drawn;
            placeMarks();
        });
    }

    /** Height tells the phases of a flight best. */
    private Series profile() {
        return session.analysis().recordings().values().stream()
                .filter(recording -> !selection.isOverlaid())
                .flatMap(recording -> PROFILES.stream().flatMap(channel -> recording.find(channel).stream()))
                .findFirst()
                .orElseGet(charts::firstSeries);
    }

    private void placeMarks() {
        boolean part = !viewport.showsAll();
        view.setVisible(part);
        thumb.setVisible(part);
        cover(view, viewport.visible.get(), 0.5, getHeight() - 0.5);
        cover(thumb, viewport.visible.get(), area.bottom(), getHeight());
        double x = Math.floor(within(area.x(viewport.cursor.get()))) + 0.5;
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
        pressSpan = viewport.visible.get();
    }

    private void dragged(MouseEvent event) {
        if (event.isStillSincePress()) {
            return;
        }
        switch (drag) {
            case CURSOR -> viewport.moveCursor(timeAt(event));
            case VIEW -> viewport.show(pressSpan.shifted(timeAt(event) - pressTime));
            case POINT -> cover(sweep, swept(event), 0, area.bottom());
        }
    }

    private void released(MouseEvent event) {
        sweep.setWidth(0);
        if (event.isStillSincePress()) {
            session.analysis().points().stream()
                    .filter(point -> event.getY() < area.top()
                            && !selection.isOverlaid()
                            && point.span().contains(pressTime))
                    .min(Comparator.comparingDouble(point -> point.span().duration()))
                    .ifPresentOrElse(selection::select, () -> viewport.moveCursor(pressTime));
        } else if (drag == Drag.POINT && swept(event).duration() > 0) {
            editor.addPoint(swept(event));
        }
    }

    private Drag dragAt(MouseEvent event) {
        boolean onRuler = event.getY() > area.bottom();
        if (onRuler && !viewport.showsAll()) {
            return Drag.VIEW;
        }
        boolean fixed = session.live.get() || selection.isOverlaid();
        return onRuler || fixed || Math.abs(event.getX() - cursor.getStartX()) <= ChartGestures.GRAB_PIXELS
                ? Drag.CURSOR
                : Drag.POINT;
    }

    private Span swept(MouseEvent event) {
        return Viewport.between(pressTime, timeAt(event));
    }

    private double timeAt(MouseEvent event) {
        return area.time(within(event.getX()));
    }

    private double within(double x) {
        return Math.max(0, Math.min(area.width() - 1, x));
    }
}
