package io.sortie.ui.view;

import io.sortie.ui.WindowRig;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javafx.scene.input.KeyCombination;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The views in the real window, on the sample flights. */
class ViewsWindowTest {
    @TempDir
    private Path folder;

    @Test
    void aPoppedOutInstrumentClosesWithItsSortie() throws TimeoutException {
        try (WindowRig rig = new WindowRig(folder)) {
            rig.open(Path.of("sample-flights", "radar", "truth.csv"));
            rig.click("#hud-pop-out");
            javafx.scene.Node popped = rig.find("#hud-popped");
            Window window = rig.ask(() -> popped.getScene().getWindow());
            rig.act(() -> rig.stage()
                    .getScene()
                    .getAccelerators()
                    .get(KeyCombination.keyCombination("Shortcut+W"))
                    .run());
            rig.await("the instrument's window to close", () -> !window.isShowing());
        }
    }

    @Test
    void theTabsShowTheRadarSample() throws TimeoutException {
        try (WindowRig rig = new WindowRig(folder)) {
            rig.open(Path.of("sample-flights", "radar", "card.toml"));
            rig.click("Errors");
            awaitText(
                    rig,
                    "#histogram",
                    "n " + rig.analysis().results().get(0).statistics().n() + ",");
            rig.click("Spectrum");
            awaitText(rig, "#spectra", "windows of");
            rig.click("Radar");
            awaitText(rig, "#radar-layout", "Layout J4");
            awaitText(rig, "#radar-map", "simulated, beam 1");
        }
    }

    private static void awaitText(WindowRig rig, String id, String text) {
        javafx.scene.Node node = rig.find(id);
        rig.await(
                id + " to say " + text,
                () -> String.valueOf(node.getAccessibleText()).contains(text));
    }
}
