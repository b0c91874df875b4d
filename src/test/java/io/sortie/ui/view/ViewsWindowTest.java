package io.sortie.ui.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.ui.WindowRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCombination;
import javafx.scene.shape.Circle;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.robot.Motion;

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
            awaitText(rig, "#coherence", "in which both have data");
            rig.click("Radar");
            awaitText(rig, "#radar-layout", "Layout J4");
            awaitText(rig, "#radar-map", "simulated, beam 1");
        }
    }

    @Test
    void aClickOnTheCrossPlotMovesTheCursorThere() throws IOException, TimeoutException {
        // The outlier is in the middle of both axes, and the rest in two corners.
        Files.writeString(
                folder.resolve("flight.csv"),
                "time [s],ias [kt],accel_z [g]\n0,50,-2\n1,50,-2\n2,50,-2\n3,100,0\n4,150,2\n5,150,2\n");
        try (WindowRig rig = new WindowRig(folder)) {
            rig.open(Files.writeString(folder.resolve("card.toml"), "[source.das]\nfile = 'flight.csv'\n"));
            rig.click("Cross-plot");
            awaitText(rig, "#cross-plot", "n 6.");
            Circle ring = (Circle) rig.find(".graph-cursor");
            Point2D first = rig.ask(() -> ring.localToScreen(ring.getCenterX(), ring.getCenterY()));
            rig.moveCursor(5);
            rig.await(
                    "the ring to follow",
                    () -> ring.localToScreen(ring.getCenterX(), 0).getX() > first.getX() + 100);
            Point2D last = rig.ask(() -> ring.localToScreen(ring.getCenterX(), ring.getCenterY()));
            rig.robot.clickOn(first.midpoint(last), Motion.DIRECT);
            rig.find("100 kt, 0 g at 3.00 s");
            assertThat(rig.cursor()).isEqualTo(3);
        }
    }

    private static void awaitText(WindowRig rig, String id, String text) {
        javafx.scene.Node node = rig.find(id);
        rig.await(
                id + " to say " + text,
                () -> String.valueOf(node.getAccessibleText()).contains(text));
    }
}
