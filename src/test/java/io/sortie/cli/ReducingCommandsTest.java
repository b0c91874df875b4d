package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.format.Recordings;
import io.sortie.format.csv.CsvFormat;
import io.sortie.reduce.Seeded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReducingCommandsTest {
    private static final Path SAMPLE = Path.of("sample-flights/handling");

    @TempDir
    Path folder;

    /**
     * The scenario sets the short period and the Dutch roll. Lanchester's phugoid at 100 kt and 4000 ft, 54.6 m/s true, takes
     * π √2 V / g = 24.7 s.
     */
    @Test
    void oneCommandReducesTheSampleSortie() throws IOException {
        Run run = Run.sortie("analyze", SAMPLE.resolve("card.toml"), "-o", folder, "--json");

        assertThat(run.status()).isZero();
        assertThat(value(run, "Short period", "damping")).isCloseTo(0.45, within(0.02));
        assertThat(value(run, "Short period", "frequency")).isCloseTo(2 * Math.PI / 1.6, withinPercentage(2));
        assertThat(value(run, "Dutch roll", "damping")).isCloseTo(0.15, within(0.005));
        assertThat(value(run, "Dutch roll", "frequency")).isCloseTo(2 * Math.PI / 2.8, withinPercentage(1));
        assertThat(value(run, "Dutch roll", "damping_sigma")).isBetween(1e-4, 0.005);
        assertThat(value(run, "Phugoid", "period")).isCloseTo(24.7, withinPercentage(2));
        assertThat(value(run, "Airspeed", "value")).isCloseTo(Units.knots(70), withinPercentage(1));
        assertThat(Files.readAllLines(folder.resolve("tables/group-sawtooth-climbs.csv")))
                .hasSize(6)
                .first()
                .isEqualTo("point,Airspeed [kt],Rate of climb [ft/min],verdict");
        assertThat(folder.resolve("figures/sawtooth-climbs-rate-of-climb.pdf")).isNotEmptyFile();
        assertThat(folder.resolve("index.html")).content().contains("It is greatest", "Modes, values and fits");
    }

    @Test
    void pointsPrintsCardTextThatRuns() throws IOException {
        Path flight = SAMPLE.resolve("das.csv.gz").toAbsolutePath();
        Run run = Run.sortie("points", flight);
        Path card =
                Files.writeString(folder.resolve("card.toml"), "[source.das]\nfile = '" + flight + "'\n" + run.out());

        List<Event> points = Analysis.run(Cards.read(card)).points();
        double start = Recordings.open(flight).span().start();
        assertThat(points)
                .extracting(Event::text)
                .startsWith("Pitch doublet", "Yaw doublet")
                .doesNotHaveDuplicates();
        // Each doublet begins 2 s into its leg.
        assertThat(points.get(0).span().start() - start).isBetween(15.0, 17.0);
        assertThat(points.get(1).span().start() - start).isBetween(25.0, 27.0);
        assertThat(Run.sortie("points", flight, "--json").out())
                .contains("\"kind\" : \"yaw doublet\"", "\"kind\" : \"climb\"");
    }

    @ParameterizedTest
    @CsvSource({
        "das/citation-manoeuvres, yaw yaw",
        "das/attas-aileron-rudder, roll yaw",
        "jsbsim/modes-calm, pitch pitch pitch yaw yaw yaw",
        "jsbsim/level-heavy, ''",
        "jsbsim/cards, ''"
    })
    void doubletsAreFoundWhereTheyWereFlown(String file, String axes) {
        Stream<String> profile = file.startsWith("das/")
                ? Stream.of("--profile", "resources/profiles/" + file.substring(4) + ".toml")
                : Stream.empty();
        Run run = Run.sortie(Stream.concat(Stream.of("points", Needs.realData(file + ".csv"), "--json"), profile)
                .toArray());
        assertThat(Pattern.compile("\"kind\" : \"(\\w+) doublet")
                        .matcher(run.out())
                        .results()
                        .map(found -> found.group(1))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(axes);
    }

    /** 0.1 deg/s at 100 Hz is 0.01 deg/√s, or 0.6 deg/√h. */
    @Test
    void allanGivesItsFiguresAndItsPlot() {
        Random random = new Random(9);
        Path bench = folder.resolve("bench.csv");
        CsvFormat.write(
                Recording.of(
                        "bench",
                        Seeded.series(
                                Channels.YAW_RATE, Seeded.times(60_000, 0.01), time -> 0.1 * random.nextGaussian())),
                bench);

        Run run = Run.sortie("allan", bench, "--channel", "yaw_rate", "-o", folder.resolve("noise"));

        assertThat(run.out()).containsPattern("White noise +about .* 0\\.(5[89]|6[01]?)\\d* deg/h\\^0.5");
        assertThat(run.out()).containsPattern("Bias instability +at most");
        assertThat(folder.resolve("noise/figures/allan.svg")).isNotEmptyFile();
        assertThat(Run.sortie("allan", bench, "--channel", "yaw", "--json").status())
                .isEqualTo(2);
    }

    @Test
    void compareGivesLagAndGain() {
        double[] times = Seeded.times(3000, 0.02);
        DoubleUnaryOperator bank = time -> 20 * Math.sin(time / 2) + 5 * Math.sin(1.7 * time);
        Path truth = folder.resolve("truth.csv");
        Path late = folder.resolve("late.csv");
        CsvFormat.write(
                Recording.of(
                        "", Seeded.series(Channels.ROLL, times, bank), Seeded.series(Channels.PITCH, times, time -> 2)),
                truth);
        CsvFormat.write(
                Recording.of(
                        "",
                        Seeded.series(Channels.ROLL, times, time -> 0.7 * bank.applyAsDouble(time - 0.35)),
                        Seeded.series(Channels.PITCH, times, Math::sin)),
                late);

        Run run = Run.sortie("compare", truth, late, "--channel", "roll", "--channel", "pitch", "--json");

        assertThat(value(run, "estimate.roll", "lag")).isCloseTo(0.35, within(0.005));
        assertThat(value(run, "estimate.roll", "gain")).isCloseTo(0.7, within(0.001));
        assertThat(run.out()).contains("\"lag\" : null", "\"gain\" : null");
    }

    /** The first of that key after the first check of that name. */
    private static double value(Run run, String check, String key) {
        Matcher found = Pattern.compile("(?s)\"name\" : \"" + check + "\",.*?\"" + key + "\" : ([^,\\s]+)")
                .matcher(run.out());
        assertThat(found.find()).as(run.err()).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
