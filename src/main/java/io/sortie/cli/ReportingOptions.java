package io.sortie.cli;

import io.sortie.card.Analysis;
import io.sortie.data.UnitSystem;
import io.sortie.report.ErrorTables;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import io.sortie.report.ValueTables;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes error tables. */
final class ReportingOptions {
    @Option(
            names = "--units",
            order = 800,
            paramLabel = "SYSTEM",
            description = "aviation (the default) or si, for tables and figures.")
    UnitSystem units = UnitSystem.AVIATION;

    @Option(
            names = "--decimals",
            order = 801,
            paramLabel = "N",
            description = "Decimals in tables; by default they suit the size of each error.")
    @Nullable
    Integer decimals;

    @Option(names = "--flip-sign", order = 802, description = "Give errors as truth minus estimate.")
    boolean flipSign;

    @Option(names = "--json", order = 803, description = "Print JSON instead of the table.")
    boolean json;

    /** Tells the user what was left out, and what the card may not mean. */
    void warn(Analysis analysis, PrintWriter err) {
        analysis.warnings(units).forEach(warning -> err.println(Terminal.oneLine("warning: " + warning)));
    }

    ReportOptions options() {
        ReportOptions options = ReportOptions.defaults().withUnits(units).withFlippedSign(flipSign);
        return decimals == null ? options : options.withDecimals(decimals);
    }

    /** The error table, with its sign and the count of verdicts. */
    String table(Analysis analysis) {
        Table table = ErrorTables.errors(analysis.results(), options());
        Table values = ValueTables.values(analysis.results(), options());
        String summary = Report.of(analysis, options()).summary();
        return table.rows().isEmpty()
                ? summary
                : TableFormat.PLAIN.text(table) + (values.rows().isEmpty() ? "" : "\n" + TableFormat.PLAIN.text(values))
                        + "\nError is " + options().sign() + ". " + summary;
    }

    static int exitStatus(Analysis analysis) {
        return analysis.verdict().isFailure() ? ExitStatus.CHECK_FAILED : ExitStatus.DONE;
    }
}
