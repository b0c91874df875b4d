package io.sortie.ui.view.instrument;

import io.sortie.data.Channels;
import io.sortie.data.Span;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewHost;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.instrument.Track.Positions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.MouseEvent;

/** The ground track. A click on it moves the cursor. */
public final class TrackView extends Instrument {
    private final ViewHost host;
    private final SourceSelector truth = offer(SourceSelector.of("Truth", Channels.LATITUDE));
    private final SourceSelector estimate = offer(truth.rival("Estimate"));

    /** What each picture last drew, which its worker replaces. */
    private final Map<Picture, TrackMap> maps = Collections.synchronizedMap(new WeakHashMap<>());

    private boolean zoomed;

    public TrackView(ViewHost host) {
        super("track", "Ground track");
        this.host = host;
    }

    @Override
    protected List<MenuItem> options() {
        return List.of(new SeparatorMenuItem(), option("Only the span in the charts", zoomed, () -> zoomed = !zoomed));
    }

    @Override
    protected Consumer<Canvas> drawing(ViewState now, Picture picture) {
        picture.setOnMousePressed(event -> seek(picture, event));
        picture.setOnMouseDragged(event -> seek(picture, event));
        CursorValues real = truth.values(now);
        CursorValues believed = estimate.values(now);
        Span span = zoomed ? now.span() : Span.ALL;
        return canvas -> {
            TrackMap.Subject subject = new TrackMap.Subject(
                    Positions.of(real),
                    Positions.of(believed),
                    span,
                    now.units(),
                    now.theme(),
                    canvas.width,
                    canvas.height,
                    canvas.g.getTransform().getScaleX());
            TrackMap map = maps.get(picture);
            if (map == null || !map.subject.servesFor(subject)) {
                map = new TrackMap(subject);
                maps.put(picture, map);
            }
            map.draw(canvas, now, real, believed);
        };
    }

    private void seek(Picture picture, MouseEvent event) {
        TrackMap map = maps.get(picture);
        if (map != null && event.isPrimaryButtonDown()) {
            map.timeAt(event.getX(), event.getY()).ifPresent(host::moveCursor);
        }
    }
}
