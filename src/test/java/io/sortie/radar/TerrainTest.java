package io.sortie.radar;

import static io.sortie.data.Channels.HEIGHT_AGL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.geometry.Geodetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerrainTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1201, 3601})
    void aSlopeIsInterpolatedAtEitherResolutionSouthAndWestToo(int side) throws IOException {
        Path tile = Flights.tile(folder, -34, -71, side, (lat, lon) -> 3600 * (lat + 34) - 7200 * (lon + 71));

        assertThat(tile).hasFileName("S34W071.hgt");
        assertThat(elevation(-33.12345, -70.98765)).isCloseTo(3600 * 0.87655 - 7200 * 0.01235, within(1e-6));
    }

    @Test
    void theGroundRunsOnAcrossAZippedNeighbourAndTheDateLine() throws IOException {
        Flights.tile(folder, 10, 179, 1201, (lat, lon) -> 1200 * (lon - 179));
        Path plain = Flights.tile(folder, 10, -180, 1201, (lat, lon) -> 1200 * (lon + 181));
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(folder.resolve("n10w180.SRTMGL3.hgt.zip")))) {
            zip.putNextEntry(new ZipEntry("__MACOSX/._N10W180.hgt"));
            zip.putNextEntry(new ZipEntry("tiles/N10W180.hgt"));
            Files.copy(plain, zip);
        }
        Files.delete(plain);

        Ground ground = Terrain.open(folder).below(Geodetic.ofDegrees(10.5, 179.99, 2000));

        // A degree of longitude at 10.5° is 109,468 m.
        assertThat(ground.depth(0, 0)).isCloseTo(2000 - 1188, within(1e-6));
        assertThat(ground.depth(0, 5473.4)).isCloseTo(2000 - 1248, within(0.01));
    }

    @Test
    void voidsAreFilledFromTheirNeighboursAndNoted() throws IOException {
        Flights.tile(
                folder,
                1,
                1,
                1201,
                (lat, lon) -> Math.max(Math.abs(lat - 1.5), Math.abs(lon - 1.5)) < 0.004
                        ? Double.NaN
                        : 2400 * (lat + lon - 2));
        Terrain terrain = Terrain.open(folder);

        assertThat(terrain.elevation(Geodetic.ofDegrees(1.5025, 1.5, 0))).isCloseTo(2406, within(0.5));
        assertThat(terrain.notes()).singleElement().asString().contains("81 void", "N01E001");
    }

    @Test
    void missingAndDamagedTilesAreNamed() throws IOException {
        Files.write(folder.resolve("N02E002.hgt"), new byte[1000]);
        Files.write(folder.resolve("N03E003.hgt.zip"), new byte[1000]);

        assertThatThrownBy(() -> elevation(-0.5, 7.5))
                .isInstanceOf(MissingTileException.class)
                .hasMessageContaining("S01E007.hgt");
        assertThatThrownBy(() -> elevation(2.5, 2.5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("N02E002.hgt", "1201");
        assertThatThrownBy(() -> elevation(3.5, 3.5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no .hgt file");
        assertThatThrownBy(() -> Terrain.open(folder.resolve("absent"))).hasMessageContaining("no such file");
    }

    @Test
    void theRealPyreneesTileHasItsSummitAndVoids() {
        Terrain terrain = Terrain.open(Needs.realData("terrain"));

        assertThat(terrain.elevation(Geodetic.ofDegrees(43 - 400 / 1200.0, 1 + 478 / 1200.0, 0)))
                .isCloseTo(3100, within(1e-3));
        assertThat(terrain.notes()).singleElement().asString().contains("7652 void");
    }

    @Test
    void syntheticHillsStayUnderTheFlightAndNeverReplaceATile() {
        Recording flight = Flights.weaving(60, 500);
        SyntheticHills hills = new SyntheticHills(flight, 2000, 1);
        hills.write(folder);

        Recording truth = new RadarSimulator(flight, Flights.settings("terrain=" + folder))
                .run()
                .truth();

        assertThat(Arrays.stream(truth.series(HEIGHT_AGL).values()).min().orElseThrow())
                .isBetween(170.0, 400.0);
        assertThatThrownBy(() -> hills.write(folder)).hasMessageContaining("already has tile N46E007");
    }

    private double elevation(double latitude, double longitude) {
        return Terrain.open(folder).elevation(Geodetic.ofDegrees(latitude, longitude, 0));
    }
}
