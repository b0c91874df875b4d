package io.sortie.cli;

import io.sortie.data.settings.Parameter;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.RadarSimulator;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The settings of every command that simulates the radar. */
final class RadarOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set one of the settings below. Repeat it for more.")
    Map<String, String> values = new LinkedHashMap<>();

    /** These files and the layout's and terrain's: all that an output must not replace. */
    List<Path> withOwnFiles(List<Path> inputs) {
        Stream<Path> own = Stream.of(RadarParameters.LAYOUT, RadarParameters.TERRAIN)
                .flatMap(parameter -> Stream.ofNullable(values.get(parameter.name())))
                .map(Path::of);
        return Stream.concat(inputs.stream(), own).toList();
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
