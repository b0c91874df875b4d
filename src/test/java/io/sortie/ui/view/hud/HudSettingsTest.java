package io.sortie.ui.view.hud;

import static java.lang.Math.toRadians;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.ui.view.hud.HudSettings.Mark;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixture was written by release 0.1.0, and is never edited. */
class HudSettingsTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/io/sortie/ui/version-1/hud.toml");

    @Test
    void version1OpensWhole() {
        assertWhole(HudSettings.read(VERSION_1));
    }

    @Test
    void version1SurvivesASave(@TempDir Path folder) {
        Path file = folder.resolve("hud.toml");

        HudSettings.read(VERSION_1).write(file);

        assertWhole(HudSettings.read(file));
    }

    private static void assertWhole(HudSettings read) {
        assertThat(read.mode()).isEqualTo(HudSettings.Mode.LANDING);
        assertThat(read.horizon()).isEqualTo(47.5);
        assertThat(read.angles())
                .containsOnly(
                        entry(Mark.CRUISE_BOTTOM, toRadians(-1)),
                        entry(Mark.CARSON_CRUISE, toRadians(5.5)),
                        entry(Mark.BEST_RANGE, toRadians(8.25)),
                        entry(Mark.BEST_ENDURANCE, toRadians(11)),
                        entry(Mark.CRUISE_TOP, toRadians(14)),
                        entry(Mark.LANDING_BOTTOM, toRadians(-13)),
                        entry(Mark.STALL_BELOW, toRadians(-9.5)),
                        entry(Mark.CAUTION_BELOW, toRadians(-7)),
                        entry(Mark.CAUTION_ABOVE, toRadians(12.5)),
                        entry(Mark.STALL_ABOVE, toRadians(16.125)),
                        entry(Mark.LANDING_TOP, toRadians(22)));
    }
}
