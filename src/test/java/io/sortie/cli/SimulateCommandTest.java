package io.sortie.cli;

import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.format.Recordings;
import io.sortie.format.toml.TomlSection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    private static final String TURN = """
            wind = { from = 270, speed = "15 kt" }

            [[leg]]
            duration = 5

            [[leg]]
            name = 'A "turn" \\ =1+1'
            bank = 30
            duration = 20
            """;

    @TempDir
    Path folder;

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("scenario.toml"), text);
    }

    @Test
    void aScenarioWithNoDevicesGivesTruthGpsAndItsPoints() throws IOException {
        Path out = folder.resolve("new/flight");
        Run run = Run.sortie("simulate", scenario(TURN), "-o", out);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("Simulated 25.0 s with 1 test point", "truth.csv", "gps.csv");
        assertThat(Recordings.open(out.resolve("truth.csv")).series(ROLL).value(1000))
                .isCloseTo(degrees(30), within(degrees(3)));
        assertThat(Recordings.open(out.resolve("gps.csv")).series(TRACK).size()).isEqualTo(25);
        TomlSection point =
                TomlSection.read(out.resolve("points.toml")).sections("point").get(0);
        assertThat(point.text("name")).isEqualTo("A \"turn\" \\ =1+1");
        assertThat(point.findNumber("end")).contains(25.0);
    }

    @Test
    void theSameSeedGivesTheSameBytes() throws IOException {
        Path scenario = scenario("seed = 5\n" + TURN + "[device.gps]\nfile = \"gps.csv.gz\"\ngps = {}");
        Run.sortie("simulate", scenario, "-o", folder.resolve("own"));
        Run.sortie("simulate", scenario, "-o", folder.resolve("same"), "--seed", 5);
        Run.sortie("simulate", scenario, "-o", folder.resolve("other"), "--seed", 6);

        byte[] own = Files.readAllBytes(folder.resolve("own/gps.csv.gz"));
        assertThat(Files.readAllBytes(folder.resolve("same/gps.csv.gz"))).isEqualTo(own);
        assertThat(Files.readAllBytes(folder.resolve("other/gps.csv.gz"))).isNotEqualTo(own);
    }

    @Test
    void aFlightThatCannotBeFlownWritesNothing() throws IOException {
        Path scenario = scenario("[[leg]]\nclimb = -2000\nduration = 600");
        Run run = Run.sortie("simulate", scenario, "-o", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(scenario + ":1: the aircraft hits the ground");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theScenarioIsNeverOverwritten() throws IOException {
        String text = TURN + "[device.gps]\nfile = \"scenario.toml\"\ngps = {}";
        Run run = Run.sortie("simulate", scenario(text), "-o", folder);

        assertThat(run.status()).isEqualTo(2);
        assertThat(folder.resolve("scenario.toml")).hasContent(text);
    }
}
