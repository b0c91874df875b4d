package io.sortie.format.phone;

import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Format;
import io.sortie.format.ReadOptions;
import io.sortie.format.device.Headers;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.TableHandler;
import io.sortie.format.text.TableReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An app that writes one table with a header. */
abstract class TableApp implements Format {
    private final String name;
    private final String description;
    private final List<String> words;

    /** Each of the app's headers has one of the words, spelled as {@link Headers#mentioning} takes them. */
    TableApp(String name, String description, String... words) {
        this.words = List.of(words);
        this.name = name;
        this.description = description;
    }

    abstract boolean wrote(Header header);

    /** Sets the clock and the readers for a table with these columns. */
    abstract void map(Columns columns);

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Match recognise(byte[] head) {
        return Headers.mentioning(head, words).filter(this::wrote).isPresent() ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return decoder(sink, options, this::map, () -> {});
    }

    static Decoder decoder(SampleSink sink, ReadOptions options, Consumer<Columns> mapping, Runnable end) {
        return TableReader.decoder(sink, options, new TableHandler() {
            private Consumer<Cells> rows = row -> {};

            @Override
            public void header(Header header) {
                Columns columns = new Columns(header, sink, options);
                mapping.accept(columns);
                columns.keepTheRest();
                rows = columns::read;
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

    static boolean has(Header header, String... names) {
        return Stream.of(names).allMatch(name -> header.indexOf(name) >= 0);
    }

    static List<String> examples(Header header, int column) {
        return header.sample().stream().map(row -> row.text(column)).toList();
    }
}
