package io.sortie.cli;

import io.sortie.data.Recording;
import io.sortie.format.csv.CsvFormat;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {"Write any recording as canonical CSV.", "Several files that share a clock become one table."},
        footer = {
            "  sortie convert log_240601.csv -o flight.csv",
            "  sortie convert das.txt --profile das.toml -o flight.csv",
            "  sortie convert phone.zip --mount portrait -o phone.csv"
        })
final class ConvertCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A recording: a file, a zip, a gzip or a folder.")
    List<Path> files = List.of();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.csv",
            description = "The file to write.")
    Path output = Path.of("");

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        reading.refuseToReplace(output, files);
        Recording recording = reading.read(files);
        warn(recording);
        CsvFormat.write(recording, output);
        if (!recording.events().isEmpty()) {
            err().println(Terminal.oneLine(recording.name() + ": its "
                    + recording.events().size() + " events are not in the CSV; 'sortie info' lists them"));
        }
        err().println(Terminal.oneLine("wrote " + recording.channels().size() + " channels to " + output));
        return ExitStatus.DONE;
    }
}
