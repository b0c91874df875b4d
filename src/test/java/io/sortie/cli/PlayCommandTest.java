package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlayCommandTest {
    private static final String TABLE = "time [s],roll [deg],ias [kt]\r\n0,10,100\r\n1,12,100\r\n2,14,100\r\n";

    @TempDir
    Path folder;

    @Test
    void aFileGoesByteForByteAndNoFasterThanAsked() throws IOException {
        long began = System.nanoTime();
        assertThat(play("--speed", "4").status()).isZero();
        assertThat(System.nanoTime() - began).isGreaterThanOrEqualTo(500_000_000L);
        assertThat(Files.readString(folder.resolve("out"))).isEqualTo(TABLE);
    }

    @Test
    void itFeedsAHudFromAFile() throws IOException {
        assertThat(play("--as", "hud", "--speed", "max").status()).isZero();
        assertThat(Files.readAllLines(folder.resolve("out")))
                .hasSize(101)
                .contains("START_DATA:100.000;NaN;11.000;NaN;NaN;NaN;NaN;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nmea/airborne.nmea", "novatel/propak6-turning.bin", "garmin/g3x-turns.csv"})
    void aRealRecordingGoesByteForByte(String name) {
        Path file = Needs.realData(name);
        assertThat(Run.sortie("play", file, "--to", "tail:" + folder.resolve("out"), "--speed", "max")
                        .status())
                .isZero();
        assertThat(folder.resolve("out")).hasSameBinaryContentAs(file);
    }

    @Test
    void itSaysWhatItCannotDo() throws IOException {
        assertThat(play("--as", "garmin").err()).contains("cannot write it", "nmea");
        assertThat(play("--speed", "0").status()).isEqualTo(ExitStatus.BAD_INPUT);
        Run nobody = Run.sortie(
                "play", folder.resolve("flight.csv"), "--to", "serial:" + folder.resolve("none"), "--wait", 0);
        assertThat(nobody.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(nobody.err()).contains("is it plugged in");
    }

    private Run play(String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("flight.csv"), TABLE);
        return Run.sortie(
                Stream.concat(Stream.of("play", file, "--to", "tail:" + folder.resolve("out")), Stream.of(options))
                        .toArray());
    }
}
