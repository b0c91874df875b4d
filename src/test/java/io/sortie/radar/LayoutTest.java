package io.sortie.radar;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.geometry.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"J4, 30 150 210 330", "J3, 30 150 330", "T4, 0 90 180 270", "T3, 0 90 270", "R5, 30 102 174 246 318"})
    void namedLayoutsHaveTheirAzimuths(String name, String azimuths) {
        Layout layout = Layout.named(name, degrees(40), degrees(30), degrees(10));

        assertThat(layout.beams().stream().map(beam -> Decimals.plain(Math.toDegrees(beam.azimuth()))))
                .containsExactly(azimuths.split(" "));
    }

    @Test
    void aFileGivesEachBeamItsAnglesApertureAndPosition() throws IOException {
        Layout layout = read("""
                version = 1
                [[beam]]
                depression = 50
                azimuth = 0
                position = [2, "-10 ft", 0.5]
                [[beam]]
                depression = "1 rad"
                azimuth = 120
                aperture = 4
                [[beam]]
                depression = 90
                azimuth = 0
                """);

        assertThat(layout.beams())
                .containsExactly(
                        new Beam(degrees(50), 0, degrees(10), new Vector3(2, -3.048, 0.5)),
                        new Beam(1, degrees(120), degrees(4), Vector3.ZERO),
                        new Beam(degrees(90), 0, degrees(10), Vector3.ZERO));
    }

    @Test
    void aVersion1FileOpensWhole() {
        Layout layout = Layout.read(Path.of("src/test/resources/io/sortie/radar/version-1.toml"), degrees(12));

        assertThat(layout.beams())
                .containsExactly(
                        new Beam(degrees(55), degrees(10), degrees(6), new Vector3(2.1, -0.3, 0.4)),
                        new Beam(1, degrees(115), 0, Vector3.ZERO),
                        new Beam(degrees(60), degrees(-115), degrees(12), new Vector3(-3.048, 0, 0.3048)));
    }

    @ParameterizedTest
    @CsvSource({"40, 0, one plane", "40, 90, one plane", "90, 45, one plane", "4, 45, below the horizon"})
    void aLayoutThatCannotObserveIsRefusedWithTheReason(double depression, double azimuth, String reason) {
        assertThatThrownBy(() -> Layout.named("J4", degrees(depression), degrees(azimuth), degrees(10)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("layout J4")
                .hasMessageContaining(reason);
    }

    @Test
    void beamsAllForeAndAftNameTheBlindAxis() {
        assertThatThrownBy(() -> Layout.named("J4", degrees(40), 0, 0))
                .hasMessageMatching(".*\\(0.00, -?1.00, 0.00\\).*");
    }

    @Test
    void mistakesInAFileGiveTheLine() {
        assertThatThrownBy(() -> read("[[beam]]\ndepression = 40\nazimuth = 0\n"))
                .hasMessageContaining("three beams");
        assertThatThrownBy(() -> read("[[beam]]\ndepression = 140\nazimuth = 0\n"))
                .hasMessageContaining(":2: depression must be");
        assertThatThrownBy(() -> read("[[beam]]\ndepression = 40\nazimth = 0\n"))
                .hasMessageContainingAll(":3:", "azimuth");
        assertThatThrownBy(() -> read("[[beam]]\nposition = [1, 2]\n")).hasMessageContaining(":2: a position is");
        assertThatThrownBy(() -> read("version = 2\n")).hasMessageContaining("upgrade");
    }

    private Layout read(String text) throws IOException {
        return Layout.read(Files.writeString(folder.resolve("layout.toml"), text), degrees(10));
    }
}
