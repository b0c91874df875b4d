package io.sortie.cli;

import io.sortie.card.sweep.RadarSweep;
import io.sortie.data.Recording;
import io.sortie.format.OutputFile;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = {
            "Tabulate Doppler navigation's errors on a flight over aperture, depression, azimuth, layout and terrain,"
                    + " and name the best layout.",
            "Unless set, the noise is 1 m and 0.1 m/s. It also takes doppler's terrain-fix."
        },
        footer = {
            "  sortie radar sweep flight.csv --set terrain=tiles -o tables",
            "  sortie radar sweep flight.csv --vary depression=45,55,65 --vary layout=J4,mine.toml"
        })
final class RadarSweepCommand extends Subcommand {
    private static final Map<String, TableFormat> FILES =
            Map.of("sweep.csv", TableFormat.CSV, "sweep.md", TableFormat.MARKDOWN, "sweep.tex", TableFormat.LATEX);

    @Parameters(paramLabel = "FLIGHT", description = "Any recording with a trajectory.")
    Path flight;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Also write RMS, least and greatest errors to sweep.csv, sweep.md and sweep.tex.")
    @Nullable
    Path output;

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,...",
            description =
                    "One table, over these values of a setting, in place of the usual ones. Terrain takes 'flat'.")
    Map<String, String> varied = new LinkedHashMap<>();

    @Mixin
    RadarOptions radar = new RadarOptions();

    @Override
    public Integer call() {
        Map<Path, TableFormat> files = new TreeMap<>();
        Optional.ofNullable(output)
                .ifPresent(folder -> FILES.forEach((name, format) -> files.put(folder.resolve(name), format)));
        files.keySet().forEach(file -> radar.refuseToReplace(file, flight));
        Recording recording = radar.reading.read(flight);
        warn(recording);
        Map<String, List<String>> values = new LinkedHashMap<>();
        varied.forEach((key, list) -> values.put(
                key, Stream.of(list.split(",", -1)).map(String::strip).toList()));
        RadarSweep sweep = RadarSweep.run(recording, radar.values, values, new ProgressLines(err(), System::nanoTime));
        warn(Recording.of(recording.name()).withNotes(sweep.notes()));
        SweepTables tables = new SweepTables(sweep);
        Table summary = tables.summary();
        out().println(Terminal.oneLine(summary.caption()));
        out().println();
        out().println(TableFormat.PLAIN.text(summary));
        tables.best().forEach(line -> out().println(Terminal.oneLine(line)));
        files.forEach((file, format) -> OutputFile.write(file, format.text(tables.full())));
        return ExitStatus.DONE;
    }
}
