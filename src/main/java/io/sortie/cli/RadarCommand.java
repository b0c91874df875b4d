package io.sortie.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "radar",
        description = "Simulate a Doppler navigation radar, process its beat signal, and compare layouts.",
        subcommands = {
            RadarSimulateCommand.class,
            RadarProcessCommand.class,
            RadarMapCommand.class,
            RadarSweepCommand.class,
            RadarHillsCommand.class
        },
        footer = {
            "  sortie radar simulate flight.csv -o radar.csv --truth truth.csv",
            "  sortie estimate doppler radar.csv -o state.csv",
            "  sortie compare truth.csv state.csv --channel roll=1"
        })
final class RadarCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new CommandLine.ParameterException(
                spec.commandLine(),
                "radar needs one of " + String.join(", ", spec.subcommands().keySet()));
    }
}
