package io.sortie.format.das;

import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import java.util.Optional;

/** A table of named stretches of time, with a start and an end column. Each row becomes a test point. */
record SpanTable(int name, int start, int end, Unit unit) {
    private static final Channel DURATION = Channel.of("duration", Units.SECOND);

    /** Empty for any other table. */
    static Optional<SpanTable> of(Header header, SampleSink sink) {
        int name = header.indexOf("name", "label", "point", "segment", "title", "manoeuvre", "maneuver");
        int start = header.indexOf("start", "start time", "start_s", "begin", "from");
        int end = header.indexOf("end", "end time", "end_s", "stop", "to");
        if (name < 0 || start < 0 || end < 0 || header.indexOf("time") >= 0) {
            return Optional.empty();
        }
        Optional<Unit> unit = ClockColumn.unitOf(header.headings().get(start));
        if (unit.isEmpty()) {
            sink.note(Note.assumed("the starts and ends state no unit, and are taken to be in s"));
        }
        return Optional.of(new SpanTable(name, start, end, unit.orElse(Units.SECOND)));
    }

    void add(Cells row, SampleSink sink) {
        double from = unit.toSi(row.number(start, unit));
        double to = unit.toSi(row.number(end, unit));
        if (from <= to && Double.isFinite(to - from)) {
            sink.event(new Event(Event.Kind.POINT, new Span(from, to), row.text(name)));
            sink.add(DURATION, from, to - from);
        } else {
            sink.note(Note.skipped("span with no start or end, or that ends before it starts", row.place()));
        }
    }
}
