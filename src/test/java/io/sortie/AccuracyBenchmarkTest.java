package io.sortie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyBenchmarkTest {
    private static final String COMMANDS = """
            ```sh
            sortie convert $DATA/$FILE.csv -o estimate.csv
            sortie compare $DATA/truth.csv estimate.csv --channel roll $OPTIONS --json
            ```

            | `$FILE` | RMS | Bias from 2 s | Sigma |
            |---|---|---|---|
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeRecordings() throws IOException {
        Files.writeString(folder.resolve("truth.csv"), "time [s],roll [deg]\n0,0\n1,0\n2,0\n3,0\n");
        String header = "time [s],roll [deg],roll_sigma [deg]\n";
        Files.writeString(folder.resolve("low.csv"), header + "0,1,9\n1,1,9\n2,-7,1\n3,-7,7\n");
        Files.writeString(folder.resolve("late.csv"), header + "2,3,2\n3,3,2\n");
    }

    @Test
    void eachCellIsWhatTheCommandsGiveForItsRow() {
        String page = new AccuracyBenchmark(folder, folder).fill(COMMANDS + """
                | `low` | {roll.rms} | {roll.bias:1 OPTIONS=--from=2} | {roll.sigma:0} |
                | `late` |
                """);

        assertThat(page).startsWith(COMMANDS + "| `low` | 5.00 | −7.0 | 7 |\n");
        assertThat(page).containsPattern("\\| `late` \\| 3.00 over \\d\\d % \\| 3.0 \\| 2 \\|\n$");
    }

    @Test
    void aFigureThatCannotBeMeasuredStopsThePage() {
        AccuracyBenchmark benchmark = new AccuracyBenchmark(folder, folder);

        assertThatThrownBy(() -> benchmark.fill(COMMANDS + "| `absent` | {roll.rms} |"))
                .hasMessageContaining("absent.csv");
        assertThatThrownBy(() -> benchmark.fill(COMMANDS + "| `low` | {pitch.rms} |"))
                .hasMessageContaining("{pitch.rms}");
    }
}
