package io.sortie.ui;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.chart.PlotArea;
import io.sortie.cli.Run;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole jobs, done with the pointer and the keyboard in the real window. */
class JourneysTest {
    @TempDir
    Path folder;

    private WindowRig rig;
    private Workstation model;

    @BeforeEach
    void openTheWindow() throws Exception {
        rig = new WindowRig(folder);
        model = rig.model();
    }

    @AfterEach
    void closeTheWindow() {
        rig.close();
    }

    @Test
    void anAnalystOpensACardScrubsAndRetunes() throws IOException {
        Path card = Flights.card(folder);
        rig.open(card);

        rig.robot.clickOn(onTimeline(0.4));
        drag(onTimeline(0.4), onTimeline(0.25));
        double cursor = rig.ask(model.viewport.cursor::get);
        assertThat(cursor).isCloseTo(50, within(1.0));
        rig.find(Decimals.fixed(
                        Math.toDegrees(rig.analysis().series("truth.roll").valueAt(cursor)), 2) + " deg");

        drag(onTimeline(0.7), onTimeline(0.9));
        rig.await("the new point", () -> model.statistics.table.get().scope().startsWith("Point 3"));
        assertThat(rig.analysis().points().get(2).span().duration()).isCloseTo(40, within(1.0));
        double before = rms(1);

        rig.click("Estimators");
        rig.type("#setting-scale", "half");
        rig.await(
                "the complaint",
                () -> rig.robot.lookup(".problem").queryAllAs(Labeled.class).stream()
                        .anyMatch(label -> label.getText().contains("'half'")));
        rig.type("#setting-scale", "0.5");
        rig.await(
                "the new statistics",
                () -> model.statistics.table.get().results().get(1).statistics().rms() > before + degrees(4)
                        && rig.isDrawn());
        rig.find(Decimals.fixed(Math.toDegrees(rms(1)), 2));

        rig.act(() -> rig.stage().fireEvent(new WindowEvent(rig.stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
        rig.click("Save");
        rig.await("the window to close", () -> !rig.stage().isShowing());
        assertThat(Cards.read(card)).isEqualTo(rig.analysis().card());
    }

    @Test
    void savingByKeyTakesWhatIsStillBeingTyped() {
        Path card = Flights.card(folder);
        rig.open(card);
        rig.click("Estimators");
        TextInputControl latency = (TextInputControl) rig.find("#setting-latency");
        rig.act(() -> {
            latency.requestFocus();
            latency.setText("1.5");
        });

        rig.robot.push(KeyCode.SHORTCUT, KeyCode.S);

        rig.await(
                "the typed value in the file",
                () -> "1.5"
                        .equals(Cards.read(card).estimates().get(0).settings().get("latency")));
    }

    @Test
    void aResearcherOpensTwoFilesAlignsComparesAndExports() throws IOException {
        rig.open(Flights.reference(folder), Flights.unit(folder));

        rig.click("Sources");
        rig.click("Find offset");
        rig.await("the offset", () -> model.session.analysis().offsets().get("unit") != 0);
        assertThat(rig.analysis().offsets().get("unit")).isCloseTo(Flights.LAG, within(0.05));

        rig.click("Channels");
        rig.type("#search", "unit roll");
        rig.await("the plot of the channel", () -> model.charts.panes.list.size() == 2 && rig.isDrawn());
        Node channel = rig.find("#channel-unit-roll");
        drag(rig.robot.point(channel).query(), rig.ask(() -> {
            PlotArea roll = rig.charts().shown().orElseThrow().areas().get(0);
            return rig.charts().localToScreen(roll.left() + roll.width() / 2, roll.top() + roll.height() / 2);
        }));
        rig.await(
                "the comparison",
                () -> model.session.analysis().results().stream()
                        .anyMatch(result -> result.check().subject().equals("unit.roll")));
        List<CheckResult> results = rig.analysis().results();
        // 40 of its 1801 samples are 9° high and the rest 1°.
        assertThat(results.get(results.size() - 1).statistics().bias())
                .isCloseTo(degrees((40 * 9 + 1761) / 1801.0), within(degrees(0.01)));

        Path exported = Files.createDirectory(folder.resolve("exported"));
        rig.click("Report");
        rig.answerWith(exported);
        rig.click("#exportReport");
        rig.find("Open it");
        rig.click("#flipped");
        rig.click("Charts");
        rig.click("#copyStatistics");
        assertThat(rig.ask(() -> Clipboard.getSystemClipboard().getString()))
                .contains("unit.roll\treference.roll\tdeg\t1801\t"
                        + Decimals.fixed(
                                Math.toDegrees(results.get(results.size() - 1)
                                        .statistics()
                                        .bias()),
                                2));
        Path card = folder.resolve("cards/saved.toml");
        rig.answerWith(card);
        rig.click("File");
        rig.click("Save the card");
        rig.await("the card to be saved", () -> !model.session.unsaved.get());

        Run run = Run.sortie("analyze", card, "-o", folder.resolve("batch"));
        assertThat(run.status()).as(run.err()).isLessThan(2);
        assertThat(exported.resolve("tables/errors.csv"))
                .hasSameBinaryContentAs(folder.resolve("batch/tables/errors.csv"));
        assertThat(Analysis.run(Cards.read(card)).results())
                .extracting(CheckResult::statistics)
                .isEqualTo(results.stream().map(CheckResult::statistics).toList());
    }

    @Test
    void aTableWithNoClockIsExplainedOnceAndSavedAsAProfile() throws IOException {
        Path table =
                Files.writeString(folder.resolve("bench.csv"), "tilt,counts\n" + "0.5,7\n0.25,9\n0.75,8\n".repeat(10));
        rig.answerWith(table);
        rig.click("#open");

        rig.type("#rate", "10");
        rig.type("#channel-1", "roll");
        rig.click("#confirm");
        rig.find("Choose a unit of angle for 'tilt', or clear its channel.");
        rig.type("#unit-1", "rad");
        rig.click("#confirm");
        rig.await("the table", rig::isDrawn);

        assertThat(rig.analysis().series("flight.roll").valueAt(0.1)).isEqualTo(0.25);
        assertThat(Recordings.open(table, ReadOptions.defaults().withProfile(folder.resolve("bench.profile.toml")))
                        .series(Channels.ROLL)
                        .size())
                .isEqualTo(30);
    }

    @Test
    void aCardIsBuiltUpWithoutWritingToml() {
        rig.open(Flights.card(folder));

        rig.click("Early");
        rig.click("#addCheck");
        rig.act(() -> {
            ComboBox<?> kind = (ComboBox<?>) rig.robot.lookup("#setting-kind").query();
            kind.getSelectionModel().select(kind.getItems().indexOf("target"));
        });
        rig.type("#setting-channel", "truth.altitud");
        rig.type("#setting-target", "3300 ft");
        rig.type("#setting-tolerance", "50 ft");
        rig.click("#confirm");
        rig.await(
                "the complaint",
                () -> rig.robot.lookup("#problem").queryLabeled().getText().contains("no channel 'altitud'"));
        rig.type("#setting-channel", "truth.altitude");
        confirm();
        // 1000 m is 3280.84 ft.
        rig.find("-19.16");

        rig.click("#derive");
        rig.type("#setting-name", "gap");
        rig.type("#setting-formula", "unit.roll - truth.roll");
        confirm();
        assertThat(rig.analysis().series("derived.gap").valueAt(50)).isCloseTo(degrees(1), within(1e-5));

        rig.act(rig.charts()::requestFocus);
        rig.robot.push(KeyCode.N);
        rig.type("#setting-note", "light turbulence");
        confirm();
        rig.find("Note: light turbulence");

        rig.click("Estimators");
        rig.click("#add-estimator");
        confirm();
        assertThat(rig.analysis().card().checks()).extracting(Check::subject).contains("gps-bank.roll");

        rig.act(rig.charts()::requestFocus);
        rig.robot.push(KeyCode.SHORTCUT, KeyCode.Z);
        rig.await("the undo", () -> model.session.analysis().card().estimates().size() == 1);
    }

    private void confirm() {
        rig.click("#confirm");
        rig.await(
                "the dialog to close",
                () -> rig.robot.lookup("#confirm").queryAll().isEmpty());
    }

    private double rms(int row) {
        return rig.ask(() ->
                model.statistics.table.get().results().get(row).statistics().rms());
    }

    private Point2D onTimeline(double share) {
        Node timeline = rig.find("#timeline");
        return rig.ask(() -> timeline.localToScreen(
                share * timeline.getLayoutBounds().getWidth(),
                timeline.getLayoutBounds().getHeight() / 2));
    }

    private void drag(Point2D from, Point2D to) {
        rig.robot
                .moveTo(from)
                .press(MouseButton.PRIMARY)
                .moveTo(from.midpoint(to))
                .moveTo(to)
                .release(MouseButton.PRIMARY);
    }
}
