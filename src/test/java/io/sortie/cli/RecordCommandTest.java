package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.format.Recordings;
import io.sortie.link.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RecordCommandTest {
    private static final String HEADER = "time [s],roll [deg]\n";
    private static final int ROWS = 500;
    private static final String TABLE = IntStream.range(0, ROWS)
            .mapToObj(i -> i / 50.0 + "," + i % 30 + "\n")
            .collect(Collectors.joining("", HEADER, ""));

    @TempDir
    Path folder;

    @Test
    void afterKillNineTheCaptureOpensWithAllThatHadArrived() throws IOException {
        Process station = spawn("record", "tcp-listen://:0", "-o", "capture");
        try (Socket device = new Socket(InetAddress.getLoopbackAddress(), port())) {
            device.getOutputStream().write((TABLE + "10.0,2").getBytes(StandardCharsets.UTF_8));
            Await.until(
                    "the last bytes are written",
                    () -> read("capture/capture.bin").contains("10.0,2"));
            assertThat(station.destroyForcibly().onExit().join().exitValue()).isNotZero();
        } finally {
            station.destroyForcibly();
        }
        Run convert = Run.sortie("convert", folder.resolve("capture"), "-o", folder.resolve("out.csv"));

        assertThat(convert.status()).isZero();
        assertThat(convert.err()).contains("did not stop in good order");
        assertThat(read("out.csv")).isEqualTo(TABLE.replace(".0,", ","));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalStopsItCleanlyWithTheCardsVerdictAndTheMarksThatWereTyped() throws IOException {
        Files.writeString(folder.resolve("card.toml"), """
                [source.das]
                live = "tcp-listen://:0"
                [[check]]
                kind = "limits"
                channel = "das.roll"
                maximum = "20 deg"
                persist = 0.1
                """);
        Process station = spawn("record", "card.toml", "-o", "capture", "--keys");
        try {
            Path flight = Files.writeString(folder.resolve("flight.csv"), TABLE);
            assertThat(Run.sortie("play", flight, "--to", "tcp://127.0.0.1:" + port(), "--speed", "max")
                            .status())
                    .isZero();
            Await.until(
                    "the alarm is printed",
                    () -> read("log").contains("ALARM das.roll limits: 26 deg, where it should be at most 20 deg"));
            station.getOutputStream().write("n stick <shaker>\n".getBytes(StandardCharsets.UTF_8));
            station.getOutputStream().flush();
            Await.until(
                    "the note is taken, and a status shown",
                    () -> read("log").contains("noted") && read("log").contains(" MB"));
            station.toHandle().destroy();
            assertThat(station.onExit().join().exitValue()).isEqualTo(ExitStatus.CHECK_FAILED);
        } finally {
            station.destroyForcibly();
        }
        assertThat(read("log")).contains("das: " + TABLE.length() + " bytes, 500 rows, 0 bad", "fail");
        Recording capture = Recordings.open(folder.resolve("capture"));
        assertThat(capture.notes()).isEmpty();
        assertThat(capture.events()).extracting(Event::text).containsExactly("stick <shaker>");
    }

    @Test
    void aChannelOrALinkThatStayedSilentDoesNotStopTheDebrief() throws IOException {
        Files.writeString(folder.resolve("growing.csv"), TABLE);
        Path card = Files.writeString(folder.resolve("card.toml"), """
    [source.das]
    live = "tail:growing.csv"
    [source.dead]
    live = "tcp-listen://:0"
    [[check]]
    channel = "das.roll"
    target = 0
    [[check]]
    channel = "das.satellites"
    minimum = 6
    [[check]]
    channel = "dead.roll"
    target = 0
    [estimate.bank]
    estimator = "gps-bank"
    source = "dead"
    """);
        Run.sortie("record", card, "-o", folder.resolve("capture"), "--duration", 0.5);
        Run debrief = Run.sortie("analyze", folder.resolve("capture/card.toml"), "-o", folder.resolve("report"));
        assertThat(debrief.out())
                .as(debrief.err())
                .containsPattern("das.satellites .* no-data")
                .containsPattern("dead.roll .* no-data");
        assertThat(debrief.status()).isEqualTo(ExitStatus.CHECK_FAILED);
    }

    @Test
    void itStopsAfterItsDurationAndNeverRecordsOverACapture() throws IOException {
        Path growing = Files.writeString(folder.resolve("growing.csv"), TABLE);
        Path capture = folder.resolve("capture");
        assertThat(Run.sortie("record", "tail:" + growing, "-o", capture, "--duration", 0.3)
                        .status())
                .isZero();
        String recorded = read("capture/capture.bin");

        Run again = Run.sortie("record", "tail:" + growing, "-o", capture, "--duration", 0.3);
        assertThat(again.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(again.err()).contains("already holds a capture");
        assertThat(read("capture/capture.bin")).isEqualTo(recorded).contains(TABLE);
    }

    @Test
    void itDoesNotReplaceTheCardBesideIt() throws IOException {
        Path card = Files.writeString(folder.resolve("card.toml"), "[source.a]\nlive = \"udp://:0\"\n");
        assertThat(Run.sortie("record", card, "-o", folder, "--duration", 0.1).err())
                .contains("name a new folder");
        assertThat(card).content().endsWith("\"udp://:0\"\n");
    }

    @Test
    void badCallsSayWhatToDo() {
        assertThat(Run.sortie("record", "udp://:0").err()).contains("-o DIR");
        assertThat(Run.sortie("record", "flight.csv", "-o", folder).err()).contains("not a link", "tail:FILE");
        assertThat(Run.sortie("record", "udp://:0", "-o", folder, "--duration", 0)
                        .status())
                .isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(folder).isEmptyDirectory();
    }

    private Process spawn(String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private int port() {
        Await.until("it is recording", () -> read("log").contains("Recording into"));
        return Integer.parseInt(read("log").replaceFirst("(?s).*tcp-listen://127.0.0.1:(\\d+).*", "$1"));
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
