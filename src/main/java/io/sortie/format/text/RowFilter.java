package io.sortie.format.text;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes a table's sound rows to its handler, notes the rest, and takes up a new header. */
final class RowFilter {
    private static final int MOST_LINES_HELD = 8;

    /** After this many rows whose last cells are laid out alike, a shorter one has been cut. */
    private static final int STEADY_ROWS = 3;

    private final SampleSink sink;
    private final TableHandler handler;
    private final boolean live;
    private final List<Cells> words = new ArrayList<>();
    private TableLayout layout;
    private Header header;
    private int shape;
    private int shapeRows;
    private long lost;

    /** @param emptyAbove by line of the layout, how many lines of empty cells were taken out just above it */
    RowFilter(SampleSink sink, TableHandler handler, TableLayout first, Map<Long, Long> emptyAbove, boolean live) {
        this.live = live;
        this.sink = sink;
        this.handler = handler;
        layout = first;
        header = first.header();
        first.notes().forEach(sink::note);
        handler.header(header);
        for (Cells line : first.rowsOfNothing()) {
            lost += 1 + emptyAbove.getOrDefault(line.line(), 0L);
        }
        for (Cells row : first.rows()) {
            lost += emptyAbove.getOrDefault(row.line(), 0L);
            accept(row);
        }
    }

    void accept(Cells row) {
        if (layout.isNumeric()
                && (!row.hasValue() || (!row.isValue(0) && header.above().contains(row.texts())))) {
            hold(row);
            return;
        }
        if (!words.isEmpty() && row.size() > 1) {
            lookForHeader(row);
        }
        if (!layout.accepts(row)) {
            sink.note(Note.skipped(
                    row.isTorn() ? "row cut short by the end of the data" : "row with the wrong number of cells",
                    row.place()));
            // The first row of a link may be the end of one that began before it was joined.
            lost += shapeRows > 0 ? 1 : 0;
            return;
        }
        if (row.isTorn()) {
            checkLastCell(row);
        } else {
            shapeRows = row.lastShape() == shape ? Math.min(shapeRows + 1, STEADY_ROWS) : 1;
            shape = row.lastShape();
        }
        handler.row(row.afterLosing(lost));
        lost = 0;
    }

    void finish() {
        words.forEach(this::skip);
        words.clear();
    }

    private void hold(Cells line) {
        // A line is not split past the limit, so the rest of a wider one may hold anything.
        if (line.size() <= TableReader.MOST_COLUMNS
                && IntStream.range(0, line.size()).allMatch(line::isMissing)
                && !header.above().contains(line.texts())) {
            lost += line.size() > 1 || layout.width() == 1 ? 1 : 0;
            return;
        }
        if (words.size() == MOST_LINES_HELD) {
            skip(words.remove(0));
        }
        words.add(line.copy());
    }

    /** Lines of words are a new header if they share a name with the old one; a device's error message shares none. */
    private void lookForHeader(Cells row) {
        TableLayout candidate = new TableLayout(
                Stream.concat(words.stream(), Stream.of(row.copy())).toList());
        Header next = candidate.header();
        boolean related = layout.hasNames()
                ? next.names().stream().anyMatch(name -> !name.isEmpty() && header.indexOf(name) >= 0)
                : next.headings().stream()
                        .anyMatch(heading -> heading.key().startsWith("time")
                                || !heading.unit().isEmpty());
        if (candidate.hasNames()
                && related
                && !row.isTorn()
                && !next.names().equals(header.names())
                && candidate.width() + 1 >= next.names().size()) {
            sink.note(Note.info("the columns change at " + row.place()));
            layout = candidate;
            header = next;
            words.clear();
            handler.header(next);
        }
        finish();
    }

    private void skip(Cells line) {
        if (!header.above().contains(line.texts())) {
            sink.note(Note.skipped(TableReader.NOT_A_ROW, line.place()));
        } else if (!live) {
            // On a link it is good manners, for the sake of whoever joins late.
            sink.note(Note.skipped("repeated header line", line.place()));
        }
    }

    private void checkLastCell(Cells row) {
        if (Double.isNaN(row.number(row.size() - 1))) {
            return;
        }
        if (shapeRows < STEADY_ROWS || shape == 0) {
            sink.note(Note.assumed("the last value on " + row.place() + " is whole, though no line end follows it"));
        } else if (row.lastShape() < shape) {
            sink.note(Note.skipped("value cut short by the end of the data", row.place()));
            row.dropLast();
        }
    }
}
