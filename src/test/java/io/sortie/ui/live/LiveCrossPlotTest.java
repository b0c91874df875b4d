package io.sortie.ui.live;

import io.sortie.card.Check;
import io.sortie.ui.WindowRig;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveCrossPlotTest {
    @TempDir
    Path folder;

    @Test
    void itGrowsWithTheRunShowsALimitBeingBrokenAndSaysWhenItIsNotLive() throws TimeoutException {
        try (WindowRig rig = new WindowRig(folder);
                Aircraft aircraft = new Aircraft(folder)) {
            aircraft.session.change(card -> card.with(
                    Check.of(Check.Kind.LIMITS).with(Check.CHANNEL, "das.pitch").with(Check.MAXIMUM, "30 deg")));
            rig.act(() -> rig.live().attach(aircraft.session));
            rig.find(".light.live");
            rig.click("Cross-plot");
            Node plot = rig.find("#cross-plot");
            rig.await(
                    "samples inside the limit",
                    () -> String.valueOf(plot.getAccessibleText()).matches(".*: n \\d+\\."));
            rig.find(".graph-cursor");
            aircraft.errorDegrees = 60;
            rig.await("samples beyond it", () -> plot.getAccessibleText().contains("out of limits"));
            rig.robot.push(KeyCode.HOME);
            rig.find("#cross-not-live");
        }
    }
}
