package io.sortie.format.das;

import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.shown;
import static io.sortie.format.das.Tables.cells;
import static io.sortie.format.das.Tables.north;
import static io.sortie.format.das.Tables.read;
import static io.sortie.format.das.Tables.rows;
import static io.sortie.format.das.Tables.utc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Recording;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is guessed of a table that no profile describes, and how the data check it. */
class GuessesTest {
    @ParameterizedTest
    @ValueSource(strings = {"NaN,NaN", ",", "\"\",\"\"", "NaN,", "3", "3,3,3,3"})
    void aLostRowKeepsItsTurnWhereRowsAreTimedByARate(String lost) {
        // It is lost both among the rows that settle the layout and after them.
        Recording log = Tables.read(
                "roll [deg],pitch [deg]\n" + rows(300, row -> row == 7 || row == 250 ? lost + "\n" : row + ",1"),
                ReadOptions.defaults().withRate(1));

        assertThat(log.series("roll").size()).isEqualTo(298);
        assertThat(log.series("roll").time(7)).isEqualTo(8);
        assertThat(log.series("roll").span().end()).isEqualTo(299);
    }

    @Test
    void emptyRowsUnderTheHeaderKeepTheirTurnsToo() {
        Recording log = Tables.read(
                "Flight 4,\n,\nroll [deg],pitch [deg]\n,\nNaN,NaN\n,\n4,4\n5,5\n",
                ReadOptions.defaults().withRate(1));

        assertThat(log.series("roll").times()).containsExactly(3, 4);
    }

    @ParameterizedTest
    @CsvSource({"5, 5", "20, 20", "20, 0.02", "1, 0.001", "1, 1", "500, 0.0005"})
    void fixesAndSpeedSettleTheClocksUnit(int step, double seconds) {
        // It stands still for longer than the first rows last, then flies north at 200 m/s.
        Recording table = read("Time,Lat,Lon,GS (m/s)\n"
                + rows(
                        1300,
                        row -> cells(
                                "%d,%.9f,3,%d",
                                step * row, 0.5 + north(200 * seconds * Math.max(0, row - 150)), row < 150 ? 0 : 200)));
        assertThat(table.series("latitude").time(1000)).isCloseTo(1000 * seconds, within(1e-9));
        assertThat(notes(table)).contains("as the fixes and the speed show").doesNotContain("warning");
    }

    @Test
    void fixesAloneRuleOutAnImpossibleSpeed() {
        String table = "Time,Lat,Lon\n" + rows(20, row -> cells("%d,%.7f,3", 10 * row, 0.5 + north(400 * row)));
        assertThat(read(table).span().end()).isEqualTo(190);
        assertThat(read(table, ReadOptions.defaults().withArrivalClock(RowClock.steady(1)))
                        .span()
                        .end())
                .isEqualTo(190);
        assertThat(read(table.replace("Time", "Time [ms]")).span().end()).isEqualTo(0.19);
    }

    @Test
    void scatterAndAJumpSettleNothing() {
        Recording table = read("Time,Lat,Lon\n"
                + rows(300, row -> cells("%d,%.7f,3", 4 * row, (row < 99 ? 0.5 : 0.6) + north(15 * (row % 2)))));
        assertThat(table.span().end()).isEqualTo(1.196);
        assertThat(notes(table)).contains("warning: time column 'Time'", "though it may be in s");
    }

    @Test
    void aTickThatIsNoUnitIsAWarning() {
        Recording table =
                read("Time,Lat,Lon,GS (m/s)\n" + rows(40, row -> cells("%d,%.7f,3,50", row, 0.5 + north(5 * row))));
        assertThat(notes(table)).contains("warning", "the fixes and the speed make it 0.1 s");
    }

    @Test
    void aStatedRateIsBelievedBeforeThePace() {
        assertThat(read("Sample rate: 200 Hz\nticks time,x\n0,1\n50,2\n100,3\n")
                        .series("x")
                        .times())
                .containsExactly(0, 0.005, 0.01);
        assertThat(read("# Sampling frequency (Hz) = 4\nx,y\n1,1\n2,2\n")
                        .series("x")
                        .times())
                .containsExactly(0, 0.25);
    }

    @Test
    void followingTheAdviceForAnEmptyClockWorks() {
        String table = "time,x,y\n,1,1\n,2,2\n,3,3\n";
        assertThatThrownBy(() -> read(table))
                .hasMessageContaining("time column is empty")
                .hasMessageContaining("--rate");
        assertThat(read(table, ReadOptions.defaults().withRate(2)).series("x").times())
                .containsExactly(0, 0.5, 1);
    }

    @Test
    void mixedRecordsAreNotAdvisedARate() {
        assertThatThrownBy(() -> read(rows(8, row -> (row % 2 == 0 ? "AIR" : "GYRO") + ",1,2,3")))
                .hasMessageContaining("records of several kinds")
                .hasMessageNotContaining("--rate");
    }

    @Test
    void partTicksAtTheEndsAndBesideAGapKeepTheirNeighboursPace() {
        // A row each 10 s from 09:00:40 to 09:03:10, and from 11:00:30 to 11:02:20.
        Recording table = read("Date,x\n"
                + rows(16, row -> cells("2020-01-02 09:%02d,%d", (row + 4) / 6, row))
                + rows(12, row -> cells("2020-01-02 11:%02d,%d", (row + 3) / 6, row)));
        for (int row = 0; row < 28; row++) {
            double start = utc(row < 16 ? "2020-01-02T09:00:40Z" : "2020-01-02T11:00:30Z");
            assertThat(table.series("x").time(row)).isCloseTo(start + 10 * (row % 16), within(1e-6));
        }
    }

    @Test
    void oneRepeatedStampMovesNoOther() {
        assertThat(read("time [s],x\n0,1\n1,2\n1,3\n2,4\n3,5\n").series("x").times())
                .containsExactly(0, 1, 1.5, 2, 3);
    }

    @Test
    void aClockThatIsOnlyGuessedTakesTheDateBesideIt() {
        Recording table = read("Up time,Wall clock,x\n"
                + rows(8, row -> cells("%.1f,2020-01-02 09:00:0%d,1", 70 + row / 2.0, row / 2)));
        assertThat(table.series("x").time(1)).isEqualTo(utc("2020-01-02T09:00:00.500Z"));
    }

    @Test
    void aSummaryAboveTheTableIsNoRow() {
        Recording table = read("Crew,Runs,Hours,Fuel,Cost\nAB,3,1.5,20,90\ntime [s],roll [deg]\n0,5\n1,6\n2,7\n");
        assertThat(table.channelNames()).containsExactly("roll");
        assertThat(shown(table, "roll")).containsExactly(5, 6, 7);
    }

    @Test
    void aReceiversMarkersAreNoSamplesAndAreCounted() {
        Recording table = read("""
                time [s],lat,lon,alt (m),course,speed,horizontalAccuracy,roll
                0,0,0,0,-1,-1,0,1
                1,0,0,0,-1,-1,0,2
                2,10,20,5,-1,-1,-1,3
                3,10,20,7,359,4,5,-1
                """);
        assertThat(shown(table, "latitude")).containsExactly(10);
        assertThat(shown(table, "altitude")).containsExactly(7);
        assertThat(shown(table, "track")).containsExactly(359);
        assertThat(shown(table, "speed")).containsExactly(4);
        assertThat(shown(table, "roll")).containsExactly(1, 2, 3, -1);
        assertThat(notes(table)).contains("position that is no fix (3 times", "in 'course' (3 times");
    }

    @Test
    void valuesThatOnlyLookLikeMarkersAreKept() {
        Recording table =
                read("time [s],lat,lon,course,fix\n0,0,0,-2,1\n1,0.0001,0,-1,0\n2,0.0002,0,0,0\n3,0.0002,0,1,0\n");
        assertThat(shown(table, "latitude")).containsExactly(0, 0.0001, 0.0002);
        assertThat(table.series("track").size()).isEqualTo(4);
    }

    @Test
    void aUnitThatCouldBeAnotherIsLeftOrNoted() {
        Recording table =
                read("time [s],video [fps],u [fps],cache [MB],leak [pA],ias [fps]\n0,25,10,1,2,10\n1,25,10,1,2,10\n");
        assertThat(table.allSeries().stream()
                        .mapToDouble(series -> series.value(0))
                        .toArray())
                .containsExactly(25, 3.048, 1, 2, 3.048);
        assertThat(table.notes()).singleElement().asString().contains("'u [fps]' is in ft/s");
    }

    @Test
    void aHeaderThatALinkRepeatsIsNoBadRow() {
        String table = rows(5, row -> "time [s],roll [deg]\n" + row + ",1\n" + row + ".5,2");
        Recording link = read(table, ReadOptions.defaults().withArrivalClock(RowClock.steady(1)));
        assertThat(link.series("roll").size()).isEqualTo(10);
        assertThat(link.notes()).isEmpty();
    }
}
