package io.sortie.ui.model;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.PlotSpec;
import io.sortie.chart.Theme;
import io.sortie.data.UnitSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixture was written by release 0.1.0, and is never edited. */
class PreferencesTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/io/sortie/ui/version-1/window.toml");

    @Test
    void version1OpensWhole() {
        assertWhole(new Preferences(VERSION_1));
    }

    @Test
    void version1SurvivesASave(@TempDir Path folder) throws IOException {
        Path file = Files.copy(VERSION_1, folder.resolve("window.toml"));
        Preferences read = new Preferences(file);
        Files.delete(file);

        read.save();

        assertWhole(new Preferences(file));
        assertThat(file).hasSameTextualContentAs(VERSION_1);
    }

    private static void assertWhole(Preferences read) {
        Path card = Path.of("/flights/steep-turns.toml");
        Path table = Path.of("/flights/sortie 7/\"left\" vane.csv");
        Path capture = Path.of("/flights/captures/2031-05-02-091500Z");
        assertThat(read.trouble()).isEmpty();
        assertThat(read.theme.get()).isEqualTo(Theme.LIGHT);
        assertThat(read.units.get()).isEqualTo(UnitSystem.SI);
        assertThat(read.utc.get()).isTrue();
        assertThat(read.layout)
                .containsOnly(
                        entry("x", -12.0),
                        entry("y", 34.0),
                        entry("width", 1420.0),
                        entry("height", 880.0),
                        entry("maximized", 1.0),
                        entry("side panel", 301.5),
                        entry("instruments", 288.0),
                        entry("points", 215.0),
                        entry("statistics", 176.0),
                        entry("folded side panel", 0.0),
                        entry("folded instruments", 1.0),
                        entry("folded points", 0.0),
                        entry("folded statistics", 0.0),
                        entry("folded HUD", 1.0),
                        entry("folded Attitude", 0.0),
                        entry("folded Ground track", 0.0),
                        entry("folded Head and airframe", 1.0));
        assertThat(read.recent).containsExactly(card, table, capture);
        assertThat(read.panesOf(card))
                .containsExactly(
                        new PlotSpec(
                                "error truth.roll",
                                List.of("phone.roll", "das.roll"),
                                List.of("gps.roll"),
                                -0.75,
                                1.0471975511965976),
                        new PlotSpec("target truth.altitude 3300 ft", List.of(), List.of(), Double.NaN, Double.NaN),
                        new PlotSpec("", List.of("truth.accel_z"), List.of(), -2.5e-4, 1.25e7));
        assertThat(read.panesOf(table))
                .containsExactly(new PlotSpec("", List.of("flight.alpha"), List.of(), Double.NaN, Double.NaN));
        assertThat(read.panesOf(capture)).isEmpty();
    }
}
