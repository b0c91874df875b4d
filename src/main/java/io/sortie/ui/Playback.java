package io.sortie.ui;

import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Moves the cursor as time passes. */
final class Playback {
    static final List<Double> SPEEDS = List.of(0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0);

    final BooleanProperty playing = new SimpleBooleanProperty();
    final BooleanProperty looping = new SimpleBooleanProperty();
    final ObjectProperty<Double> speed = new SimpleObjectProperty<>(1.0);

    private final Viewport viewport;
    private final Supplier<Span> loop;

    /** @param loop what to repeat when looping */
    Playback(Viewport viewport, Supplier<Span> loop) {
        this.viewport = viewport;
        this.loop = loop;
    }

    void toggle() {
        if (!playing.get() && viewport.cursor.get() >= viewport.extent.get().end()) {
            viewport.moveCursor(viewport.extent.get().start());
        }
        playing.set(!playing.get());
    }

    void changeSpeed(int steps) {
        speed.set(SPEEDS.get(Math.max(0, Math.min(SPEEDS.size() - 1, SPEEDS.indexOf(speed.get()) + steps))));
    }

    /** That many seconds of the wall clock have passed. */
    void advance(double seconds) {
        if (!playing.get()) {
            return;
        }
        double time = viewport.cursor.get() + seconds * speed.get();
        if (looping.get()) {
            Span repeated = loop.get();
            double wrapped = repeated.contains(time) ? time : repeated.start();
            if (viewport.visible.get().contains(repeated.start())
                    && viewport.visible.get().contains(repeated.end())) {
                viewport.moveCursor(wrapped);
            } else {
                viewport.advanceCursor(wrapped);
            }
        } else {
            viewport.advanceCursor(time);
            playing.set(time < viewport.extent.get().end());
        }
    }

    /** Pauses on the next or the previous sample of a series. */
    void step(Series series, int direction) {
        playing.set(false);
        double now = viewport.cursor.get();
        int index = direction > 0 ? series.indexAtOrBefore(now) + 1 : series.indexAtOrAfter(now) - 1;
        viewport.moveCursor(index >= 0 && index < series.size() ? series.time(index) : now + direction);
    }
}
