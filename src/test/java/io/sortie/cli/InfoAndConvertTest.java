package io.sortie.cli;

import static io.sortie.data.Channels.ACCEL_Z;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sortie.data.Progress;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoAndConvertTest {
    @TempDir
    Path folder;

    @Test
    void infoShowsTheSpanChannelsAndNotes() throws IOException {
        Run run = Run.sortie("info", table());
        assertThat(run.status()).isZero();
        assertThat(run.out().replaceAll(" +", " "))
                .contains(
                        "format csv",
                        "start 2023-11-14 22:13:20 UTC",
                        "duration 1 s",
                        "ias kt 3 2 90 100",
                        "skipped: row with the wrong number of cells (line 4)");
    }

    @Test
    void infoAsJsonIsInCanonicalUnits() throws IOException {
        List<String> fields = new ArrayList<>();
        try (JsonParser json = new JsonFactory()
                .createParser(Run.sortie("info", table(), "--json").out())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    fields.add(json.currentName() + "=" + json.getText());
                }
            }
        }
        assertThat(fields)
                .containsSubsequence(
                        "format=csv",
                        "clock=utc",
                        "start=1700000000",
                        "end=1700000001",
                        "name=ias",
                        "unit=m/s",
                        "samples=3",
                        "rate=2",
                        "min=46.3",
                        "kind=skipped",
                        "count=1");
    }

    @Test
    void infoWritesAStarterProfileButNeverOverOne() throws IOException {
        Path profile = folder.resolve("das.toml");
        assertThat(Run.sortie("info", table(), "--write-profile", profile).status())
                .isZero();
        assertThat(profile).content().contains("version = 1", "[channel.ias]");
        assertThat(Run.sortie("info", table(), "--write-profile", profile).status())
                .isEqualTo(2);
    }

    @Test
    void convertTimesAndMountsAFile() throws IOException {
        Path input = Files.writeString(folder.resolve("imu.txt"), "ax [g];ay [g];az [g]\n0;0;1\n0;0;1\n");
        Path output = folder.resolve("out.csv");
        assertThat(Run.sortie("convert", input, "--rate", 4, "--mount", "180,0,0", "-o", output)
                        .status())
                .isZero();
        Series down = Recordings.open(output).series(ACCEL_Z);
        assertThat(down.times()).containsExactly(0, 0.25);
        assertThat(down.value(0)).isCloseTo(-9.80665, within(1e-9));
    }

    @Test
    void convertNeverOverwritesItsInput() throws IOException {
        Path table = table();
        String before = Files.readString(table);
        assertThat(Run.sortie("convert", table, "-o", table).status()).isEqualTo(2);
        assertThat(Run.sortie("convert", folder, "-o", table).status()).isEqualTo(2);
        assertThat(table).hasContent(before);
    }

    @Test
    void aBadFileIsOneLineAndLeavesNoOutput() throws IOException {
        Run run = Run.sortie("convert", Files.createFile(folder.resolve("empty.csv")), "-o", folder.resolve("out.csv"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("empty.csv: the file is empty");
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }

    @Test
    void runningOutOfMemoryIsOneLine() throws IOException, InterruptedException {
        Path wide = folder.resolve("wide.csv");
        String cells = ",1".repeat(200) + "\n";
        Files.writeString(
                wide,
                IntStream.range(0, 40_000)
                        .mapToObj(row -> row + cells)
                        .collect(Collectors.joining("", "time [s]" + ",x".repeat(200) + "\n", "")));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "info",
                        wide.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(said.lines().filter(line -> !line.startsWith("reading") && !line.startsWith("Picked up")))
                .singleElement()
                .asString()
                .contains("out of memory");
    }

    @Test
    void onlyALongReadShowsProgress() {
        StringWriter err = new StringWriter();
        long[] now = {0};
        Progress progress = new ProgressLines(new PrintWriter(err), () -> now[0]);
        for (int second = 0; second < 4; second++) {
            now[0] = second * 1_000_000_000L;
            progress.report("reading big.csv", second / 4.0);
        }
        assertThat(err.toString().lines()).containsExactly("reading big.csv: 50 %");
    }

    private Path table() throws IOException {
        return Files.writeString(
                folder.resolve("flight.csv"),
                "time [s],ias [kt]\n1700000000,90\n1700000000.5,95\n17,1,2\n1700000001,100\n");
    }
}
