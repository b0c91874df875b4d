package io.sortie.format.text;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.Decoder;
import io.sortie.format.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a delimited table as people save it: it finds the delimiter, the decimal mark and the header under any titles,
 * and passes on the sound rows. What it skips, it notes.
 */
public final class TableReader {
    /** A wider table is refused. */
    public static final int MOST_COLUMNS = 10_000;

    /** The header and the first rows are looked for in so many lines. */
    @Internal
    public static final int MOST_TOP_LINES = 2000;

    static final String NOT_A_ROW = "line that is not a row of the table";

    private static final int SAMPLE_ROWS = 100;

    private static final int MOST_TOP_BYTES = 1 << 20;

    /** With no header in sight, a live stream is taken to have been joined after this many rows. */
    private static final int HEADERLESS_ROWS = 3;

    private static final int PACE_ROWS = 10;
    private static final Pattern BARE_TIME =
            Pattern.compile("t|utc|epoch|elapsed|xvalue|zeit|temps|tiempo|(?!.*(sec|ms|us|ns|times)$).*time.*");

    /** Detection shows one head to a dozen table formats in turn, and need find its header only once. */
    private static volatile @Nullable Judged lastJudged;

    private final SampleSink sink;
    private final TableHandler handler;
    private final StatedHeader stated;
    private final boolean live;
    private final boolean profiled;
    private final List<Line> top = new ArrayList<>();
    /** By line of the top, how many lines of empty cells stand just above it. */
    private final Map<Long, Long> emptyAbove = new HashMap<>();

    private long emptyLines;
    private int topRows;
    private int topBytes;
    private Optional<Character> statedDelimiter = Optional.empty();
    private @Nullable RowPipeline pipeline;
    private @Nullable RowFilter filter;

    private TableReader(SampleSink sink, TableHandler handler, ReadOptions options, StatedHeader stated) {
        this.stated = stated;
        this.sink = sink;
        this.handler = handler;
        live = options.isLive();
        profiled = options.profile().isPresent();
    }

    /** A decoder that gives a table to the handler. On a live link each row is delivered as its line ends. */
    public static Decoder decoder(SampleSink sink, ReadOptions options, TableHandler handler) {
        return decoder(sink, options, StatedHeader.NONE, handler);
    }

    private static Decoder decoder(SampleSink sink, ReadOptions options, StatedHeader stated, TableHandler handler) {
        return new LineSplitter(sink, new QuotedLines(new TableReader(sink, handler, options, stated).new Lines()));
    }

    /**
     * As above, for a caller that makes a reader of rows from each header.
     *
     * @param end runs after the last row
     */
    @Internal
    public static Decoder decoder(
            SampleSink sink, ReadOptions options, Function<Header, Consumer<Cells>> rowsUnder, Runnable end) {
        return decoder(sink, options, StatedHeader.NONE, rowsUnder, end);
    }

    /** As above, for a caller that may know where the header is. */
    @Internal
    public static Decoder decoder(
            SampleSink sink,
            ReadOptions options,
            StatedHeader stated,
            Function<Header, Consumer<Cells>> rowsUnder,
            Runnable end) {
        return decoder(sink, options, stated, new TableHandler() {
            private Consumer<Cells> rows = row -> {};

            @Override
            public void header(Header header) {
                rows = rowsUnder.apply(header);
            }

            @Override
            public void row(Cells row) {
                rows.accept(row);
            }

            @Override
            public void finish() {
                end.run();
            }
        });
    }

    /** The top of the table that the first bytes of an input hold, if they hold one. */
    public static Optional<Header> header(byte[] head) {
        Judged last = lastJudged;
        if (last == null || !Arrays.equals(last.head, head)) {
            last = new Judged(head.clone(), header(head, StatedHeader.NONE));
            lastJudged = last;
        }
        return last.header;
    }

    /** As above, for a caller that may know where the header is. */
    @Internal
    public static Optional<Header> header(byte[] head, StatedHeader stated) {
        if (LineSplitter.isBinary(head)) {
            return Optional.empty();
        }
        List<Header> found = new ArrayList<>();
        TableHandler collector = new TableHandler() {
            @Override
            public void header(Header header) {
                found.add(header);
            }

            @Override
            public void row(Cells row) {}
        };
        LineHandler lines = new QuotedLines(
                new TableReader(new RecordingBuilder(""), collector, ReadOptions.defaults(), stated).new Lines());
        try {
            LineSplitter.split(head, line -> {
                if (found.isEmpty()) {
                    lines.line(line);
                }
            });
            lines.finish();
        } catch (BadInputException overALimit) {
            return Optional.empty();
        }
        return found.stream().findFirst();
    }

    private void collect(Line line) {
        Optional<Character> separator = topRows == 0 ? DialectFinder.stated(line) : Optional.empty();
        String text = line.text();
        if (separator.isPresent()) {
            statedDelimiter = separator;
        } else if (text.chars().allMatch(c -> c == '"' || Dialect.DELIMITERS.indexOf(c) >= 0)) {
            emptyLines += text.chars().anyMatch(c -> c != ' ') ? 1 : 0;
        } else {
            top.add(line.copy());
            emptyAbove.put(line.number(), emptyLines);
            emptyLines = 0;
            topBytes += text.length();
            // Digits outnumber letters in most rows, and in few titles.
            boolean row = text.chars()
                            .map(c -> Character.isDigit(c) ? 2 : Character.isLetter(c) ? -1 : 0)
                            .sum()
                    > 0;
            topRows += row ? 1 : 0;
            if (topRows >= SAMPLE_ROWS
                    || top.size() >= MOST_TOP_LINES
                    || topBytes >= MOST_TOP_BYTES
                    || (live && isSettled())) {
                begin();
            }
        }
    }

    private boolean isSettled() {
        if (top.size() < 2
                || top.get(top.size() - 1).number() <= stated.line()
                || (topRows == 0 && top.size() > SAMPLE_ROWS)) {
            return false;
        }
        TableLayout layout = layout(new Dialect(delimiter(), Dialect.DecimalMark.EITHER));
        Header header = layout.header();
        boolean named = layout.hasNames() && header.names().size() <= layout.width() + 1;
        return layout.isNumeric()
                && layout.width() > 1
                && header.sample().size() >= (named ? rowsNeeded(header) : HEADERLESS_ROWS);
    }

    /** Only their pace can suggest the unit of bare times, and one row has none. */
    private int rowsNeeded(Header header) {
        List<Heading> headings = header.headings();
        boolean unitKnown = profiled
                || headings.stream()
                        .anyMatch(heading ->
                                Units.find(heading.unit(), Units.SECOND).isPresent());
        boolean bare = IntStream.range(0, headings.size())
                .anyMatch(
                        column -> BARE_TIME.matcher(headings.get(column).key()).matches()
                                && header.sample().stream().anyMatch(row -> !Double.isNaN(row.number(column))));
        return bare && !unitKnown ? PACE_ROWS : 1;
    }

    private void begin() {
        char delimiter = delimiter();
        TableLayout rough = layout(new Dialect(delimiter, Dialect.DecimalMark.EITHER));
        Dialect dialect = new Dialect(delimiter, DialectFinder.mark(rough.rows(), delimiter, sink::note));
        TableLayout layout = layout(dialect);
        if (layout.hasNames() && !top.get(layout.nameLine()).isUtf8()) {
            sink.note(Note.assumed(
                    "the header is not UTF-8, and is read as Windows-1252; if its names look wrong, save it as UTF-8"));
        }
        RowFilter rows = new RowFilter(sink, handler, layout, emptyAbove, live);
        top.clear();
        pipeline = new RowPipeline(dialect, rows::accept);
        filter = rows;
    }

    private char delimiter() {
        return statedDelimiter.orElseGet(() -> DialectFinder.delimiter(top));
    }

    private TableLayout layout(Dialect dialect) {
        List<Cells> lines = top.stream().map(line -> Cells.of(line, dialect)).toList();
        if (2 * lines.stream().filter(line -> line.size() > MOST_COLUMNS).count() > lines.size()) {
            throw new BadInputException("the table has more than the limit of " + MOST_COLUMNS
                    + " columns; keep one sample time to a row, or split its columns over several files");
        }
        return new TableLayout(lines, stated);
    }

    private static final class Judged {
        private final byte[] head;
        private final Optional<Header> header;

        Judged(byte[] head, Optional<Header> header) {
            this.head = head;
            this.header = header;
        }
    }

    private final class Lines implements LineHandler {
        @Override
        public void line(Line line) {
            if (pipeline == null) {
                collect(line);
            } else {
                pipeline.add(line);
                if (live) {
                    pipeline.flush();
                }
            }
        }

        @Override
        public void finish() {
            if (!top.isEmpty()) {
                begin();
            }
            if (pipeline != null && filter != null) {
                pipeline.flush();
                filter.finish();
            }
            handler.finish();
        }
    }
}
