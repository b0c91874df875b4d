package io.sortie.ui.view;

import io.sortie.data.Channels;
import io.sortie.data.Span;
import io.sortie.ui.view.Track.Positions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.MouseEvent;

/** The ground track. A click on it moves the cursor. */
final class TrackView extends Instrument {
    private final ViewHost host;
    private final Role truth;
    private final Role estimate;

    /** What each picture last drew, which its worker replaces. */
    private final Map<Picture, TrackMap> maps = Collections.synchronizedMap(new WeakHashMap<>());

    private boolean zoomed;

    TrackView(ViewHost host) {
        this(host, Role.of("Truth", Channels.LATITUDE));
    }

    private TrackView(ViewHost host, Role truth) {
        this(host, truth, truth.rival("Estimate"));
    }

    private TrackView(ViewHost host, Role truth, Role estimate) {
        super("track", "Ground track", truth, estimate);
        this.host = host;
        this.truth = truth;
        this.estimate = estimate;
    }

    @Override
    List<MenuItem> options() {
        return List.of(new SeparatorMenuItem(), option("Only the span in the charts", zoomed, () -> zoomed = !zoomed));
    }

    @Override
    Consumer<Pen> drawing(ViewState now, Picture picture) {
        picture.setOnMousePressed(event -> seek(picture, event));
        picture.setOnMouseDragged(event -> seek(picture, event));
        Feed real = truth.feed(now);
        Feed believed = estimate.feed(now);
        Span span = zoomed ? now.span() : Span.ALL;
        return pen -> {
            TrackMap.Subject subject = new TrackMap.Subject(
                    Positions.of(real),
                    Positions.of(believed),
                    span,
                    now.units(),
                    now.theme(),
                    pen.width,
                    pen.height,
                    pen.g.getTransform().getScaleX());
            TrackMap map = maps.get(picture);
            if (map == null || !map.subject.servesFor(subject)) {
                map = new TrackMap(subject);
                maps.put(picture, map);
            }
            map.draw(pen, now, real, believed);
        };
    }

    private void seek(Picture picture, MouseEvent event) {
        TrackMap map = maps.get(picture);
        if (map != null && event.isPrimaryButtonDown()) {
            map.timeAt(event.getX(), event.getY()).ifPresent(host::moveCursor);
        }
    }
}
