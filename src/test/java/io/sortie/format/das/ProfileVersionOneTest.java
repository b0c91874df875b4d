package io.sortie.format.das;

import static io.sortie.format.Decoding.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import io.sortie.format.text.Timestamps.DateOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two frozen profiles that release 0.1.0 accepts, which between them use every key. */
class ProfileVersionOneTest {
    private static final Path CLOCKED = Path.of("src/test/resources/io/sortie/format/das/version-1.toml");
    private static final Path STEADY = CLOCKED.resolveSibling("version-1-rate.toml");

    @TempDir
    Path folder;

    @Test
    void everyKeyHasItsValue() {
        Profile profile = Profile.read(CLOCKED);

        assertThat(profile.columns()).containsExactly("day", "tick", "Nz", "vane [deg]", "pos");
        assertThat(profile.mount()).hasToString("face-down");
        assertThat(profile.time())
                .isEqualTo(new Profile.Time(
                        "tick", Units.MILLISECOND, "day", DateOrder.MONTH_FIRST, null, CLOCKED + ":8"));
        assertThat(profile.channels())
                .extracting("channel", "column", "unit", "polynomial", "missing", "hold")
                .containsExactly(
                        tuple("accel_z", "Nz", Units.G, List.of(), List.of(), ""),
                        tuple("alpha", "4", null, List.of(1.0, 2.0, 0.5), List.of(-9999.0, 99.9), ""),
                        tuple("flap position", "pos", Units.of("%"), List.of(), List.of(), "slow"));
        assertThat(Profile.read(STEADY).time().rate()).isEqualTo(12.5);
    }

    @Test
    void everyKeyHasItsEffect() throws IOException {
        Recording table = open(CLOCKED, """
                01/02/2024,1000,1.0,2,7
                01/02/2024,1020,1.5,-9999,7
                01/02/2024,1040,2.0,4,8
                01/02/2024,1060,2.0,99.9,8
                """);
        double first = Instant.parse("2024-01-02T00:00:01Z").getEpochSecond();

        assertThat(shown(table, "accel_z")).containsExactly(-9.80665, -14.709975, -19.6133, -19.6133);
        assertThat(shown(table, "alpha")).containsExactly(7, 17);
        assertThat(table.series("flap position").times())
                .containsExactly(new double[] {first, first + 0.04}, within(1e-6));
        assertThat(open(STEADY, "roll [deg],pitch [deg]\n1,0\n2,0\n3,0\n")
                        .series("roll")
                        .times())
                .containsExactly(0, 0.08, 0.16);
    }

    @Test
    void itIsWrittenAsThatReleaseWroteIt() throws IOException {
        Path written = folder.resolve("written.toml");

        Profile.read(CLOCKED).write(written);
        assertThat(Files.readString(written)).isEqualTo("""
                version = 1
                columns = ["day", "tick", "Nz", "vane [deg]", "pos"]
                mount = "face-down"

                [time]
                column = "tick"
                unit = "ms"
                date = "day"
                date_order = "mdy"

                [channel.accel_z]
                column = "Nz"
                unit = "g"

                [channel.alpha]
                column = "4"
                polynomial = [1.0, 2.0, 0.5]
                missing = [-9999.0, 99.9]

                [channel."flap position"]
                column = "pos"
                unit = "%"
                hold = "slow"
                """);
        Profile.read(STEADY).write(written);
        assertThat(Files.readString(written)).isEqualTo("version = 1\n\n[time]\nrate = 12.5\n");
    }

    private Recording open(Path profile, String table) throws IOException {
        return Recordings.open(
                Files.writeString(folder.resolve("table.csv"), table),
                ReadOptions.defaults().withProfile(profile));
    }
}
