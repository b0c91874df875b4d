package io.sortie.format.capture;

import io.sortie.data.Event;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The engineer's test points and notes, numbered together from 0 in the order in which they were begun. */
public final class Marks {
    private static final class Mark {
        final Event.Kind kind;
        final DoubleSupplier start;
        String text;

        @Nullable
        DoubleSupplier end;

        Mark(Event.Kind kind, DoubleSupplier start, String text) {
            this.kind = kind;
            this.start = start;
            this.text = text;
        }
    }

    private final TimeAxis axis;
    private final List<Mark> all = new ArrayList<>();
    private @Nullable Mark open;

    Marks(TimeAxis axis) {
        this.axis = axis;
    }

    /** The name of the point that has started and not ended. */
    public Optional<String> openPoint() {
        return Optional.ofNullable(open).map(point -> point.text);
    }

    /**
     * The marks as they stand at a moment of the station's clock, which is where an open point ends.
     *
     * @param arrival in Unix seconds
     */
    public List<Event> events(double arrival) {
        return all.stream()
                .map(mark -> {
                    double start = mark.start.getAsDouble();
                    double end = mark.end == null ? axis.now(arrival) : mark.end.getAsDouble();
                    return new Event(mark.kind, new Span(start, Math.max(start, end)), mark.text);
                })
                .toList();
    }

    void accept(Entry entry) {
        DoubleSupplier now = axis.stamp(entry.arrival());
        if (entry.kind() == Entry.Kind.LABEL) {
            if (entry.subject() < all.size()) {
                all.get(entry.subject()).text = entry.text();
            }
        } else if (entry.kind() == Entry.Kind.REMARK) {
            add(Event.Kind.REMARK, now, entry.text(), "Note").end = now;
        } else if (open == null) {
            open = add(Event.Kind.POINT, now, entry.text(), "Point");
        } else {
            open.end = now;
            open = null;
        }
    }

    private Mark add(Event.Kind kind, DoubleSupplier start, String text, String noun) {
        long number = all.stream().filter(mark -> mark.kind == kind).count() + 1;
        Mark mark = new Mark(kind, start, text.isBlank() ? noun + " " + number : text);
        all.add(mark);
        return mark;
    }
}
