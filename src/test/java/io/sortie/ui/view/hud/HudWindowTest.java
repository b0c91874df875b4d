package io.sortie.ui.view.hud;

import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.data.Recording;
import io.sortie.ui.WindowRig;
import io.sortie.ui.view.States;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HUD in the real window. */
class HudWindowTest {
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
}
