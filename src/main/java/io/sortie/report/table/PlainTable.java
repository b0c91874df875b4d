package io.sortie.report.table;

import java.util.List;
import java.util.stream.IntStream;

/** A table aligned with spaces. */
final class PlainTable {
    private PlainTable() {}

    static String of(Table table) {
        List<Integer> shown = table.shown(Table.Role.GROUP, Table.Role.SCOPE, Table.Role.REMARK);
        int[] widths =
                IntStream.range(0, table.columns().size()).map(table::width).toArray();
        StringBuilder text = new StringBuilder(line(table, table.headings(), shown, widths));
        String group = "";
        for (List<String> row : table.rows()) {
            if (!table.group(row).equals(group)) {
                group = table.group(row);
                text.append(Escapes.printable(group)).append('\n');
            }
            text.append(line(table, row, shown, widths));
            String remark = table.joined(row, Table.Role.REMARK);
            text.append(remark.isEmpty() ? "" : "    (" + Escapes.printable(remark) + ")\n");
        }
        return text.toString();
    }

    private static String line(Table table, List<String> row, List<Integer> shown, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i : shown) {
            String cell = Escapes.printable(row.get(i));
            String padding = " ".repeat(widths[i] - cell.length());
            line.append("  ").append(table.role(i) == Table.Role.NUMBER ? padding + cell : cell + padding);
        }
        return line.toString().stripTrailing() + "\n";
    }
}
