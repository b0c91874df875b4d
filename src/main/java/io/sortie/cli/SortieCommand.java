package io.sortie.cli;

import io.sortie.card.Cards;
import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.ui.Launcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "sortie",
        description = {
            "A flight-test ground station and replay analyzer.",
            "With no command it opens the workstation: on a test card, on recordings, or on its start screen."
        },
        footer = {
            "  sortie demo                   analyze the sample sortie, and open it",
            "  sortie flight.csv             every estimator the log allows, against the log's own values",
            "  sortie truth.gps phone.zip    two recordings, to align and compare",
            "  sortie card.toml              replay a test card",
            "  sortie analyze --help         the options and examples of one command"
        })
final class SortieCommand extends Subcommand {
    @Parameters(paramLabel = "FILE|CARD", arity = "0..*", description = "Recordings, or a test card, to open.")
    List<Path> files = new ArrayList<>();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        refuseMistypedCommand();
        if (reading.isGiven() && files.stream().allMatch(Cards::isCard)) {
            throw new BadInputException(
                    "--format, --profile, --rate and --mount apply to a recording named here; a card has its own, in its [source.NAME] tables");
        }
        try {
            Launcher.open(files, reading::applyTo, reading.options().progress());
        } catch (Launcher.NoWindowException none) {
            String named = files.isEmpty()
                    ? "FILE"
                    : files.stream().map(SortieCommand::quoted).collect(Collectors.joining(" "));
            throw new BadInputException(
                    "cannot open the window: " + none.getMessage() + "; 'sortie analyze " + named
                            + " -o report' works without one",
                    none);
        }
        return ExitStatus.DONE;
    }

    private void refuseMistypedCommand() {
        files.stream()
                .limit(1)
                .filter(first -> !Files.exists(first) && first.toString().matches("[A-Za-z-]+"))
                .forEach(first -> {
                    throw new BadInputException(first + ": no such command or file; "
                            + Spelling.hint(first.toString(), spec.subcommands().keySet()));
                });
    }

    private static String quoted(Path file) {
        return file.toString().contains(" ") ? "\"" + file + "\"" : file.toString();
    }
}
