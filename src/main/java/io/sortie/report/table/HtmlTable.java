package io.sortie.report.table;

import java.util.List;
import java.util.Locale;

/** A table as an HTML element. Cells have their role as their class, and verdicts their outcome too. */
final class HtmlTable {
    private HtmlTable() {}

    static String of(Table table) {
        List<Integer> shown = table.shown(Table.Role.GROUP, Table.Role.SCOPE, Table.Role.REMARK);
        String across = " colspan=\"" + shown.size() + "\">";
        StringBuilder html = new StringBuilder(
                "<table>\n<thead>" + row(table, table.headings(), shown, "th") + "</thead>\n<tbody>\n");
        String group = "";
        for (List<String> row : table.rows()) {
            if (!table.group(row).equals(group)) {
                group = table.group(row);
                html.append("<tr><th class=\"group\"" + across + Escapes.html(group) + "</th></tr>\n");
            }
            html.append(row(table, row, shown, "td")).append('\n');
            String remark = table.joined(row, Table.Role.REMARK);
            html.append(
                    remark.isEmpty()
                            ? ""
                            : "<tr><td class=\"remark\"" + across + Escapes.html(remark) + "</td></tr>\n");
        }
        return html.append("</tbody>\n</table>\n").toString();
    }

    private static String row(Table table, List<String> cells, List<Integer> shown, String tag) {
        StringBuilder html = new StringBuilder("<tr>");
        for (int i : shown) {
            String text = Escapes.html(cells.get(i));
            String outcome =
                    table.role(i) == Table.Role.VERDICT && tag.equals("td") ? " " + text.replace(' ', '-') : "";
            html.append("<" + tag + " class=\"" + table.role(i).name().toLowerCase(Locale.ROOT) + outcome + "\">" + text
                    + "</" + tag + ">");
        }
        return html.append("</tr>").toString();
    }
}
