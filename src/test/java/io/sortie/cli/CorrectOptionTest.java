package io.sortie.cli;

import static io.sortie.cli.Run.sortie;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.Recording;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import io.sortie.format.csv.CsvFormat;
import io.sortie.link.Await;
import io.sortie.live.LiveSession;
import io.sortie.plausibility.Spoiled;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectOptionTest {
    private static final Recording FLIGHT = Spoiled.flight(1);
    private static final String CARD = """
            [source.das]
            file = "reversed.csv"
            %s
            [estimate.bank]
            estimator = "gps-bank"
            source = "das"
            [[check]]
            truth = "das.roll"
            estimate = "bank.roll"
            tolerance = "15 deg"
            within = 80
            """;

    @TempDir
    Path folder;

    private Path reversed;

    @BeforeEach
    void spoil() {
        reversed = folder.resolve("reversed.csv");
        CsvFormat.write(Spoiled.scaled(FLIGHT, -1, ROLL), reversed);
    }

    @Test
    void infoNamesTheFaultAndItsOptionCuresIt() {
        assertThat(sortie("info", reversed).out())
                .containsPattern("warning: roll opposes the turn in \\d+ % of turns;"
                        + " reverse it with --correct \"roll = -roll\"");
        assertThat(sortie("info", reversed, "--json").out()).contains("roll opposes the turn");
        assertThat(sortie("info", reversed, "--correct", "roll = -roll").out())
                .containsPattern("corrected +roll = -roll")
                .doesNotContain("warning");
    }

    @Test
    void nothingIsRepairedUnlessAsked() {
        Path out = folder.resolve("out.csv");
        double roll = FLIGHT.series(ROLL).value(300);

        assertThat(sortie("convert", reversed, "-o", out).err()).contains("roll opposes the turn");
        assertThat(read(out).series(ROLL).value(300)).isCloseTo(-roll, within(1e-9));
        sortie("convert", reversed, "-o", out, "--correct", "roll = -roll", "--correct", "pitch = none");
        assertThat(read(out).series(ROLL).value(300)).isCloseTo(roll, within(1e-9));
        assertThat(read(out).channelNames()).doesNotContain("pitch");
    }

    @Test
    void playSendsWhatIsCorrected() {
        Path out = folder.resolve("sent.csv");
        sortie("play", reversed, "--to", "tail:" + out, "--speed", "max", "--correct", "roll = -roll");

        assertThat(read(out).series(ROLL).value(300))
                .isCloseTo(FLIGHT.series(ROLL).value(300), within(1e-9));
    }

    @Test
    void anEstimatorDoesNotGetAChannelThatIsDropped() {
        Run run = sortie("estimate", "tilt", reversed, "-o", folder.resolve("out.csv"), "--correct", "accel_z = none");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("accel_z");
    }

    @Test
    void recordsConsoleNamesTheFaultWhileItRuns() {
        StringWriter said = new StringWriter();
        Card card = Card.titled("").with(Source.named("das").with(Source.LIVE, "tail:" + reversed + "?clock=device"));
        try (LiveSession session = LiveSession.start(card, folder.resolve("capture"))) {
            LiveConsole console = new LiveConsole(session, new PrintWriter(said), () -> {});
            Await.until("the finding is printed", () -> {
                console.show();
                return said.toString().contains("warning: das: roll opposes the turn");
            });
        }
        assertThat(said.toString()).containsOnlyOnce("correct = \"roll = -roll\"");
    }

    @Test
    void aWrongClockIsRescaled() {
        Path slow = folder.resolve("slow.csv");
        CsvFormat.write(Spoiled.clocked(FLIGHT.shifted(-FLIGHT.span().start()), 1000), slow);
        Path out = folder.resolve("out.csv");

        assertThat(sortie("info", slow).out()).contains("--correct \"time = 0.001 * time\"");
        assertThat(sortie("convert", slow, "-o", out, "--correct", "time = 0.001 * time")
                        .err())
                .doesNotContain("warning");
        assertThat(read(out).span().duration()).isCloseTo(FLIGHT.span().duration(), within(1e-6));
    }

    @Test
    void aCardsReportHasTheFindingAndThenTheCureInItsProvenance() throws IOException {
        Path page = folder.resolve("report/index.html");
        Run spoiled = analyze("");
        assertThat(spoiled.status()).isEqualTo(1);
        assertThat(spoiled.err()).contains("warning: das: roll opposes", "correct = \"roll = -roll\"");
        assertThat(page).content().contains("das: roll opposes the turn");

        Run cured = analyze("correct = \"roll = -roll\"");
        assertThat(cured.status()).isZero();
        assertThat(page).content().contains("roll = -roll").doesNotContain("opposes");
    }

    @Test
    void theCardWriterKeepsACure() throws IOException {
        Card card = Cards.read(card(""));
        Card cured = card.with(card.sources()
                .get(0)
                .with(Analysis.run(card).findings().get("das").get(0).cure().orElseThrow()));
        Path saved = folder.resolve("saved.toml");
        Cards.write(cured, saved);

        assertThat(saved).content().contains("correct = \"roll = -roll\"");
        assertThat(Analysis.run(Cards.read(saved)).findings().get("das")).isEmpty();
    }

    @Test
    void aMistakeIsToldWithItsLine() throws IOException {
        Run run = analyze("correct = \"roll = -rol\"");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("card.toml:3", "did you mean 'roll'?");
        assertThat(sortie("info", reversed, "--correct", "flip").status()).isEqualTo(2);
    }

    private Run analyze(String line) throws IOException {
        return sortie("analyze", card(line), "-o", folder.resolve("report"));
    }

    private Path card(String line) throws IOException {
        return Files.writeString(folder.resolve("card.toml"), CARD.formatted(line));
    }

    private static Recording read(Path file) {
        return Recordings.open(file, ReadOptions.defaults());
    }
}
