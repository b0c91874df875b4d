package io.sortie.cli;

import static io.sortie.data.Channels.ROLL;

import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.csv.CsvFormat;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.RadarSimulator;
import io.sortie.radar.fmcw.BeatFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Write the ranges and Dopplers that a radar would have measured on a flight.",
        footer = {
            "  sortie radar simulate flight.csv -o radar.csv --set depression=60 --set range-noise=1",
            "  sortie radar simulate flight.csv -o radar.csv --truth truth.csv --set terrain=tiles",
            "  sortie radar simulate flight.csv -o radar.csv --set signal=fmcw --to 5 --beat radar.beat"
        })
final class RadarSimulateCommand extends Subcommand {
    @Parameters(paramLabel = "FLIGHT", description = "Any recording with a trajectory.")
    Path flight;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT.csv",
            description = "The measurements.")
    Path output;

    @Option(names = "--truth", paramLabel = "TRUTH.csv", description = "Also write the true states, to compare with.")
    @Nullable
    Path truth;

    @Option(
            names = "--beat",
            paramLabel = "FILE",
            description = "Also keep the beat signal, 8.4 MB a dwell; implies fmcw.")
    @Nullable
    Path beat;

    @Option(names = "--from", paramLabel = "S", description = "Start at this time, given as to 'sortie compare'.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "S", description = "End at this time.")
    @Nullable
    String to;

    @Mixin
    RadarOptions radar = new RadarOptions();

    @Override
    public Integer call() {
        List<Path> outputs =
                Stream.of(output, truth, beat).filter(Objects::nonNull).toList();
        outputs.forEach(file -> radar.refuseToReplace(file, flight));
        Stream<Path> resolved =
                outputs.stream().map(file -> file.toAbsolutePath().normalize());
        if (resolved.distinct().count() < outputs.size()) {
            throw new BadInputException("two outputs have one name; give -o, --truth and --beat a file each");
        }
        if (beat != null
                && !radar.values.computeIfAbsent("signal", key -> "fmcw").equalsIgnoreCase("fmcw")) {
            throw new BadInputException("only signal=fmcw has a beat signal; leave out --beat or signal");
        }
        Recording recording = radar.reading.read(flight);
        warn(recording);
        RadarSimulator simulator = new RadarSimulator(recording, radar.values);
        RadarSimulator.Result result = simulate(simulator, span(recording));
        CsvFormat.write(result.measured(), output);
        if (truth != null) {
            CsvFormat.write(result.truth(), truth);
        }
        warn(result.measured());
        err().println(Terminal.oneLine(
                "wrote " + output + ": " + simulator.layout().size() + " simulated beams at "
                        + result.truth().series(ROLL).size() + " times"
                        + result.start()
                                .map(start -> ", from start=" + RadarParameters.startText(start))
                                .orElse("")));
        return ExitStatus.DONE;
    }

    private RadarSimulator.Result simulate(RadarSimulator simulator, Span span) {
        Progress progress = new ProgressLines(err(), System::nanoTime);
        if (beat == null) {
            return simulator.run(span, progress, dwell -> {});
        }
        List<RadarSimulator.Result> result = new ArrayList<>();
        BeatFile.write(beat, simulator.waveform(), dwells -> result.add(simulator.run(span, progress, dwells)));
        return result.get(0);
    }

    private Span span(Recording recording) {
        double start = from == null ? Double.NEGATIVE_INFINITY : CompareCommand.time(from, recording);
        double end = to == null ? Double.POSITIVE_INFINITY : CompareCommand.time(to, recording);
        if (start > end) {
            throw new BadInputException("--to must not come before --from");
        }
        return new Span(start, end);
    }
}
