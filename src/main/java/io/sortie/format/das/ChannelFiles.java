package io.sortie.format.das;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.Bundle;
import io.sortie.format.Decoder;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import io.sortie.format.text.Line;
import io.sortie.format.text.LineHandler;
import io.sortie.format.text.LineSplitter;
import io.sortie.format.text.TableReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A table that was saved one file to a column. Each column is named by its file, and rows are paired by their lines. */
final class ChannelFiles {
    /** A column whose length differs from the clock's by more than this share was sampled at another rate. */
    private static final double LENGTH_TOLERANCE = 0.1;

    private ChannelFiles() {}

    /** The files of one column, if there are several, they lie in one folder, and no other file is a table. */
    static List<String> of(Bundle bundle) {
        List<String> columns = new ArrayList<>();
        for (String name : bundle.names()) {
            Optional<Header> table = TableReader.header(bundle.head(name)).filter(DasFormat::isTable);
            if (table.filter(header -> header.headings().size() > 1).isPresent()) {
                return List.of();
            }
            table.ifPresent(header -> columns.add(name));
        }
        long folders = columns.stream()
                .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
                .distinct()
                .count();
        return columns.size() > 1
                        && folders == 1
                        && 2 * columns.size() >= bundle.names().size()
                ? columns
                : List.of();
    }

    /** Feeds the columns to a decoder as one table. */
    static void read(Bundle bundle, SampleSink sink, Decoder table) {
        List<String> names = of(bundle);
        bundle.names().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> sink.note(Note.skipped("file that is not a column of numbers", name)));
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            Column column =
                    new Column(name, TableReader.header(bundle.head(name)).orElseThrow());
            bundle.feed(name, new LineSplitter(sink, column));
            columns.add(column);
        }
        columns.stream()
                .filter(column -> ClockColumn.isNamedAsClock(column.heading))
                .findFirst()
                .ifPresent(clock -> columns.removeIf(column -> !column.fits(clock, sink)));
        feed(table, columns.stream().map(column -> column.heading.toString()).collect(Collectors.joining("\t")));
        long rows = columns.stream().mapToLong(column -> column.rows).max().orElse(0);
        for (long row = 0; row < rows; row++) {
            feed(table, columns.stream().map(Column::next).collect(Collectors.joining("\t")));
        }
        table.finish();
    }

    private static void feed(Decoder table, String line) {
        byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
        table.feed(bytes, 0, bytes.length);
    }

    private static final class Column implements LineHandler {
        private final String file;
        private final Heading heading;
        private final long firstLine;
        private final StringBuilder cells = new StringBuilder();
        private long rows;
        private int read;

        Column(String file, Header header) {
            this.file = file;
            Heading named =
                    Heading.parse(file.replaceAll(".*/|\\.\\w{1,4}$", "").replace('\t', ' '));
            heading = named.unit().isEmpty()
                    ? new Heading(named.name(), header.headings().get(0).unit())
                    : named;
            // Blank lines and NaN above the first number are rows too.
            firstLine = header.firstLine();
        }

        @Override
        public void line(Line line) {
            while (rows <= line.number() - firstLine) {
                boolean own = rows++ == line.number() - firstLine;
                cells.append(own ? line.text().strip().replace('\t', ' ') : "").append('\n');
            }
        }

        String next() {
            int end = cells.indexOf("\n", read);
            String cell = end < 0 ? "" : cells.substring(read, end);
            read = Math.max(read, end + 1);
            return cell;
        }

        boolean fits(Column clock, SampleSink sink) {
            String counts = file + " has " + rows + " rows and " + clock.file + " has " + clock.rows;
            boolean near = Math.abs(rows - clock.rows) <= LENGTH_TOLERANCE * clock.rows;
            if (rows != clock.rows) {
                sink.note(Note.warning(counts
                        + (near
                                ? "; they are taken to begin together"
                                : ", so it is left out; read it alone, with its own --rate")));
            }
            return near;
        }
    }
}
