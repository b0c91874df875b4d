package io.sortie.cli;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.Moment;
import io.sortie.card.Point;
import io.sortie.card.Remark;
import io.sortie.card.Source;
import io.sortie.card.expression.Expression;
import io.sortie.data.Progress;
import io.sortie.data.Units;
import io.sortie.report.ErrorTables;
import io.sortie.report.ReportOptions;
import io.sortie.report.table.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    /** 100 kt at 3°/s, which is a bank of 15.359°. */
    private Path turn(String name, double recordedRoll) throws IOException {
        String rows = IntStream.range(0, 100)
                .mapToObj(second -> second + ",100," + 3 * second + "," + recordedRoll + "\n")
                .collect(Collectors.joining());
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), "time [s],ground_speed [kt],track [deg],roll [deg]\n" + rows);
    }

    @Test
    void aBareFileIsCheckedAgainstItsOwnRoll() throws IOException {
        Run run = Run.sortie("analyze", turn("turn.csv", 15.359), "-o", folder.resolve("out"));
        assertThat(run.out()).containsPattern("gps-bank.roll +flight.roll +deg .* pass");
        assertThat(run.status()).isZero();
        assertThat(folder.resolve("out/index.html")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsbsim/cards.csv", "jsbsim/cards-phone.csv", "novatel/span-cpt-drive.txt"})
    void soundDataDoesNotFailOnAMethodThatCannotSuitIt(String name) {
        Analysis analysis = Analysis.automatic(Source.bare(Needs.realData(name)), Progress.NONE);
        assertThat(analysis.results())
                .isNotEmpty()
                .noneMatch(result -> result.verdict().isFailure());
    }

    /** One steady turn cannot tell a mount from a scale or a stuck sensor; turns both ways can. */
    @Test
    void aSensorThatSitsRolledIsPointedOut() throws IOException {
        StringBuilder weave = new StringBuilder("time [s],ground_speed [m/s],track [rad],roll [rad]\n");
        for (int time = 0; time < 300; time++) {
            double bank = Math.atan(60 * Math.cos(time / 20.0) / 20 / 9.80665);
            weave.append(time + ",60," + (2 + Math.sin(time / 20.0)) + "," + (bank + Math.toRadians(20)) + "\n");
        }
        Path askew = Files.writeString(folder.resolve("askew.csv"), weave);

        assertThat(Analysis.automatic(Source.bare(askew), Progress.NONE)
                        .results()
                        .get(0)
                        .remark())
                .contains("standing offset of -20 deg", "the truth's sensor is mounted");
        assertThat(Analysis.automatic(Source.bare(turn("turn.csv", 60)), Progress.NONE)
                        .results()
                        .get(0)
                        .remark())
                .doesNotContain("mounted");
    }

    @Test
    void oneBadFileDoesNotStopACampaign() throws IOException {
        turn("season/good.csv", 15.359);
        turn("season/june/level.csv", 0);
        Files.write(folder.resolve("season/broken.csv"), new byte[0]);
        Path out = folder.resolve("season/out");
        Run.sortie("analyze", folder.resolve("season"), "-o", out);
        Run again = Run.sortie("analyze", folder.resolve("season"), "-o", out);
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("[3/3]", "broken.csv");
        assertThat(Files.readString(out.resolve("tables/sorties.csv")))
                .contains("broken.csv,error,broken.csv: the file is empty", "good.csv,pass", "june/level.csv,fail");
        assertThat(Files.readString(out.resolve("tables/campaign.csv")))
                .contains("june/level.csv,Whole sortie,gps-bank.roll");
        assertThat(out.resolve("sorties/good/index.html")).exists();
    }

    @Test
    void aSavedCardGivesTheSameNumbersFromAnotherFolder() throws IOException {
        Card card = Analysis.automatic(Source.bare(turn("data/turn.csv", 14)), Progress.NONE)
                .card()
                .with(Point.of("R&D \"1\"", 10, 20.5))
                .with(new Remark(Moment.secondsIn(3), "gust"))
                .with(new Derived("lean", Expression.parse("abs(flight.roll)"), Units.RADIAN))
                .with(Estimate.of("plain", "gps-bank", "flight")
                        .with("method", "bearing")
                        .withCausal(true));
        Path saved = folder.resolve("cards/turn.toml");
        Cards.write(card, saved);
        assertThat(Files.readString(saved)).contains("version = 1", "file = \"../data/turn.csv\"");
        assertThat(Cards.read(saved).withSources(card.sources())).isEqualTo(card);
        assertThat(Run.sortie("analyze", saved, "-o", folder.resolve("out")).out())
                .startsWith(TableFormat.PLAIN.text(
                        ErrorTables.errors(Analysis.run(card).results(), ReportOptions.defaults())));
    }

    @Test
    void anEditRedoesOnlyWhatItTouches() throws IOException {
        Path file = turn("turn.csv", 14);
        Analysis first = Analysis.automatic(Source.bare(file), Progress.NONE);
        Files.delete(file);
        Analysis marked = first.rerun(first.card().with(Point.of("A", 1, 9)), Progress.NONE);
        assertThat(marked.series("gps-bank.roll")).isSameAs(first.series("gps-bank.roll"));
        Analysis scaled = marked.rerun(
                marked.card().with(Estimate.of("gps-bank", "gps-bank", "flight").with("scale", "0.5")), Progress.NONE);
        assertThat(Math.tan(scaled.series("gps-bank.roll").valueAt(50)))
                .isCloseTo(0.5 * Math.tan(degrees(15.359)), within(2e-3));
    }
}
