package io.sortie.cli;

import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.report.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Analyze the simulated sample sortie, and open it where there is a display.",
        footer = {"  sortie demo", "  sortie demo -o my-report --no-window"})
final class DemoCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The report's folder; sortie-demo by default.")
    Path output = Path.of("sortie-demo");

    @Option(names = "--no-window", description = "Do not open the window.")
    boolean noWindow;

    @Mixin
    ReportingOptions reporting = new ReportingOptions();

    @Override
    public Integer call() {
        Path card = Path.of(System.getProperty("sortie.home", ".")).resolve("sample-flights/sortie/card.toml");
        Analysis analysis = Analysis.run(Cards.read(card));
        Report report = Report.of(analysis, reporting.options());
        Path page = report.write(output, new ProgressLines(err(), System::nanoTime));
        out().println(reporting.json ? report.json().stripTrailing() : reporting.table(analysis));
        err().println("The flight is simulated, and some of its methods fail on purpose.");
        err().println("Report: " + page);
        return ExitStatus.DONE;
    }
}
