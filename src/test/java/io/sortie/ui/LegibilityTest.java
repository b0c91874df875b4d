package io.sortie.ui;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.OutputFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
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
        // 201 of the truth's 1001 samples
        rig.find("unit.roll: there is an estimate for only 20.1 % of the time");

        rig.act(() -> rig.model().viewport.show(new Span(10, 90)));
        rig.find("unit.roll: over the whole sortie, there is an estimate for only 20.1 % of the time");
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
}
