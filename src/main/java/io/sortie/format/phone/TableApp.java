package io.sortie.format.phone;

import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.device.Headers;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.TableReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** An app that writes one table with a header. */
abstract class TableApp extends NamedFormat {
    private final List<String> words;

    /** Each of the app's headers has one of the words, spelled as {@link Headers#mentioning} takes them. */
    TableApp(String name, String description, String... words) {
        super(name, description);
        this.words = List.of(words);
    }

    abstract boolean wrote(Header header);

    /** Sets the clock and the readers for a table with these columns. */
    abstract void map(Columns columns);

    @Override
    public Match recognise(byte[] head) {
        return Headers.mentioning(head, words).filter(this::wrote).isPresent() ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return decoder(sink, options, this::map, () -> {});
    }

    static Decoder decoder(SampleSink sink, ReadOptions options, Consumer<Columns> mapping, Runnable end) {
        Function<Header, Consumer<Cells>> rowsUnder = header -> {
            Columns columns = new Columns(header, sink, options);
            mapping.accept(columns);
            columns.keepTheRest();
            return columns::read;
        };
        return TableReader.decoder(sink, options, rowsUnder, end);
    }

    static boolean has(Header header, String... names) {
        return Stream.of(names).allMatch(name -> header.indexOf(name) >= 0);
    }

    static List<String> examples(Header header, int column) {
        return header.sample().stream().map(row -> row.text(column)).toList();
    }
}
