package io.sortie.cli;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.radar.SyntheticHills;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "hills",
        description = "Write synthetic terrain tiles with hills under a flight.",
        footer = "  sortie radar hills flight.csv -o tiles --height 400")
final class RadarHillsCommand extends Subcommand {
    private static final double HIGHEST = 9000; // m

    @Parameters(paramLabel = "FLIGHT", description = "Any recording with positions.")
    Path flight;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the tiles.")
    Path output;

    @Option(names = "--height", paramLabel = "M", description = "No hill is higher than this; 500 m.")
    String height = "500";

    @Option(names = "--seed", paramLabel = "N", description = "Another number gives other hills; 1.")
    long seed = 1;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        double metres = Measure.parse(height).toSi(Units.METRE);
        if (metres < 0 || metres > HIGHEST) {
            throw new BadInputException("--height must be from 0 to " + Decimals.plain(HIGHEST) + " m, not " + height);
        }
        Recording recording = reading.read(flight);
        warn(recording);
        new SyntheticHills(recording, metres, seed).write(output).forEach(out()::println);
        return ExitStatus.DONE;
    }
}
