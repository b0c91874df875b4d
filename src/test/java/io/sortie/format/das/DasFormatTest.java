package io.sortie.format.das;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.Decoding;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DasFormatTest {
    @Test
    void aDatumAfterTheUnitDecidesTheChannel(@TempDir Path scratch) throws IOException {
        Recording read = Recordings.open(
                Files.writeString(
                        scratch.resolve("das.csv"),
                        "Time (s),Alt (ft AGL),Altitude (ft MSL),Heading (°M),Track (deg true),Lon (deg W)\n0,100,1000,90,80,105\n1,100,1000,90,80,105\n"));
        assertThat(read.channelNames())
                .containsExactlyInAnyOrder("height_agl", "altitude", "heading_magnetic", "track", "Lon");
        assertThat(read.series(HEIGHT_AGL).value(0)).isCloseTo(30.48, within(1e-9));
        assertThat(read.series(ALTITUDE).value(0)).isCloseTo(304.8, within(1e-9));
    }

    @Test
    void recognisesUsualNamesWithTheirUnits() {
        Recording table = read(
                "t (s),PHI (rad),GPS_Lat,Vne (kt),KIAS,q_rad_s,OAT (C),elevator (deg)\n0,0.5,52.5,1,90,0.1,15,2\n1,0.5,52.5,1,90,0.1,15,2\n");
        assertThat(table.channelNames())
                .containsExactly("roll", "latitude", "Vne", "ias", "pitch_rate", "oat", "elevator");
        assertThat(table.allSeries().stream()
                        .mapToDouble(series -> series.value(0))
                        .toArray())
                .containsExactly(new double[] {0.5, 0.916298, 0.514444, 46.3, 0.1, 288.15, 0.034907}, within(1e-6));
    }

    @Test
    void neverGuessesAUnitSilently() {
        Recording table = read("time,roll,altitude,IAS\n0.0,10,3000,90\n0.1,11,3001,91\n");
        assertThat(table.channelNames()).containsExactly("roll", "altitude_raw", "IAS");
        assertThat(notes(table))
                .contains("taken to be in s", "assumed: degrees for roll", "no unit is stated for altitude_raw, IAS");
    }

    @Test
    void pointsOutRadiansAndAnUpwardZ() {
        String table = IntStream.range(0, 30)
                .mapToObj(row -> row + ",0.3," + row / 5.0 + ",1\n")
                .collect(Collectors.joining("", "time [s],roll,yaw,accel_z (g)\n", ""));
        assertThat(notes(read(table))).contains("roll, yaw never pass 6.3", "accel_z averages +1.0 g");
        assertThat(notes(read(table.replace(",0.3,", ",30,").replace(",1\n", ",-1\n"))))
                .doesNotContain("radians", "averages");
    }

    @Test
    void aCanonicalNameHoldsOnlyItsOwnQuantity() {
        Recording table = read(
                "time [s],pitch [%],altitude [m],altitude [ft],latitude\n0,80,100,328,525000000\n1,81,101,331,525000001\n");
        assertThat(table.channelNames()).containsExactly("pitch_raw", "altitude", "altitude_2", "latitude_raw");
        assertThat(notes(table)).contains("'%' is not a unit of angle", "its name is taken");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time [ms]  | 1500                     | 1520                     | 1.5
            time_us    | 1500000                  | 1520000                  | 1.5
            millis     | 1500                     | 1520                     | 1.5
            timeStamp  | 1500                     | 1520                     | 1.5
            timestamp  | 1700000000000            | 1700000000020            | 1700000000
            timestamp  | 1700000000.00            | 1700000000.02            | 1700000000
            timestamp  | 900000000                | 900020000                | 900
            When       | 2023-11-14T22:13:20.00Z  | 2023-11-14T22:13:20.02Z  | 1700000000
            Time       | 01:00:00.00              | 01:00:00.02              | 3600
            """)
    void findsTheClockAndItsUnit(String heading, String first, String second, double start) {
        Recording table = read(heading + ",x\n" + first + ",1\n" + second + ",2\n");
        assertThat(table.series("x").times()).containsExactly(new double[] {start, start + 0.02}, within(1e-6));
    }

    @Test
    void joinsADateColumnToATimeColumn() {
        assertThat(read("Date,Time,x\n14.11.2023,22:13:20,1\n15.11.2023,22:13:20,2\n")
                        .series("x")
                        .times())
                .containsExactly(1_700_000_000, 1_700_086_400);
    }

    @Test
    void aTableWithNoClockNeedsARate() {
        assertThatThrownBy(() -> read("roll [deg],T\n1,21.5\n2,21.4\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--rate");
    }

    @Test
    void rowsThatShareAStampAreSpreadOverItsTick() {
        Recording table = read("time [s],x\n7,1\n7,2\n7,3\n7,4\n8,5\n8,6\n8,7\n8,8\n9,9\n9,10\n");
        assertThat(table.series("x").times()).containsExactly(7, 7.25, 7.5, 7.75, 8, 8.25, 8.5, 8.75, 9, 9.25);
        assertThat(notes(table)).contains("repaired: row that shares its time", "7 times");
    }

    @Test
    void rowsThatFillEachOthersCellsKeepTheirTime() {
        Recording table = read("time [s],x,y\n7,1,\n7,,2\n8,3,\n8,,4\n");
        assertThat(table.series("y").times()).containsExactly(7, 8);
        assertThat(table.notes()).isEmpty();
    }

    @Test
    void aRestartedClockIsNotShuffledIntoTheRunBefore() {
        Recording table = read(IntStream.range(0, 40)
                .mapToObj(row -> row % 20 + "," + row + "\n")
                .collect(Collectors.joining("", "time [s],x\n", "")));
        assertThat(table.series("x").values()).hasSize(40).isSorted();
        assertThat(table.series("x").gapAfter(19)).isTrue();
        assertThat(notes(table)).contains("clock that starts again", "line 22");
    }

    @Test
    void oneWrongTimeMovesNoOtherRow() {
        for (int wrong : new int[] {-5, 9000}) {
            Recording table = read(IntStream.range(0, 40)
                    .mapToObj(row -> (row == 20 ? wrong : row) + "," + row + "\n")
                    .collect(Collectors.joining("", "time [s],x\n", "")));
            assertThat(table.series("x").valueAt(21)).isEqualTo(21);
            assertThat(table.series("x").valueAt(39)).isEqualTo(39);
        }
    }

    @Test
    void aTableOfSpansGivesTestPoints() {
        Recording table = read("name,start [s],end [s]\nstall,10,25.5\n\"turn, left\",30,40\n");
        assertThat(table.events())
                .containsExactly(
                        new Event(Event.Kind.POINT, new Span(10, 25.5), "stall"),
                        new Event(Event.Kind.POINT, new Span(30, 40), "turn, left"));
        assertThat(shown(table, "duration")).containsExactly(15.5, 10);
    }

    @ParameterizedTest
    @CsvSource({
        "uav/thor-sensors.csv, accel_z, 22500",
        "uav/thor-sensors.csv, latitude, 449",
        "uav/thor-onboard.csv, heading, 22500",
        "jsbsim/cards.csv, alpha_inertial, 30001",
        "jsbsim/cards-radar-j4-40.csv, heading, 601",
        "jsbsim/cards-segments.csv, duration, 16"
    })
    void opensTheOtherRealTables(String file, String channel, int samples) {
        Recording table = Recordings.open(Needs.realData(file));
        assertThat(table.series(channel).size()).isEqualTo(samples);
        assertThat(table.notes()).isEmpty();
    }

    private static Recording read(String text) {
        return Decoding.whole(new DasFormat(), text);
    }
}
