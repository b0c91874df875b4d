package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import io.sortie.format.csv.CsvFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String field(Run run, String name) {
        Matcher value = Pattern.compile("\"" + name + "\" : \"?([^,\"\\s]+)").matcher(run.out());
        assertThat(value.find()).as(run.toString()).isTrue();
        return value.group(1);
    }

    private Run compare(Object... options) throws IOException {
        Path truth = file("truth.csv", "time [s],heading [deg]\n150,359\n151,359\n152,359\n153,359\n");
        Path estimate = file("estimate.csv", "time [s],heading [deg]\n150,1\n151,1\n152,357\n153,9\n");
        return Run.sortie(Stream.concat(Stream.of("compare", truth, estimate), Stream.of(options))
                .toArray());
    }

    @Test
    void printsTheStatisticsAsJsonAndFailsTheCheck() throws IOException {
        Run run = compare("--channel", "heading=5", "--json");
        assertThat(Stream.of(
                                "offset",
                                "channel",
                                "unit",
                                "n",
                                "bias",
                                "min",
                                "max",
                                "peak_to_peak",
                                "tolerance",
                                "within",
                                "verdict")
                        .map(name -> field(run, name)))
                .containsExactly("0.0", "heading", "deg", "4", "3.0", "-2.0", "10.0", "12.0", "5.0", "75.0", "fail");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void theShareAndTheSpanAreSettable() throws IOException {
        assertThat(compare("--channel", "heading=5", "--within", "75").status()).isZero();
        assertThat(field(compare("--channel", "heading=5 deg", "--from", "151", "--to", "152", "--json"), "n"))
                .isEqualTo("2");
    }

    @Test
    void withNoToleranceNothingIsJudged() throws IOException {
        Run run = compare("--channel", "heading", "--json");
        assertThat(field(run, "verdict")).isEqualTo("null");
        assertThat(run.status()).isZero();
    }

    @Test
    void noOverlapIsNoDataAndNoPass() throws IOException {
        Run run = compare("--channel", "heading=5", "--offset", "-60", "--json");
        assertThat(field(run, "verdict")).isEqualTo("no-data");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aMissingChannelIsOneLine() throws IOException {
        Run run = compare("--channel", "headng=5");
        assertThat(run.err()).hasLineCount(1).contains("truth.csv", "did you mean 'heading'");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void findsMinutesOfOffsetBetweenAPhoneAndTruth() {
        Path phone = folder.resolve("phone.csv");
        CsvFormat.write(
                Recordings.open(Needs.realData("jsbsim/cards-phone.csv"))
                        .within(new Span(100, 500))
                        .shifted(-247.333),
                phone);
        Run run = Run.sortie(
                "compare",
                Needs.realData("jsbsim/cards.csv"),
                phone,
                "--channel",
                "roll_rate",
                "--offset",
                "auto",
                "--json");
        assertThat(Double.parseDouble(field(run, "offset"))).isCloseTo(247.333, within(0.02));
        assertThat(run.err()).contains("± 0.00", "correlation");
    }

    @Test
    void inclinationIsTheAngleBetweenVerticalsUnlessAColumnHasThatName() throws IOException {
        String header = "time [s],head_roll [deg],head_pitch [deg],inclination [deg]\n";
        Path truth = file("truth.csv", header + "0,0,0,7\n1,0,0,7\n2,0,0,7\n");
        Path estimate = file("estimate.csv", header + "0,90,88,8\n1,90,88,8\n2,90,88,8\n");
        Run head = Run.sortie("compare", truth, estimate, "--channel", "head_inclination=2", "--json");
        assertThat(Stream.of("channel", "kind", "rms", "verdict").map(name -> field(head, name)))
                .containsExactly("head_inclination", "inclination", "90.0", "fail");
        assertThat(field(Run.sortie("compare", truth, estimate, "--channel", "inclination", "--json"), "rms"))
                .isEqualTo("1.0");
    }

    @Test
    void inclinationNamesTheAngleThatIsMissing() throws IOException {
        Run run = compare("--channel", "inclination=2");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("no channel 'roll'");
    }
}
