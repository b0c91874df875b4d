package io.sortie.cli;

import io.sortie.data.settings.Parameter;
import io.sortie.format.OutputFile;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.RadarSimulator;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a flight and simulates its radar. */
final class RadarOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set one of the settings below. Repeat it for more.")
    Map<String, String> values = new LinkedHashMap<>();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    /** Refuses an output that is the flight, or its profile, layout or terrain. */
    void refuseToReplace(Path output, Path flight) {
        Stream<Path> own = Stream.of(RadarParameters.LAYOUT, RadarParameters.TERRAIN)
                .flatMap(parameter -> Stream.ofNullable(values.get(parameter.name())))
                .map(Path::of);
        OutputFile.refuseToReplace(
                output,
                Stream.concat(reading.inputs(List.of(flight)).stream(), own).toList());
    }

    /** Lists the settings in a command's help. */
    @Spec(Spec.Target.MIXEE)
    void describeIn(CommandSpec command) {
        String settings =
                RadarSimulator.PARAMETERS.stream().map(RadarOptions::line).collect(Collectors.joining());
        command.usageMessage().footerHeading("%nSettings, with their defaults:%n" + settings + "%nExamples:%n");
    }

    private static String line(Parameter parameter) {
        String value = parameter.kind() == Parameter.Kind.CHOICE
                ? String.join("|", parameter.words())
                : (parameter.defaultText() + " " + (parameter.defaultText().isEmpty() ? "" : parameter.unit())).strip();
        return String.format(
                Locale.ROOT,
                "  %-23s%s%%n",
                parameter.name() + (value.isEmpty() ? "" : "=" + value),
                parameter.description());
    }
}
