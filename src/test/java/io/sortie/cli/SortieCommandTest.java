package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SortieCommandTest {
    @TempDir
    Path folder;

    @Test
    void withNoDisplayItNamesTheCommandThatWorksWithout() throws IOException {
        Path file = Files.writeString(folder.resolve("flight.csv"), "time [s],roll [deg]\n0,1\n1,2\n");

        Run run = Run.sortie(file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("no display", "sortie analyze " + file);
    }

    @Test
    void aBadFileIsOneLineThatNamesIt() throws IOException {
        for (Path file : List.of(
                folder.resolve("missing.csv"),
                Files.createFile(folder.resolve("empty.csv")),
                Files.write(folder.resolve("noise.bin"), new byte[] {1, 0, -3, 7, 0, 9}),
                Files.writeString(folder.resolve("card.toml"), "title = "))) {
            Run run = Run.sortie(file);

            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).hasLineCount(1).startsWith("sortie: " + file + ":");
        }
    }

    @Test
    void aMistypedCommandIsNotTakenForAFile() {
        assertThat(Run.sortie("convrt", "flight.csv").err()).hasLineCount(1).contains("no such command", "convert");
    }

    @Test
    void nothingOfJavaFxIsNeededUntilAWindowOpens() throws Exception {
        Path file = Files.writeString(folder.resolve("flight.csv"), "time [s],roll [deg]\n0,1\n1,2\n");
        String withoutJavaFx = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(javafx|atlantafx|monocle)[^/\\\\]*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));

        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dmonocle.platform=Headless",
                        "-cp",
                        withoutJavaFx,
                        Main.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("no display");
        assertThat(process.waitFor()).isEqualTo(2);
    }
}
