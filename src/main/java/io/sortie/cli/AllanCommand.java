package io.sortie.cli;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.reduce.Allan;
import io.sortie.report.AllanReport;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "allan",
        description = "Give the Allan deviation of a sensor at rest, and the noise and bias instability that it shows.",
        footer = {
            "  sortie allan bench.csv --channel roll_rate",
            "  sortie allan bench.csv --channel accel_z --from 600 -o noise"
        })
final class AllanCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "Any recording.")
    Path file = Path.of("");

    @Option(names = "--channel", required = true, paramLabel = "NAME", description = "The sensor's channel.")
    String channel = "";

    @Option(names = "--from", paramLabel = "S", description = "Start here, given as for compare.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "S", description = "End here.")
    @Nullable
    String to;

    @Option(names = "--json", description = "Print JSON instead of the tables.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Also write the plot and the tables into this folder.")
    @Nullable
    Path output;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        Recording recording = reading.read(file);
        warn(recording);
        Series all = recording.series(channel);
        double start = from == null ? Double.NEGATIVE_INFINITY : CompareCommand.time(from, recording);
        double end = to == null ? Double.POSITIVE_INFINITY : CompareCommand.time(to, recording);
        if (!(start < end)) {
            throw new BadInputException("--to must come after --from");
        }
        Series chosen = all.within(new Span(start, end));
        Allan allan = Allan.of(chosen);
        if (allan.samples().size() < chosen.size()) {
            err().println(Terminal.oneLine("warning: " + channel + " has gaps, so only its longest stretch is used: "
                    + Decimals.fixed(allan.samples().span().duration(), 1) + " s of "
                    + Decimals.fixed(chosen.span().duration(), 1)));
        }
        AllanReport report = new AllanReport(allan);
        if (output != null) {
            report.write(output, List.of(file), reading.options().progress());
            err().println(Terminal.oneLine(
                    "Figure: " + output.resolve("figures").resolve("allan.png")));
        }
        out().println((json ? report.json() : report.text()).stripTrailing());
        return ExitStatus.DONE;
    }
}
