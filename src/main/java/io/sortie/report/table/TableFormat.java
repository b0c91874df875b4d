package io.sortie.report.table;

import com.opencsv.CSVWriterBuilder;
import com.opencsv.ICSVWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The forms of a table that are text. */
public enum TableFormat {
    /** Aligned for a terminal. */
    PLAIN(PlainTable::of),
    /** Every column, under its key. */
    CSV(table -> delimited(table, ',')),
    /** For the clipboard, which spreadsheets paste as cells. */
    TSV(table -> delimited(table, '\t')),
    MARKDOWN(MarkdownTable::of),
    /** Floats that need booktabs and siunitx. */
    LATEX(LatexTable::of),
    HTML(HtmlTable::of);

    @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
    private final Function<Table, String> writer;

    TableFormat(Function<Table, String> writer) {
        this.writer = writer;
    }

    public String text(Table table) {
        return writer.apply(table);
    }

    private static String delimited(Table table, char separator) {
        StringWriter text = new StringWriter();
        try (ICSVWriter csv = new CSVWriterBuilder(text)
                .withSeparator(separator)
                .withLineEnd("\n")
                .build()) {
            csv.writeNext(
                    table.columns().stream()
                            .map(column -> Escapes.spreadsheet(column.key()))
                            .toArray(String[]::new),
                    false);
            for (List<String> row : table.rows()) {
                csv.writeNext(
                        IntStream.range(0, row.size())
                                .mapToObj(i -> table.isNumber(i) ? row.get(i) : Escapes.spreadsheet(row.get(i)))
                                .toArray(String[]::new),
                        false);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
