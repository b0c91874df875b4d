package io.sortie.report;

import io.sortie.report.table.Escapes;
import io.sortie.report.table.Table;
import java.util.List;

/** A document that shows a report's tables and figures as a thesis would include them. */
final class LatexDocument {
    private LatexDocument() {}

    static String of(String title, List<Table> tables, List<ReportFigure> figures) {
        StringBuilder latex = new StringBuilder("""
                \\documentclass[a4paper]{article}
                \\usepackage[textwidth=15cm,textheight=24cm]{geometry}
                \\usepackage{booktabs,siunitx,graphicx}
                \\begin{document}
                """);
        latex.append("\\section*{\\raggedright " + Escapes.latex(title) + "}\n\\suppressfloats[t]\n");
        tables.forEach(table -> latex.append("\\input{tables/" + table.name() + ".tex}\n"));
        for (int i = 0; i < figures.size(); i++) {
            ReportFigure figure = figures.get(i);
            // LaTeX holds only so many floats back.
            latex.append(i % 12 == 0 ? "\\clearpage\n" : "");
            latex.append("\\begin{figure}[!htbp]\n\\centering\n\\includegraphics[width=\\linewidth]{figures/"
                    + figure.name() + ".pdf}\n");
            latex.append("\\caption{" + Escapes.latex(figure.caption()) + "}\\label{fig:" + figure.name()
                    + "}\n\\end{figure}\n");
        }
        return latex.append("\\end{document}\n").toString();
    }
}
