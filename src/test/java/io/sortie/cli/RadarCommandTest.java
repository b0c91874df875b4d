package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.card.CheckResult;
import io.sortie.chart.Theme;
import io.sortie.compare.Verdict;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import io.sortie.format.csv.CsvFormat;
import io.sortie.radar.Flights;
import io.sortie.radar.SyntheticHills;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadarCommandTest {
    private static final Path SAMPLE = Path.of("sample-flights/radar");

    @TempDir
    Path folder;

    private Path flight;

    @BeforeEach
    void writeFlight() {
        flight = folder.resolve("flight.csv");
        CsvFormat.write(Flights.weaving(30, 900), flight);
    }

    @Test
    void theSampleCardPassesTheCorrectedMethodAndFailsThePlane() {
        Analysis analysis = Analysis.run(Cards.read(SAMPLE.resolve("card.toml")), Progress.NONE);

        // Each check lists the corrected method, then the plane.
        assertThat(analysis.results().stream().map(CheckResult::verdict))
                .containsExactlyElementsOf(Collections.nCopies(5, List.of(Verdict.PASS, Verdict.FAIL)).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    void theDocumentedCommandsRemakeTheSample() throws IOException {
        String commands = Files.readString(SAMPLE.resolve("README.md")).replace("\\\n", "");

        for (String line :
                commands.lines().filter(line -> line.startsWith("sortie radar")).toList()) {
            Object[] words = Pattern.compile(" +")
                    .splitAsStream(line)
                    .skip(1)
                    .map(word -> word.replace("again/", folder + "/"))
                    .toArray();
            assertThat(Run.sortie(words).status()).isZero();
        }

        for (String file : List.of("radar.csv", "truth.csv")) {
            Recording remade = Recordings.open(folder.resolve(file));
            for (Series kept : Recordings.open(SAMPLE.resolve(file)).allSeries()) {
                assertThat(remade.series(kept.channel()).values()).containsExactly(kept.values(), within(1e-4));
            }
        }
    }

    @Test
    void aKeptBeatSignalIsProcessedToTheSameReadingsAndDrawn() {
        Path beat = folder.resolve("radar.beat");
        Path direct = folder.resolve("direct.csv");
        Path processed = folder.resolve("processed.csv");

        Run.sortie(
                "radar",
                "simulate",
                flight,
                "-o",
                direct,
                "--beat",
                beat,
                "--from",
                3,
                "--to",
                3,
                "--set",
                "layout=J3",
                "--set",
                "looks=2");
        Run.sortie("radar", "process", beat, "-o", processed, "--set", "speed-hint=60", "--set", "layout=J3");
        Run map = Run.sortie("radar", "map", beat, "--beam", 2, "-o", folder.resolve("map.svg"));

        assertThat(Recordings.open(processed).allSeries())
                .hasSize(6)
                .allSatisfy(series -> assertThat(series.values())
                        .containsExactly(
                                Recordings.open(direct).series(series.channel()).values(), within(1e-9)));
        assertThat(map.out()).contains("beam 2 at 3.00 s", "9.99 m by 0.0747 m/s");
        assertThat(folder.resolve("map.svg")).content().contains("wrapped Doppler", "data:image/png");
    }

    @Test
    void aMapIsDrawnBesideItsFootprint() throws IOException {
        Path picture = folder.resolve("map.png");

        Run run = Run.sortie(
                "radar",
                "map",
                SAMPLE.resolve("truth.csv"),
                "--time",
                120,
                "-o",
                picture,
                "--set",
                "terrain=" + SAMPLE.resolve("terrain"));

        assertThat(run.out()).contains("unwrapped", "footprint");
        BufferedImage image = ImageIO.read(picture.toFile());
        int half = image.getWidth() / 2;
        assertThat(image.getRGB(0, 0, half, image.getHeight(), null, 0, half)).contains(0xfffbe723);
        assertThat(image.getRGB(half, 0, half, image.getHeight(), null, 0, half))
                .contains(Theme.PRINT.colour(0).getRGB());
    }

    @Test
    void aSweepFindsThatSteepBeamsSuitThePlaneOverFlatGroundAndKeepsARefusedRow() {
        Run run = Run.sortie(
                "radar", "sweep", flight, "--vary", "depression=40,70,90", "--set", "range-noise=0", "-o", folder);

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Best layout for plane: layout=J4 depression=70 azimuth=45", "one plane");
        assertThat(folder.resolve("sweep.csv"))
                .content()
                .startsWith("setting,value,method,state,unit,n,rms,min,max")
                .contains("depression,70,corrected,height_agl,m,31,0.00,0.00,0.00");
    }

    @Test
    void theUsualSweepCoversTheThesissTables() {
        new SyntheticHills(Flights.weaving(3, 900), 300, 1).write(folder);
        CsvFormat.write(Flights.weaving(3, 900), flight);

        Run run = Run.sortie("radar", "sweep", flight, "--set", "terrain=" + folder);

        assertThat(run.out().lines()).contains("aperture", "depression", "azimuth", "layout", "terrain");
        assertThat(run.out()).contains("R6", "flat", "Best layout for corrected");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulate --set depresion=50  | depression
            simulate --set layout=J5     | J4, J3
            simulate --set azimuth=0     | one plane
            simulate --set start=43.5    | LAT,LON
            simulate --from 99           | no trajectory in that time
            simulate --set terrain=docs  | N46E007.hgt
            map --beam 7                 | no beam 7
            map --time 99                | no trajectory at 99
            process                      | no beat file
            sweep --vary aperture=5,wide | aperture
            """)
    void aMistakeIsOneLineAndWritesNothing(String call, String advice) {
        Path output = folder.resolve("out.png");

        Run run = Run.sortie(
                Stream.concat(Pattern.compile(" ").splitAsStream("radar " + call), Stream.of(flight, "-o", output))
                        .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(advice);
        assertThat(output).doesNotExist();
    }

    @Test
    void theFlightIsNeverOverwritten() {
        assertThat(Run.sortie("radar", "simulate", flight, "-o", folder.resolve("x.csv"), "--truth", flight)
                        .err())
                .contains("is an input");
    }
}
