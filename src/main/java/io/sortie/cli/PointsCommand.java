package io.sortie.cli;

import io.sortie.card.legs.Leg;
import io.sortie.card.legs.Legs;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Spelling;
import io.sortie.data.UnitSystem;
import io.sortie.format.toml.TomlWriter;
import io.sortie.report.ResultsJson;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "points",
        description =
                "Find a flight's turns, climbs, steady legs and doublets, and print them as a card's test points.",
        footer = {"  sortie points flight.csv", "  sortie points flight.csv --json"})
final class PointsCommand extends Subcommand {
    private static final List<Column> COLUMNS = List.of(
            new Column("name", "Name", Role.TEXT),
            new Column("kind", "Kind", Role.TEXT),
            new Column("start", "Start", Role.NUMBER),
            new Column("end", "End", Role.NUMBER));

    @Parameters(paramLabel = "FILE", description = "Any recording.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Print JSON instead.")
    boolean json;

    @Option(names = "--units", paramLabel = "SYSTEM", description = "aviation (the default) or si, for the names.")
    UnitSystem units = UnitSystem.AVIATION;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        Recording flight = reading.read(file);
        warn(flight);
        List<String> names = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        TomlWriter toml = new TomlWriter();
        for (Leg leg : Legs.find(flight)) {
            String name = Spelling.unused(leg.name(units), " #", names);
            double start = leg.span().start() - flight.span().start();
            double end = leg.span().end() - flight.span().start();
            names.add(name);
            rows.add(List.of(name, leg.kind().label(), Decimals.fixed(start, 1), Decimals.fixed(end, 1)));
            toml.entry("point").text("name", name).fixed("start", start, 1).fixed("end", end, 1);
        }
        if (rows.isEmpty()) {
            err().println("no turn, climb, steady leg or doublet was found");
        }
        out().print(
                        json
                                ? ResultsJson.ofTable("points", new Table("points", "", "", COLUMNS, rows))
                                : "# Seconds count from the recording's first sample.\n" + toml);
        out().flush();
        return ExitStatus.DONE;
    }
}
