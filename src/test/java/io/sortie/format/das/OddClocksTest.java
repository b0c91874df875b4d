package io.sortie.format.das;

import static io.sortie.format.Decoding.notes;
import static io.sortie.format.das.Tables.cells;
import static io.sortie.format.das.Tables.read;
import static io.sortie.format.das.Tables.rows;
import static io.sortie.format.das.Tables.utc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.Recording;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddClocksTest {
    @TempDir
    Path folder;

    private Recording open(String text) throws IOException {
        return Recordings.open(Files.writeString(folder.resolve("table.txt"), text));
    }

    @ParameterizedTest
    @CsvSource({
        "Time (s),Time (s),10,true",
        "Time (s),Time (s),1,false",
        "Time (s),GPS time (s),10,true",
        "Time (s),GPS time (ms),1000,false",
        "time,t_gps,4,true",
        "time,uptime,10000,false",
        "time,distance,4,false"
    })
    void aSecondClockAtAnotherPaceIsAWarning(String first, String second, int pace, boolean warns) {
        Recording log = read(first + ",roll," + second + ",pitch\n" + rows(20, row -> row + ",1," + pace * row + ",2"));
        assertThat(notes(log).contains("warning: column 3")).isEqualTo(warns);
    }

    @Test
    void ticksUnderADevicesOwnNameAreAWarningEvenBesideGyros() {
        String rows = rows(20, row -> 250 * row + ",0.1");
        assertThat(notes(read("SampleTimeFine,Gyr_X\n" + rows))).contains("warning: time column 'SampleTimeFine'");
        assertThat(notes(read("time,Gyr_X\n" + rows))).doesNotContain("warning");
    }

    @Test
    void fractionsOfADayAreATimeOfDay() {
        Recording log = read("Time,roll\n" + rows(3, row -> cells("%.12f,1", 0.25 + 5.0 * row / 86_400)));
        assertThat(log.series("roll").times()).containsExactly(21_600, 21_605, 21_610);
        assertThat(notes(log)).contains("warning: time column 'Time'");
        Recording fast = read("Time,roll\n" + rows(3, row -> cells("%.4f,1", row / 1e4)));
        assertThat(fast.series("roll").times()).containsExactly(0, 0.0001, 0.0002);
    }

    @Test
    void aDateThatIsWrittenOnceHoldsUntilMidnight() {
        Recording log = read("Date,Time,roll\n2021-02-28,23:59:58,1\n,23:59:59,2\n,00:00:00,3\n,00:00:01,4\n");
        double midnight = utc("2021-03-01T00:00:00Z");
        assertThat(log.series("roll").times()).containsExactly(midnight - 2, midnight - 1, midnight, midnight + 1);
    }

    @Test
    void losingMostRowsIsAWarning() throws IOException {
        assertThat(notes(open("time [s],roll\n" + rows(20, row -> (row < 8 ? row : "") + ",1"))))
                .contains("warning: more was skipped than read: 12 times a row with no readable time, against 8");
        assertThat(notes(open("time [s],roll\n" + rows(20, row -> (row < 12 ? row : "") + ",1"))))
                .doesNotContain("warning");
    }

    @Test
    void channelsInRowsAreRefusedWhateverTheRate() {
        String table = "Time (s),0,0.5,1,1.5\nRoll (deg),3,4,5,6\nPitch (deg),1,1,2,2\n";
        assertThatThrownBy(() -> read(table)).hasMessageContaining("transpose").hasMessageNotContaining("--rate");
        assertThatThrownBy(() -> read(table, ReadOptions.defaults().withRate(2)))
                .hasMessageContaining("transpose");
    }

    @Test
    void labelledNumbersAreRefusedWithTheWayOut() {
        assertThatThrownBy(() -> open(rows(9, row -> "Vane=" + row + " Stick=2.5")))
                .hasMessageContaining("write the names once");
    }

    @Test
    void aChannelIsNotJoinedAcrossTwoClocks() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time [s],roll [deg]\n1600000000,1\n1600000001,2\n");
        Files.writeString(folder.resolve("b.csv"), "time [s],roll [deg]\n10,3\n20,4\n");
        Files.writeString(folder.resolve("c.csv"), "time [s],roll [deg]\n1600000002,5\n1600000003,6\n");
        Recording both = Recordings.open(folder);
        assertThat(both.series("roll").times())
                .containsExactly(1_600_000_000, 1_600_000_001, 1_600_000_002, 1_600_000_003);
        assertThat(both.series("roll_2").times()).containsExactly(10, 20);
    }
}
