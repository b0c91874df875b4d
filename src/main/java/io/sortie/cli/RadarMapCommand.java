package io.sortie.cli;

import io.sortie.chart.Theme;
import io.sortie.chart.radar.RadarFigures;
import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.radar.RadarSimulator;
import io.sortie.radar.Scene;
import io.sortie.radar.fmcw.BeatFile;
import io.sortie.radar.fmcw.Dwell;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Reading;
import io.sortie.report.FigureFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Draw a beam's range-Doppler map beside its footprint.",
        footer = {
            "  sortie radar map flight.csv --time 40 --beam 2 -o map.png --set terrain=tiles",
            "  sortie radar map flight.csv --view footprints --set layout=T3 -o footprints.pdf",
            "  sortie radar map radar.beat --beam 1 -o map.svg"
        })
final class RadarMapCommand extends Subcommand {
    private static final int WIDTH = 560; // points
    private static final int HEIGHT = 250; // points

    enum View {
        MAP,
        FOOTPRINTS
    }

    @Parameters(
            paramLabel = "FILE",
            description = "A recording with a trajectory, or a beat file, which has no footprint.")
    Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FIGURE",
            description = "A .png, .svg or .pdf file.")
    Path output;

    @Option(
            names = {"--time", "--at"},
            paramLabel = "S",
            description = "When, as 'sortie compare' takes --from; else the first time that the beam sees the ground.")
    @Nullable
    String time;

    @Option(names = "--beam", paramLabel = "N", description = "Which beam; 1.")
    int beam = 1;

    @Option(names = "--view", paramLabel = "map|footprints", description = "footprints draws the layout and all beams.")
    View view = View.MAP;

    @Mixin
    RadarOptions radar = new RadarOptions();

    @Override
    public Integer call() {
        radar.refuseToReplace(output, file);
        List<JFreeChart> charts = BeatFile.isBeatFile(file) ? recorded() : simulated();
        FigureFile.write(output, WIDTH, HEIGHT, g -> RadarFigures.draw(charts, g, WIDTH, HEIGHT));
        return ExitStatus.DONE;
    }

    private List<JFreeChart> simulated() {
        Recording flight = radar.reading.read(file);
        warn(flight);
        RadarSimulator simulator = new RadarSimulator(flight, radar.values);
        warn(Recording.of(flight.name()).withNotes(simulator.trajectory().notes()));
        Scene scene = scene(simulator, flight);
        if (view == View.FOOTPRINTS) {
            return List.of(
                    RadarFigures.layout(scene.layout(), Theme.PRINT), RadarFigures.footprints(scene, Theme.PRINT));
        }
        Reading geometric = scene.reading(beam)
                .orElseThrow(() -> new BadInputException(file + ": beam " + beam
                        + " does not measure the ground then; try another --time, or --view footprints"));
        JFreeChart map = map(simulator.dwell(scene, beam));
        print("footprint", geometric);
        return List.of(map, RadarFigures.footprint(scene, beam, simulator.scatterers(scene, beam), Theme.PRINT));
    }

    private Scene scene(RadarSimulator simulator, Recording flight) {
        Span span = simulator.trajectory().span();
        if (time != null) {
            return simulator
                    .scene(CompareCommand.time(time, flight))
                    .orElseThrow(() ->
                            new BadInputException(file + ": it has no trajectory at " + time + "; try a --time from "
                                    + Decimals.plain(span.start()) + " to " + Decimals.plain(span.end())));
        }
        return DoubleStream.iterate(span.start(), span::contains, at -> at + 1)
                .boxed()
                .flatMap(at -> simulator.scene(at).stream())
                .filter(scene -> scene.reading(beam).isPresent())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file + ": beam " + beam + " never measures the ground; set lift, ground or max-range"));
    }

    private List<JFreeChart> recorded() {
        if (view != View.MAP || !radar.values.isEmpty()) {
            throw new BadInputException(file + ": a beat file has only its maps; leave out --view and --set");
        }
        List<Dwell> nearest = new ArrayList<>();
        List<Note> notes = new ArrayList<>();
        double[] wanted = {Double.NaN};
        BeatFile.read(
                file,
                dwell -> {
                    if (Double.isNaN(wanted[0])) {
                        wanted[0] = time == null ? dwell.time() : CompareCommand.time(time, startingAt(dwell.time()));
                    }
                    double away = Math.abs(dwell.time() - wanted[0]);
                    if (dwell.beam() == beam
                            && nearest.stream().allMatch(best -> away < Math.abs(best.time() - wanted[0]))) {
                        nearest.clear();
                        nearest.add(dwell);
                    }
                },
                notes::add);
        warn(Recording.of(file.toString()).withNotes(notes));
        if (nearest.isEmpty()) {
            throw new BadInputException(file + ": it has no dwell of beam " + beam + "; choose another --beam");
        }
        return List.of(map(nearest.get(0)));
    }

    private static Recording startingAt(double start) {
        return Recording.of("", Series.of(Channels.range(1), new double[] {start}, new double[] {0}));
    }

    private JFreeChart map(Dwell dwell) {
        RangeDopplerMap map = RangeDopplerMap.of(dwell.signal());
        out().println("beam " + beam + " at " + Decimals.fixed(dwell.time(), 2) + " s; bins of "
                + Decimals.significant(map.waveform().rangeBin(), 3) + " m by "
                + Decimals.significant(map.waveform().dopplerBin(), 3) + " m/s");
        map.echo()
                .ifPresentOrElse(
                        echo -> {
                            print("in the map", echo.apparent());
                            print("unwrapped", echo.reading());
                        },
                        () -> out().println("no echo"));
        return RadarFigures.map(map, Theme.PRINT);
    }

    private void print(String what, Reading reading) {
        out().printf(Locale.ROOT, "%-12s%8.1f m %8.2f m/s%n", what, reading.range(), reading.doppler());
    }
}
