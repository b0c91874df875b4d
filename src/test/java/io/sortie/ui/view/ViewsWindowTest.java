package io.sortie.ui.view;

import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.data.Recording;
import io.sortie.ui.WindowRig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCombination;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The views in the real window, on the sample flights. */
class ViewsWindowTest {
    @TempDir
    private Path folder;

    @Test
    void theHudKeepsItsCalibrationAndRefusesAnglesOutOfOrder() throws TimeoutException {
        Path file = folder.resolve("hud.toml");
        try (WindowRig rig = new WindowRig(folder)) {
            rig.show(level());
            choose(rig, "Landing");
            choose(rig, "Horizon and α gauge…");
            rig.type("#hud-horizon", "47");
            rig.type("#hud-stall-above", "3");
            javafx.scene.Node ok = rig.find("OK");
            rig.await("OK to be withheld", ok::isDisabled);
            rig.type("#hud-stall-above", "18");
            rig.click("OK");
            rig.await(
                    "the settings to be saved",
                    () -> Files.exists(file) && HudSettings.read(file).horizon() == 47);
        }
        assertThat(HudSettings.read(file).mode()).isEqualTo(HudSettings.Mode.LANDING);
        assertThat(HudSettings.read(file).angle(HudSettings.Mark.STALL_ABOVE)).isEqualTo(Math.toRadians(18));
        try (WindowRig rig = new WindowRig(folder)) {
            rig.show(level());
            choose(rig, "Horizon and α gauge…");
            TextField horizon = (TextField) rig.find("#hud-horizon");
            assertThat(rig.<String>ask(horizon::getText)).isEqualTo("47");
            rig.click("Cancel");
        }
    }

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

    private static Analysis level() {
        return States.analysis(
                Card.titled("Level"), Recording.of("flight", States.steady(ROLL, 0), States.steady(PITCH, 2)));
    }

    private static void choose(WindowRig rig, String text) {
        MenuButton menu = (MenuButton) rig.find("#hud-menu");
        rig.act(() -> {
            menu.show();
            menu.hide();
            menu.getItems().stream()
                    .filter(item -> text.equals(item.getText()))
                    .findFirst()
                    .orElseThrow()
                    .fire();
        });
    }

    private static void awaitText(WindowRig rig, String id, String text) {
        javafx.scene.Node node = rig.find(id);
        rig.await(
                id + " to say " + text,
                () -> String.valueOf(node.getAccessibleText()).contains(text));
    }
}
