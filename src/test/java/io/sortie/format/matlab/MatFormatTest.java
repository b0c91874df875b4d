package io.sortie.format.matlab;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.samples;
import static io.sortie.format.Decoding.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Decoding;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import io.sortie.format.das.Profile;
import io.sortie.format.das.TablePreview;
import io.sortie.format.device.Streams;
import io.sortie.format.text.Heading;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatFormatTest {
    private static final Mats MAT = new Mats(ByteOrder.LITTLE_ENDIAN);

    @TempDir
    Path folder;

    private Path file(byte[]... variables) throws IOException {
        return Files.write(folder.resolve("flight.mat"), MAT.file(variables));
    }

    private Recording read(byte[]... variables) throws IOException {
        return Recordings.open(file(variables));
    }

    private static byte[] channel(String name, String unit, double[] times, double... values) {
        return MAT.struct(name, "time value unit", MAT.vector("", times), MAT.vector("", values), MAT.text("", unit));
    }

    @Test
    void namedArraysAreATableInEitherByteOrderCompressedOrNot() {
        for (Mats mat : List.of(MAT, new Mats(ByteOrder.BIG_ENDIAN))) {
            Recording read = Decoding.whole(
                    new MatFormat(),
                    mat.file(
                            mat.compressed(mat.matrix("alt_ft", 1, 1000, 1.234, 3000)),
                            mat.vector("t", 5, 5.5, 6),
                            mat.compressed(mat.vector("phi_rad", 0, Double.NaN, Math.PI / 6))));
            assertThat(read.series(ALTITUDE).times()).containsExactly(5, 5.5, 6);
            assertThat(shown(read, "altitude")).containsExactly(304.8, 0.3761232, 914.4);
            assertThat(shown(read, "roll")).containsExactly(0, 30);
        }
    }

    @Test
    void aStructForEachChannelKeepsItsOwnTimesAndUnit() throws IOException {
        Recording read = read(
                channel("roll", "deg", new double[] {0, 10, 20}, 1, 2, 3),
                channel("ias", "kt", new double[] {5, 20}, 90, 100),
                channel("satellites", "", new double[] {7}, 9),
                channel("E1_RPM", "rpm", new double[] {0, 10}, 2400, 2500));
        assertThat(read.series(ROLL).times()).containsExactly(0, 10, 20);
        assertThat(read.series(IAS).times()).containsExactly(5, 20);
        assertThat(read.series(IAS).values()).containsExactly(new double[] {46.3, 51.444}, within(1e-3));
        assertThat(shown(read, "satellites")).containsExactly(9);
        assertThat(read.series("E1_RPM").channel().unit().symbol()).isEqualTo("rpm");
    }

    @Test
    void signalsWithUnitsShareTheClockOfTheStructAroundThem() throws IOException {
        Recording read = read(MAT.struct(
                "flightdata",
                "time Ahrs1_Roll",
                MAT.struct("", "data units", MAT.vector("", 100, 200), MAT.text("", "ms")),
                MAT.struct("", "data units", MAT.vector("", 0, Math.PI / 2), MAT.text("", "rad"))));
        assertThat(read.series(ROLL).times()).containsExactly(0.1, 0.2);
        assertThat(shown(read, "roll")).containsExactly(0, 90);
    }

    @Test
    void structsWithTheirOwnClocksNeverShareAChannel() throws IOException {
        Recording read = read(
                MAT.struct(
                        "truth",
                        "t roll lat",
                        MAT.vector("", 0, 1, 2),
                        MAT.vector("", 10, 20, 30),
                        MAT.vector("", 45, 46, 47)),
                MAT.struct("filter", "t roll", MAT.vector("", 0.5, 1.5, 2.5), MAT.vector("", 11, 21, 31)));
        assertThat(read.channelNames()).containsExactly("truth_roll", "latitude", "filter_roll");
        assertThat(read.series("filter_roll").times()).containsExactly(0.5, 1.5, 2.5);
    }

    @Test
    void arraysGoWithTheClockOfTheirLength() throws IOException {
        Recording read = read(
                MAT.vector("t_imu", 0, 0.5, 1),
                MAT.vector("gps_t", 0.25, 1.25),
                MAT.vector("roll", 10, 20, 30),
                MAT.vector("lat", 45, 46),
                channel("T", "K", new double[] {7, 8, 9}, 280, 281, 282));
        assertThat(read.series(ROLL).times()).containsExactly(0, 0.5, 1);
        assertThat(read.series(LATITUDE).times()).containsExactly(0.25, 1.25);
        assertThat(read.series("T").times()).containsExactly(7, 8, 9);
    }

    @Test
    void structArraysAreSignalsOrSamples() throws IOException {
        Recording simulink = read(MAT.struct(
                "out",
                "time signals",
                MAT.vector("", 0, 0.1),
                MAT.struct(
                        "",
                        "values label",
                        MAT.vector("", 10, 20),
                        MAT.text("", "roll"),
                        MAT.vector("", 30, 40),
                        MAT.text("", "pitch"))));
        assertThat(shown(simulink, "pitch")).containsExactly(30, 40);
        Recording records = read(MAT.struct(
                "log", "t roll", MAT.vector("", 0), MAT.vector("", 10), MAT.vector("", 0.1), MAT.vector("", 20)));
        assertThat(shown(records, "roll")).containsExactly(10, 20);
        assertThat(records.series(ROLL).times()).containsExactly(0, 0.1);
    }

    @Test
    void aBareMatrixIsTimedByARisingFirstColumnAndNamedByAProfile() throws IOException {
        Path file = file(MAT.matrix("run", 4, 50, 50.04, 50.08, 50.12, 10, 20, 15, 30));
        assertThat(Recordings.open(file).series("run_2").times()).containsExactly(50, 50.04, 50.08, 50.12);
        assertThat(notes(Recordings.open(file))).contains("assumed: the matrix has no names");

        Recording paced = Recordings.open(file, ReadOptions.defaults().withRate(2));
        assertThat(paced.series("run_1").times()).containsExactly(0, 0.5, 1, 1.5);
        assertThat(notes(paced)).contains("warning: run_1 rises like a clock");

        Path profile = Files.writeString(folder.resolve("run.toml"), "[channel.roll]\ncolumn = '2'\nunit = 'deg'\n");
        Recording named = Recordings.open(file, ReadOptions.defaults().withProfile(profile));
        assertThat(shown(named, "roll")).containsExactly(10, 20, 15, 30);
        assertThat(notes(named)).doesNotContain("without the profile");
        assertThat(TablePreview.of(file, Profile.NONE).headings())
                .extracting(Heading::name)
                .containsExactly("time", "run_2");
    }

    @Test
    void aCountOfRowsIsNoClock() {
        assertThatThrownBy(() -> read(MAT.matrix("run", 4, 1, 2, 3, 4, 10, 20, 15, 30)))
                .hasMessageContaining("--rate");
    }

    @Test
    void namesAndUnitsBesideAMatrixLabelIt() throws IOException {
        Recording read = read(
                MAT.matrix("data", 2, 0, 100, 1, 200, 2, 300),
                MAT.cells("names", MAT.text("", "time"), MAT.text("", "alt")),
                MAT.cells("units", MAT.text("", "s"), MAT.text("", "ft")));
        assertThat(shown(read, "altitude")).containsExactly(30.48, 60.96, 91.44);
    }

    @Test
    void aStatedRateTimesEveryRowButNoCalibration() throws IOException {
        Path file = file(
                MAT.vector("roll", 10, Double.NaN, Double.NaN, 40), MAT.vector("fs", 4), MAT.vector("bias", 1, 2, 3));
        Recording read = Recordings.open(file);
        assertThat(read.series(ROLL).times()).containsExactly(0, 0.75);
        assertThat(read.find("bias")).isEmpty();
        assertThat(notes(read)).contains("4 Hz, from 'fs'", "array with no clock of its length ('bias')");
        assertThat(Recordings.open(file, ReadOptions.defaults().withRate(1))
                        .series(ROLL)
                        .times())
                .containsExactly(0, 3);
    }

    @Test
    void dateNumbersAreUtc() throws IOException {
        // Day 730486 is 1 January 2000.
        Recording read = read(MAT.vector("time", 730_486.5, 730_486.5 + 0.5 / 86_400), MAT.vector("roll", 10, 20));
        assertThat(read.series(ROLL).times()).containsExactly(946_728_000, 946_728_000.5);
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        byte[] table = MAT.element(
                14,
                Mats.join(
                        MAT.element(6, MAT.ints(17, 0)),
                        MAT.element(1, Streams.bytes("T1")),
                        MAT.element(1, Streams.bytes("MCOS")),
                        MAT.element(1, Streams.bytes("timetable"))));
        assertThatThrownBy(() -> read(table)).hasMessageContainingAll("MATLAB timetable", "T1", "writetable");
        assertThat(notes(read(MAT.vector("t", 0, 1), MAT.array(0x806, "z", 2, 1), MAT.vector("x", 1, 2))))
                .contains("complex array (z)");
    }

    @Test
    void damageCostsOnlyItsVariable() throws IOException {
        byte[] spoiled = MAT.compressed(MAT.vector("pitch", 1, 2));
        spoiled[spoiled.length - 1] ^= 1;
        Recording read = read(
                MAT.vector("t", 0, 1), spoiled, MAT.vector("roll", 10, 20), Arrays.copyOf(MAT.vector("yaw", 1, 2), 60));
        assertThat(read.channelNames()).containsExactly("roll");
        assertThat(notes(read)).contains("damaged variable", "breaks off");
    }

    @Property(tries = 200, seed = "62")
    void noDamageChangesACompressedValue(@ForAll long seed) {
        byte[] whole = Mats.sample(true);
        try {
            Recording read = Decoding.whole(new MatFormat(), Decoding.damaged(whole, new Random(seed)));
            assertThat(samples(read)).isEqualTo(samples(Decoding.whole(new MatFormat(), whole)));
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageNotContaining("\n");
        }
    }

    @Test
    void theAttasMatrixEqualsItsConvertedTable() {
        Recording matrix = Streams.real("matlab/attas.mat", "matlab");
        Series roll = Streams.real("das/attas-aileron-rudder.csv", "das").series(ROLL);
        assertThat(matrix.channels()).hasSize(44);
        assertThat(matrix.series("fAttasAilRud1_10").times()).hasSize(1502).containsExactly(roll.times(), within(1e-9));
        assertThat(matrix.series("fAttasAilRud1_10").values())
                .containsExactly(
                        DoubleStream.of(roll.values()).map(Math::toDegrees).toArray(), within(1e-5));
    }

    /** The values are SciPy's. */
    @Test
    void broadIsTimedByItsStatedRate() {
        Series up = Streams.real("matlab/broad-02.mat", "matlab").series("imu_acc_3");
        assertThat(up.size()).isEqualTo(53_240);
        assertThat(up.value(0)).isCloseTo(9.85026113, within(1e-8));
        assertThat(up.time(1000)).isCloseTo(3.5, within(1e-9));
    }

    @Test
    void unitsMayBeStatedByName() throws IOException {
        byte[] units = MAT.struct("units", "t phi", MAT.text("", "ms"), MAT.text("", "rad"));
        Recording read = read(
                MAT.vector("t", 0, 1),
                MAT.vector("phi", 0, Math.PI / 2),
                units,
                MAT.vector("alt", 100, 200),
                MAT.text("alt_unit", "ft"));
        assertThat(read.series(ROLL).times()).containsExactly(0, 0.001);
        assertThat(shown(read, "roll")).containsExactly(0, 90);
        assertThat(shown(read, "altitude")).containsExactly(30.48, 60.96);
        Recording beside = read(MAT.struct("log", "t phi", MAT.vector("", 0, 1), MAT.vector("", 0, Math.PI)), units);
        assertThat(shown(beside, "roll")).containsExactly(0, 180);
    }

    @Test
    void aChannelsTimesAreNotSecondsWhereTheirUnitOrSizeSaysOtherwise() throws IOException {
        Recording stated = read(MAT.struct(
                "roll",
                "time value unit time_unit",
                MAT.vector("", 0, 50),
                MAT.vector("", 1, 2),
                MAT.text("", "deg"),
                MAT.text("", "ms")));
        assertThat(stated.series(ROLL).times()).containsExactly(0, 0.05);
        Recording unix = read(channel("roll", "deg", new double[] {1.6e12, 1.6e12 + 500}, 1, 2));
        assertThat(unix.series(ROLL).times()).containsExactly(1.6e9, 1.6e9 + 0.5);
        assertThat(notes(read(channel("roll", "deg", new double[] {0, 50}, 1, 2))))
                .contains("warning: in a struct of time, value and unit");
    }

    @Test
    void aStatedRateShowsWhetherTIsAClock() throws IOException {
        byte[] roll = MAT.vector("roll", 1, 2, 3);
        Recording warm = read(MAT.vector("T", 20, 20.01, 20.02), MAT.vector("fs", 4), roll);
        assertThat(warm.series(ROLL).times()).containsExactly(0, 0.25, 0.5);
        assertThat(shown(warm, "T_raw")).containsExactly(20, 20.01, 20.02);
        Recording timed = read(MAT.vector("T", 20, 20.25, 20.5), MAT.vector("fs", 4), roll);
        assertThat(timed.series(ROLL).times()).containsExactly(20, 20.25, 20.5);
    }

    @Test
    void eachSignalKeepsItsOwnRateWhateverIsAsked() throws IOException {
        Path file = file(
                MAT.struct(
                        "ROLL", "data Rate Units", MAT.vector("", 1, 2, 3, 4), MAT.vector("", 2), MAT.text("", "DEG")),
                MAT.struct(
                        "IAS", "data Rate Units", MAT.vector("", 90, 180), MAT.vector("", 1), MAT.text("", "KNOTS")));
        for (ReadOptions options :
                List.of(ReadOptions.defaults(), ReadOptions.defaults().withRate(8))) {
            Recording read = Recordings.open(file, options);
            assertThat(read.series(ROLL).times()).containsExactly(0, 0.5, 1, 1.5);
            assertThat(read.series(IAS).times()).containsExactly(0, 1);
            assertThat(shown(read, "ias")).containsExactly(46.3, 92.6);
        }
    }

    @Test
    void aRateThatIsAskedForLeavesAShorterStructItsOwn() throws IOException {
        Path file = file(
                MAT.struct("imu", "roll fs", MAT.vector("", new double[20]), MAT.vector("", 2)),
                MAT.struct("air", "alpha fs", MAT.vector("", new double[10]), MAT.vector("", 1)));
        Recording read = Recordings.open(file, ReadOptions.defaults().withRate(4));
        assertThat(read.series(ROLL).time(1)).isEqualTo(0.25);
        assertThat(read.series("alpha").time(1)).isEqualTo(1);
    }

    private static byte[] labels(String name, String... labels) {
        return MAT.cells(
                name, Arrays.stream(labels).map(label -> MAT.text("", label)).toArray(byte[][]::new));
    }

    @Test
    void missionPlannersExportIsAnArdupilotLog() throws IOException {
        Recording read = read(
                labels("ATT_label", "LineNo", "TimeUS", "Roll"),
                labels("IMU_label", "LineNo", "TimeUS", "I", "GyrX"),
                MAT.matrix("ATT", 2, 7, 10, 2e6, 2.5e6, 12, 13),
                MAT.matrix("IMU_0", 2, 8, 11, 2.25e6, 2.75e6, 0, 0, 0.5, 0.25));
        assertThat(read.series(ROLL).times()).containsExactly(2, 2.5);
        assertThat(shown(read, "roll")).containsExactly(12, 13);
        assertThat(read.series("roll_rate").times()).containsExactly(2.25, 2.75);
        assertThat(read.series("roll_rate").values()).containsExactly(0.5, 0.25);
    }

    @Test
    void aMatrixMayHaveLabelsOfItsOwn() throws IOException {
        Recording read = read(MAT.matrix("air", 3, 0, 2, 4, 90, 90, 180), labels("air_labels", "time [s]", "ias [kt]"));
        assertThat(read.series(IAS).times()).containsExactly(0, 2, 4);
        assertThat(shown(read, "ias")).containsExactly(46.3, 46.3, 92.6);
    }

    @Test
    void aCellArrayOfAHeaderAndNumbersIsASheet() throws IOException {
        Recording read = read(MAT.array(
                1,
                "raw",
                3,
                2,
                MAT.text("", "time [ms]"),
                MAT.vector("", 100),
                MAT.vector("", 200),
                MAT.text("", "alt [ft]"),
                MAT.vector("", 10),
                MAT.vector("", 20)));
        assertThat(read.series(ALTITUDE).times()).containsExactly(0.1, 0.2);
        assertThat(shown(read, "altitude")).containsExactly(3.048, 6.096);
    }
}
