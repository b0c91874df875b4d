package io.sortie.cli;

import io.sortie.data.Recording;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.format.OutputFile;
import io.sortie.format.csv.CsvFormat;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.fmcw.Receiver;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "process",
        description = "Turn a recorded beat signal into one range and Doppler a beam.",
        footer = {
            "  sortie radar process radar.beat -o radar.csv",
            "  sortie radar process radar.beat -o radar.csv --set speed-hint=110 --set depression=60"
        })
final class RadarProcessCommand extends Subcommand {
    private static final List<Parameter> PARAMETERS = List.of(
            RadarParameters.SPEED_HINT,
            RadarParameters.LAYOUT,
            RadarParameters.DEPRESSION,
            RadarParameters.AZIMUTH,
            RadarParameters.APERTURE);

    @Parameters(paramLabel = "FILE", description = "A beat file, as docs/radar.md describes.")
    Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.csv",
            description = "The measurements.")
    Path output;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "speed-hint, the rough forward speed in m/s, helps to settle the Doppler's wrap. It goes with"
                    + " layout, depression and azimuth.")
    Map<String, String> values = new LinkedHashMap<>();

    @Override
    public Integer call() {
        Settings settings = Settings.defaults(PARAMETERS).with(values);
        OutputFile.refuseToReplace(output, List.of(file, Path.of(settings.text(RadarParameters.LAYOUT))));
        Recording readings = Receiver.process(file, RadarParameters.dopplerHints(settings));
        CsvFormat.write(readings, output);
        warn(readings);
        return ExitStatus.DONE;
    }
}
