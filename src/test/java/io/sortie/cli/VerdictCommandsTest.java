package io.sortie.cli;

import static io.sortie.Signals.sampled;
import static io.sortie.cli.Run.sortie;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.MadeCards;
import io.sortie.data.Recording;
import io.sortie.format.OutputFile;
import io.sortie.format.csv.CsvFormat;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictCommandsTest {
    @TempDir
    Path folder;

    private Path roll(String name, double end, DoubleUnaryOperator function) {
        CsvFormat.write(Recording.of(name, sampled(ROLL, 0, end, 10, function)), folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void thinEvidenceExitsWithOneUnlessLessIsAskedFor() {
        Path truth = roll("truth.csv", 100, MadeCards::swing);
        Path brief = roll("brief.csv", 20, MadeCards::swing);

        Run run = sortie("compare", truth, brief, "--channel", "roll=1", "--when", "truth.roll > -90", "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "\"verdict\" : \"no-data\"", "\"time_coverage\" : 20.0", "\"when\" : \"truth.roll > -90 deg\"");
        assertThat(sortie("compare", truth, brief, "--channel", "roll=1", "--coverage", 20)
                        .status())
                .isZero();
        assertThat(sortie("compare", truth, brief, "--channel", "roll=1", "--coverage", 0.2)
                        .err())
                .contains("'coverage' is a percentage");
    }

    @Test
    void whatACardStatesComesBeforeTheOption() {
        roll("truth.csv", 100, MadeCards::swing);
        roll("brief.csv", 20, MadeCards::swing);
        String check = "[[check]]; channel = 'b.roll'; maximum = 45; ";
        OutputFile.write(
                folder.resolve("card.toml"),
                ("[source.a]; file = 'truth.csv'; [source.b]; file = 'brief.csv'; " + check + check + "coverage = 30")
                        .replace("; ", "\n"));

        assertThat(sortie("analyze", folder.resolve("card.toml"), "--coverage", 0, "-o", folder.resolve("report"))
                        .out())
                .contains("2 checks: 1 pass, 1 no-data.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mat", "a.XLSX", "a.csv.gz"})
    void csvIsNeverWrittenUnderAnotherFormatsName(String name) {
        Run run = sortie("convert", roll("in.csv", 1, time -> 0), "-o", folder.resolve(name));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("this would be CSV text");
        assertThat(folder.resolve(name)).doesNotExist();
    }
}
