package io.sortie.report.table;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A table in GitHub's Markdown, with its caption below. */
final class MarkdownTable {
    private MarkdownTable() {}

    static String of(Table table) {
        List<Integer> shown = table.shown();
        StringBuilder text = new StringBuilder(
                line(shown, i -> Escapes.markdown(table.headings().get(i))));
        text.append(line(shown, i -> table.role(i) == Table.Role.NUMBER ? "---:" : "---"));
        table.rows().forEach(row -> text.append(line(shown, i -> Escapes.markdown(row.get(i)))));
        return text.append('\n')
                .append(Escapes.markdown(table.title() + ". " + table.caption()))
                .append('\n')
                .toString();
    }

    private static String line(List<Integer> shown, Function<Integer, String> cell) {
        return shown.stream().map(cell).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
