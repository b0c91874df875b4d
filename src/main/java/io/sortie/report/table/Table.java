package io.sortie.report.table;

import io.sortie.data.Internal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table whose cells are already text, so that every form of it shows the same figures.
 *
 * @param name safe for a file or a label
 * @param fold the key of the column before which a narrow page may cut the table in two; empty for none
 */
public record Table(
        String name, String title, String caption, List<Column> columns, List<List<String>> rows, String fold) {
    /** How a column is laid out. */
    public enum Role {
        /** Heads a run of rows in the forms that people read. */
        GROUP,
        /** Text that also heads a run of rows where the page is narrow. */
        CONTEXT,
        TEXT,
        /** A plain decimal number, or empty. */
        NUMBER,
        VERDICT,
        /** Long text, which may wrap. */
        PROSE,
        /** Text that follows its row. */
        REMARK,
        /** A number that only programs need, since another column says it in words. */
        @Internal
        DATA,
        /** Text that follows its group's name, in the forms that people read. */
        @Internal
        SCOPE
    }

    /**
     * One column.
     *
     * @param key its name for programs
     * @param heading its name for people
     */
    public record Column(String key, String heading, Role role) {}

    public Table {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
    }

    public Table(String name, String title, String caption, List<Column> columns, List<List<String>> rows) {
        this(name, title, caption, columns, rows, "");
    }

    public List<String> headings() {
        return columns.stream().map(Column::heading).toList();
    }

    /** The places of the columns that have something in them, but for those with these roles. */
    List<Integer> shown(Role... except) {
        return IntStream.range(0, columns.size())
                .filter(i -> role(i) != Role.DATA
                        && !List.of(except).contains(role(i))
                        && (rows.isEmpty()
                                || rows.stream().anyMatch(row -> !row.get(i).isEmpty())))
                .boxed()
                .toList();
    }

    /** The characters in a column's longest cell, its heading included. */
    int width(int column) {
        return Stream.concat(Stream.of(headings()), rows.stream())
                .mapToInt(row -> row.get(column).length())
                .max()
                .orElse(0);
    }

    Role role(int column) {
        return columns.get(column).role();
    }

    boolean isNumber(int column) {
        return role(column) == Role.NUMBER || role(column) == Role.DATA;
    }

    /** What heads a row's run of rows. */
    String group(List<String> row) {
        return IntStream.range(0, columns.size())
                .filter(i -> (role(i) == Role.GROUP || role(i) == Role.SCOPE)
                        && !row.get(i).isEmpty())
                .mapToObj(i ->
                        (role(i) == Role.GROUP ? ": " : columns.get(i).key().equals("when") ? ", when " : ", ")
                                + row.get(i))
                .collect(Collectors.joining())
                .replaceFirst("^[:,] ", "");
    }

    /** A row's cells of one role, as one text. */
    String joined(List<String> row, Role role) {
        return IntStream.range(0, columns.size())
                .filter(i -> role(i) == role)
                .mapToObj(row::get)
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(": "));
    }
}
