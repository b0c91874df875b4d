package io.sortie.cli;

import io.sortie.data.Decimals;
import io.sortie.sim.Scenario;
import io.sortie.sim.Simulation;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = {
            "Fly a scenario, and write what its devices record.",
            "The same scenario and seed give the same files. docs/simulator.md has the scenario's keys."
        },
        footer = {
            "  sortie simulate sample-flights/sortie/scenario.toml -o flight",
            "  sortie simulate sample-flights/flow-angles/scenario.toml -o other-gusts --seed 7"
        })
final class SimulateCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "A scenario file (TOML).")
    Path scenario;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write into.")
    Path folder;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the gusts and the noise (default: the scenario's).")
    @Nullable
    Long seed;

    @Override
    public Integer call() {
        Scenario read = Scenario.read(scenario);
        Simulation flight = seed == null ? read.run() : read.run(seed);
        flight.notes().forEach(note -> err().println(Terminal.oneLine(note.toString())));
        List<Path> files = flight.write(folder);
        int points = flight.points().size();
        out().println("Simulated " + Decimals.fixed(flight.duration(), 1) + " s with " + points + " test point"
                + (points == 1 ? "" : "s"));
        files.forEach(file -> out().println(Terminal.oneLine("  " + file)));
        return ExitStatus.DONE;
    }
}
