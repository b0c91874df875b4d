package io.sortie.report.table;

import io.sortie.card.CheckResult;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table as booktabs floats with siunitx columns, cut into pages and shrunk to the text width where it must be. */
final class LatexTable {
    private static final int LINES_A_PAGE = 44;
    private static final int CHARACTERS_A_ROW = 105;
    private static final int CHARACTERS_A_LINE = 70;
    private static final int CHARACTERS_A_HEADING = 120;
    private static final List<String> NO_HEADING = List.of("", "");
    private static final Pattern BREAKABLE_PIECE = Pattern.compile("\\s+|\\S{1,32}");

    private final Table table;
    private final List<Integer> shown;
    private final StringBuilder latex = new StringBuilder();
    private List<String> heading = NO_HEADING;
    private int lines;

    private LatexTable(Table table, List<Integer> shown) {
        this.table = table;
        this.shown = shown;
    }

    static String of(Table table) {
        List<Integer> all = table.shown(Table.Role.GROUP, Table.Role.SCOPE, Table.Role.CONTEXT, Table.Role.REMARK);
        String caption = "\\caption{" + Escapes.latex(table.title() + ". " + table.caption()) + "}\\label{tab:"
                + table.name() + "}";
        String needs = "% Needs \\usepackage{booktabs,siunitx,graphicx}.\n";
        int fold = table.columns().stream().map(Table.Column::key).toList().indexOf(table.fold());
        if (fold < 0 || all.stream().mapToInt(column -> table.width(column) + 1).sum() <= CHARACTERS_A_ROW) {
            return needs + new LatexTable(table, all).floats(caption);
        }
        LatexTable left = new LatexTable(
                table, all.stream().filter(column -> column < fold).toList());
        LatexTable right = new LatexTable(
                table,
                all.stream()
                        .filter(column -> column >= fold || table.role(column) == Table.Role.TEXT)
                        .toList());
        return needs + left.floats(caption) + right.floats(right.continued());
    }

    private String floats(String caption) {
        open(caption);
        table.rows().forEach(this::row);
        close();
        return latex.toString();
    }

    private String continued() {
        return "\\addtocounter{table}{-1}\\caption[]{" + Escapes.latex(table.title()) + ", continued.}";
    }

    private void row(List<String> row) {
        String context = table.joined(row, Table.Role.CONTEXT);
        String group = table.group(row);
        String against = context.isEmpty() ? "" : "against " + context;
        if (lines >= LINES_A_PAGE) {
            close();
            open(continued());
        }
        if (!List.of(group, against).equals(heading)) {
            latex.append(lines == 0 ? "" : "\\addlinespace\n");
            // A heading that is wider than the columns would stretch the last of them.
            boolean oneLine = group.length() + against.length() <= CHARACTERS_A_LINE;
            List<String> parts = Stream.of(oneLine || !group.equals(heading.get(0)) ? group : "", against)
                    .filter(part -> !part.isEmpty())
                    .toList();
            (oneLine ? List.of(String.join(", ", parts)) : parts)
                    .forEach(part -> across("\\textit{" + Escapes.latex(part) + "}", part));
            heading = List.of(group, against);
        }
        line(i -> wraps(i)
                ? breakable(row.get(i))
                : table.role(i) == Table.Role.NUMBER ? row.get(i) : Escapes.latex(row.get(i)));
        lines += 1 + table.joined(row, Table.Role.PROSE).length() / CHARACTERS_A_LINE;
        String remark = CheckResult.withoutAdvice(table.joined(row, Table.Role.REMARK));
        if (!remark.isEmpty()) {
            across("\\quad(" + Escapes.latex(remark) + ")", remark);
        }
    }

    private void across(String content, String text) {
        String column = text.length() > CHARACTERS_A_HEADING ? "p{\\linewidth}" : "l";
        latex.append("\\multicolumn{" + shown.size() + "}{@{}" + column + "@{}}{" + content + "} \\\\\n");
        lines += 1 + text.length() / CHARACTERS_A_HEADING;
    }

    private void open(String caption) {
        latex.append("\\begin{table}[!htbp]\n\\centering\n")
                .append(caption)
                .append("\n\\smallskip\\footnotesize\\setlength{\\tabcolsep}{3pt}\n");
        latex.append("\\sbox0{\\begin{tabular}{@{}"
                + shown.stream().map(this::alignment).collect(Collectors.joining(" ")) + "@{}}\n\\toprule\n");
        line(i -> "{" + Escapes.latex(table.headings().get(i)) + "}");
        latex.append("\\midrule\n");
        heading = NO_HEADING;
        lines = 0;
    }

    private void close() {
        latex.append("\\bottomrule\n\\end{tabular}}\n");
        // The table is whole without graphicx; that only shrinks one that is too wide.
        latex.append(
                "\\ifdim\\wd0>\\linewidth\\ifdefined\\resizebox\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\\usebox0\n\\end{table}\n");
    }

    private void line(Function<Integer, String> cell) {
        latex.append(shown.stream().map(cell).collect(Collectors.joining(" & ")))
                .append(" \\\\\n");
    }

    private String alignment(int column) {
        if (table.role(column) != Table.Role.NUMBER) {
            return wraps(column) ? "p{0.7\\linewidth}" : "l";
        }
        boolean signed = table.rows().stream().anyMatch(row -> row.get(column).startsWith("-"));
        return "S[table-format=" + (signed ? "-" : "") + longest(column, "-|\\..*") + "."
                + longest(column, "^[^.]*\\.?") + "]";
    }

    private boolean wraps(int column) {
        return table.role(column) == Table.Role.PROSE && table.width(column) > CHARACTERS_A_LINE;
    }

    private int longest(int column, String without) {
        return table.rows().stream()
                .mapToInt(row -> row.get(column).replaceAll(without, "").length())
                .max()
                .orElse(1);
    }

    /** Hashes and paths have no spaces to break at. */
    private static String breakable(String text) {
        return BREAKABLE_PIECE
                .matcher(text)
                .results()
                .map(piece -> Escapes.latex(piece.group()))
                .collect(Collectors.joining("\\allowbreak{}", "\\raggedright\\let\\\\\\tabularnewline ", ""));
    }
}
