package io.sortie.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Source;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.format.OutputFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must be in sight in the real window without being looked for. */
class LegibilityTest {
    @TempDir
    Path folder;

    private WindowRig rig;

    @BeforeEach
    void openTheWindow() throws Exception {
        rig = new WindowRig(folder);
    }

    @AfterEach
    void closeTheWindow() {
        rig.close();
    }

    @Test
    void aWarningStaysUntilItsCauseIsGone() {
        Recording unit = roll("unit", 100);
        rig.show(against(List.of(unit.withNotes(List.of(Note.warning("its gyro is stuck"))))));
        Node strip = rig.find("Warning for unit: its gyro is stuck");

        rig.show(against(List.of(unit.withNotes(List.of(Note.assumed("degrees"))))));
        rig.await("the warning to go", () -> !strip.isVisible());
    }

    @Test
    void scantCoverageIsMarkedAndOutlivesAZoom() {
        rig.show(against(List.of(roll("unit", 20))));
        rig.find(".caution");

        rig.find("unit.roll: the data cover only 20.0 % of the sortie, from 0.0 to 20.0 s");

        rig.act(() -> rig.model().viewport.show(new Span(10, 90)));
        rig.find("unit.roll: the data cover only 12.5 % of the point, from 10.0 to 20.0 s; "
                + "over the whole sortie, the data cover only 20.0 % of the sortie, from 0.0 to 20.0 s");
    }

    @Test
    void aCrowdedKeyTakesMoreRowsAndCutsNoName() {
        rig.show(against(Stream.of("ins", "tilt", "complementary", "force_balance", "left_wing_unit", "tail_unit")
                .map(name -> roll(name, 100))
                .toList()));
        rig.act(() -> rig.model().viewport.secondCursor.set(50));

        Node key = rig.find(".plot-key");
        rig.await("room for the key", () -> key.getLayoutBounds().getHeight() > 30 && key.getLayoutY() >= 0);
        rig.await(
                "whole names",
                () -> key.lookupAll(".text").stream()
                        .map(text -> ((javafx.scene.text.Text) text).getText())
                        .toList()
                        .containsAll(List.of("truth", "ins", "complementary", "left_wing_unit", "tail_unit")));
    }

    private static Recording roll(String name, double end) {
        return Recording.of(name, Signals.sampled(Channels.ROLL, 0, end, 10, Flights::bank));
    }

    private Analysis against(List<Recording> units) {
        Map<String, Recording> recordings = new LinkedHashMap<>(Map.of("truth", roll("truth", 100)));
        StringBuilder card = new StringBuilder("[source.truth]\nfile = 'truth.csv'\n");
        for (Recording unit : units) {
            recordings.put(unit.name(), unit);
            card.append("[source.NAME]\nfile = 'NAME.csv'\n[[check]]\ntruth = 'truth.roll'\nestimate = 'NAME.roll'\n"
                    .replace("NAME", unit.name()));
        }
        Path file = folder.resolve("card.toml");
        OutputFile.write(file, card.toString());
        return Analysis.of(Cards.read(file), recordings);
    }

    @Test
    void aMaximumTypedBesideKnotsIsInKnots() {
        Recording flight =
                Recording.of("truth", Signals.sampled(Channels.IAS, 0, 100, 10, time -> Units.knots(90 + time / 5)));
        rig.show(Analysis.of(Card.titled("Speed").with(Source.named("truth")), Map.of("truth", flight)));

        rig.click("#addCheck");
        Node kind = rig.find("#setting-kind");
        rig.act(() -> ((ComboBox<?>) kind).getSelectionModel().select(Check.Kind.LIMITS.ordinal()));
        rig.type("#setting-maximum", "100");
        rig.type("#setting-channel", "truth.ias");
        rig.find("100 kt");
        rig.click("Add");

        rig.await("the check", () -> !rig.model().session.results().isEmpty());
        assertThat(rig.analysis().results().get(0).statistics().max()).isCloseTo(Units.knots(10), within(1e-9));
    }
}
