package io.sortie.ui.view.instrument;

import io.sortie.chart.Theme;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.instrument.Track.Positions;
import java.util.List;
import java.util.function.Consumer;

/** The other instruments' part of the views' benchmark. */
public final class InstrumentWork {
    private final TrackMap map;

    public InstrumentWork(Series latitude, Series longitude) {
        Positions positions = new Positions(latitude, longitude);
        map = new TrackMap(
                new TrackMap.Subject(positions, positions, Span.ALL, UnitSystem.AVIATION, Theme.DARK, 270, 150, 1));
    }

    public List<Consumer<Canvas>> frame(ViewState state, CursorValues values) {
        return List.of(
                new AttitudeDial(values, values, values)::draw,
                canvas -> new PoseDrawing(0.4, -0.4).airframe(canvas.part(0, 0, 135, 150), values),
                canvas -> new PoseDrawing(2, -0.4).head(canvas.part(0, 0, 135, 150), values),
                canvas -> map.draw(canvas, state, values, values));
    }

    public void makeMap() {
        new TrackMap(map.subject).timeAt(0, 0);
    }
}
