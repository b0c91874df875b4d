package io.sortie.cli;

import picocli.CommandLine.Command;

@Command(
        name = "sortie",
        description = "A flight-test ground station and replay analyzer.",
        footer = "  sortie --version")
final class SortieCommand extends Subcommand {
    @Override
    public Integer call() {
        spec.commandLine().usage(out());
        return ExitStatus.DONE;
    }
}
