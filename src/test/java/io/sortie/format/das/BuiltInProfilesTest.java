package io.sortie.format.das;

import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.shown;
import static io.sortie.format.das.Tables.cells;
import static io.sortie.format.das.Tables.read;
import static io.sortie.format.das.Tables.rows;
import static io.sortie.format.das.Tables.utc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Decoding;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The built-in profiles, on made-up tables in each maker's layout. */
class BuiltInProfilesTest {
    private static final String FOREFLIGHT = """
            Pilot,Tail Number,Start Latitude,Start Longitude,End Latitude,End Longitude,Start Time,End Time,Total Duration,Device Model
            "","N1",1.5,2.5,1.6,2.6,1700000000000,1700000002000,2.0,"iPhone"
            Timestamp,Latitude,Longitude,Altitude,Course,Speed,Horizontal Error,Vertical Error
            1.7000000005E9,1.5,2.5,1000,-1,-1,5,8
            1.7000000015E9,1.5,2.501,1000,90,90,5,8
            1.7000000025E9,1.5,2.502,1000,91,90,5,8
            """;
    private static final String SKYVIEW =
            "Session Time,GPS Fix Quality,GPS Date & Time,Latitude (deg),Longitude (deg),Course (deg),Roll (deg),Vertical Accel(g)\n";
    private static final String D180 = """
            "Mask";"0x7F";"0xFF";"0xFF";"0xFFF";"0xFFFF";"0xFF";"0x0"
            "Divide by";1;1;1;8;128;16;1
            "Label";"zulu hour";"zulu min";"zulu sec";"roll";"heading";"gz"
            "Bit Label";"(N/A)";"(N/A)";"(N/A)";"(N/A)";"(N/A)";"(N/A)";"raw data"
            1;0;0;9;-1,5;200,25;1;"0x01"
            2;16;20;0;-2,5;201,25;1,5;"0x02"
            3;16;20;5;-3,5;202,25;2;"0x03"
            4;9;0;0;-4,5;203,25;1;"0x04"
            """;
    private static final String XSENS = "// Start Time: Unknown\n// Update Rate: 50.0Hz\n";
    private static final String XSENS_EULER = "PacketCounter\tSampleTimeFine\tAcc_Y\tAcc_Z\tGyr_Z\tRoll\tPitch\tYaw\n"
            + rows(3, row -> cells("%d\t%d\t1\t9\t0.5\t10\t-20\t60", row, 30_000 + 200 * row));

    @Test
    void foreFlightIsReadBelowItsSummaryInFeetAndKnots() {
        Recording log = read(FOREFLIGHT);
        assertThat(log.facts()).containsEntry("profile", "ForeFlight track log (built in)");
        assertThat(log.series("altitude").times()).containsExactly(1_700_000_000.5, 1_700_000_001.5, 1_700_000_002.5);
        assertThat(shown(log, "altitude")).containsOnly(304.8);
        assertThat(shown(log, "ground_speed")).containsExactly(46.3, 46.3);
        assertThat(shown(log, "track")).containsExactly(90, 91);
        assertThat(notes(log)).contains("marker for no value in 'Course' (line 4)");
    }

    @Test
    void aUnitInTheHeaderOutranksABuiltInProfile() {
        assertThat(shown(read(FOREFLIGHT.replace(",Altitude,", ",Altitude (m),")), "altitude"))
                .containsOnly(1000);
    }

    @Test
    void theSameNamesAloneAreNotForeFlight() {
        Recording log = read("Timestamp,Latitude,Longitude,Altitude,Course,Speed\n1,1,1,100,5,9\n2,1,1,100,5,9\n");
        assertThat(log.facts()).doesNotContainKey("profile");
        assertThat(log.channelNames()).doesNotContain("altitude", "ground_speed");
    }

    @Test
    void eachSkyViewSessionTakesItsOwnDate() {
        // The first begins half way through a second, and the second has no fix for its first 3 s.
        Recording log = read(SKYVIEW
                + rows(
                        8,
                        row -> cells(
                                "%.1f,2,2021-03-04 10:00:%02d,1.5,2.5,270,%d,1.5", 900 + row / 2.0, (row + 1) / 2, row))
                + rows(6, row -> cells("%.1f,0,UNKNOWN_DATE_TIME,3,4,270,%d,1.5", row / 2.0, 10 + row))
                + rows(
                        6,
                        row -> cells(
                                "%.1f,1,2021-03-09 18:30:%02d,1.5,2.5,270,%d,1.5",
                                3 + row / 2.0, 3 + row / 2, 16 + row)));
        assertThat(log.series("roll").time(0)).isEqualTo(utc("2021-03-04T10:00:00.500Z"));
        assertThat(log.series("roll").time(8)).isEqualTo(utc("2021-03-09T18:30:00Z"));
        assertThat(log.series("roll").size()).isEqualTo(20);
        assertThat(shown(log, "latitude")).hasSize(14).containsOnly(1.5);
        assertThat(shown(log, "accel_z")).containsOnly(-14.709975);
        assertThat(log.channelNames()).doesNotContain("track");
        assertThat(notes(log)).contains("position that is no fix (6 times").doesNotContain("starts again");
    }

    @Test
    void aSpreadsheetsDayNumbersDateASessionToo() {
        Recording log =
                read(SKYVIEW + rows(3, row -> cells("%d,2,%.10f,1,1,0,2,1", 70 + row, 44_259.5 + row / 86_400.0)));
        assertThat(log.span().start()).isEqualTo(utc("2021-03-04T12:00:00Z"));
    }

    @Test
    void aSessionWithNoDateIsKeptBesideOneThatHas() {
        String undated = rows(5, row -> cells("%d,0,UNKNOWN_DATE_TIME,,,0,1,1", row));
        String dated = rows(5, row -> cells("%d,2,2021-03-04 10:00:0%d,1,1,0,2,1", row, row));
        Recording log = read(SKYVIEW + undated + dated + undated);
        assertThat(shown(log, "roll")).containsExactly(1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1);
        assertThat(log.series("roll").time(5)).isEqualTo(utc("2021-03-04T10:00:00Z"));
        assertThat(notes(log)).contains("session with no date", "2 times");
        assertThat(read(SKYVIEW + undated).series("roll").times()).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void aDateThatSticksOrIsGarbledMovesNoRow() {
        Recording log = read(SKYVIEW
                + rows(
                        60,
                        row -> cells(
                                "%d,2,%d-03-04 10:00:%02d,1,1,0,2,1",
                                row, row == 50 ? 2027 : 2021, row > 5 && row < 40 ? 5 : row)));
        assertThat(log.series("roll").size()).isEqualTo(60);
        assertThat(log.series("roll").time(0)).isEqualTo(utc("2021-03-04T10:00:00Z"));
        assertThat(log.series("roll").time(59)).isEqualTo(utc("2021-03-04T10:00:59Z"));
    }

    @Test
    void theD180IsNamedByItsLabelRowAndRunsForward() {
        Recording log = read(D180);
        assertThat(shown(log, "roll")).containsExactly(-1.5, -2.5, -3.5, -4.5);
        assertThat(log.series("roll").times()).containsExactly(9, 58_800, 58_805, 86_400 + 32_400);
        assertThat(shown(log, "heading_magnetic")).startsWith(200.25);
        assertThat(shown(log, "accel_z")).startsWith(-9.80665);
    }

    @Test
    void jsbsimGivesTheGeodeticLatitude() {
        String names = "Time,Altitude ASL (ft),Altitude AGL (ft),Phi (deg),V_{North} (ft/s),Latitude (deg)";
        Recording both = read(names + ",Latitude Geodetic (deg)\n0,0,0,5,100,29.8336,30\n2,0,0,5,100,29.8336,30\n");
        assertThat(shown(both, "latitude")).containsOnly(30);
        assertThat(shown(both, "roll")).containsOnly(5);
        assertThat(shown(both, "vel_north")).containsOnly(30.48);
        assertThat(both.series("roll").times()).containsExactly(0, 2);
        // At sea level, tan(geocentric) = (1 - e²) tan(geodetic).
        double geocentric = Math.toDegrees(Math.atan((1 - 0.00669438) * Math.tan(Math.toRadians(30))));
        Recording alone = read(names + "\n" + rows(2, row -> row + ",0,0,5,100," + geocentric));
        assertThat(shown(alone, "latitude")[0]).isCloseTo(30, within(1e-5));
    }

    @Test
    void jsbsimPropertiesAreNamedToo() {
        Recording log =
                read("Time,/fdm/jsbsim/position/lat-geod-deg,/fdm/jsbsim/attitude/phi-rad\n0,30,0.5\n1,30,0.5\n");
        assertThat(log.series("roll").values()).containsOnly(0.5);
        assertThat(shown(log, "latitude")).containsOnly(30);
    }

    @Test
    void msfsSignsAreReversed() {
        Recording recorder = read(
                "Milliseconds,Latitude,Longitude,Altitude,Pitch,Bank,TrueHeading,RotationVelocityBodyX,RotationVelocityBodyY\n"
                        + rows(3, row -> 30 * row + ",1,2,1000,-3,25,77,-0.1,-0.2"));
        Recording dolly = read("Timestamp,UTC,Latitude,Longitude,Altitude,Speed,Pitch,Bank,Heading\n"
                + rows(3, row -> cells("%d,2022-02-02T08:00:0%dZ,1,2,1000,90,-3,25,77", 1000 * row, row)));
        for (Recording log : List.of(recorder, dolly)) {
            assertThat(shown(log, "pitch")).containsOnly(3);
            assertThat(shown(log, "roll")).containsOnly(-25);
            assertThat(shown(log, "heading")).containsOnly(77);
            assertThat(shown(log, "altitude")).containsOnly(304.8);
        }
        assertThat(recorder.series("pitch_rate").values()).containsOnly(0.1);
        assertThat(recorder.series("yaw_rate").values()).containsOnly(-0.2);
        assertThat(dolly.span().start()).isEqualTo(utc("2022-02-02T08:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource({"ENU, 20, 30, -1", "NWU, 20, 300, -1", "NED, -20, 60, 1"})
    void xsensIsTurnedFromTheFrameThatItStates(String frame, double pitch, double heading, int sign) {
        Recording log = read(XSENS + "// Coordinate system: " + frame + "\n" + XSENS_EULER);
        assertThat(log.series("roll").times()).containsExactly(3, 3.02, 3.04);
        assertThat(shown(log, "roll")).containsOnly(10);
        assertThat(shown(log, "pitch")).containsOnly(pitch);
        assertThat(shown(log, "heading")).containsOnly(heading);
        assertThat(shown(log, "accel_y")).containsOnly(sign);
        assertThat(shown(log, "accel_z")).containsOnly(9 * sign);
        assertThat(log.series("yaw_rate").values()).containsOnly(0.5 * sign);
    }

    @Test
    void anXsensClockThatContradictsItsRateIsAWarning() {
        assertThat(notes(read(XSENS + XSENS_EULER))).doesNotContain("warning");
        assertThat(notes(read(XSENS.replace("50.0", "5") + XSENS_EULER))).contains("warning: the table states 5 Hz");
    }

    @Test
    void anEmptyXsensClockGivesWayToTheCounter() {
        // Level and facing east, then 30° nose up about the left wing, then no rotation at all.
        String table = XSENS + """
                PacketCounter\tSampleTimeFine\tQuat_q0\tQuat_q1\tQuat_q2\tQuat_q3
                65534\t\t1\t0\t0\t0
                65535\t\t0.9659258263\t0\t-0.2588190451\t0
                00002\t\t0\t0\t0\t0
                """;
        Recording log = read(table);
        assertThat(log.series("Quat_q0").times()).containsExactly(0, 0.02, 0.08);
        assertThat(shown(log, "pitch")).containsExactly(0, 30);
        assertThat(shown(log, "heading")).containsExactly(90, 90);
        assertThat(notes(log)).contains("quaternion that is no rotation (line 6)");
        assertThat(read(table, ReadOptions.defaults().withRate(10))
                        .series("Quat_q0")
                        .times())
                .containsExactly(0, 0.1, 0.4);
    }

    @Test
    void xsensKeepsItsUtc() {
        Recording log = read(XSENS
                + "SampleTimeFine,UTC_Nano,UTC_Year,UTC_Month,UTC_Day,UTC_Hour,UTC_Minute,UTC_Second,Roll\n"
                + rows(3, row -> cells("%d,%d,2020,6,7,8,9,10,1", 500 + 200 * row, 250_000_000 + 20_000_000 * row)));
        assertThat(log.series("roll").time(2)).isCloseTo(utc("2020-06-07T08:09:10.290Z"), within(1e-6));
    }

    @Test
    void aDotCountsMicrosecondsThroughTheirWrapAndTurnsInDegrees() {
        Recording log = read("PacketCounter,SampleTimeFine,Euler_X,Euler_Y,Euler_Z,Gyr_Y\n"
                + rows(20, row -> cells("%d,%d,0,-4,90,7", row, ((1L << 32) + 10_000L * (row - 15)) % (1L << 32))));
        assertThat(log.span().end() - log.span().start()).isCloseTo(0.19, within(1e-9));
        assertThat(shown(log, "pitch_rate")).containsOnly(-7);
        assertThat(shown(log, "pitch")).containsOnly(4);
        assertThat(shown(log, "heading")).containsOnly(0);
    }

    @Test
    void xPlaneNamesCarryTheirUnitsAndDatums() {
        Recording log = read("""
                _real,_time;_totl,_time;Vtrue,_ktas;__alt,ftagl;hding,_true;_beta,__deg;____P,rad/s
                50;4;90;1000;12;2;0.25
                52;6;-999;1000;12;2;0.25
                """);
        assertThat(log.series("heading").times()).containsExactly(4, 6);
        assertThat(shown(log, "tas")).containsExactly(46.3);
        assertThat(shown(log, "height_agl")).containsOnly(304.8);
        assertThat(shown(log, "beta")).containsOnly(-2);
        assertThat(log.series("roll_rate").values()).containsOnly(0.25);
    }

    static Stream<String> tables() {
        return Stream.of(
                FOREFLIGHT,
                "Up time,Wall clock,x\n" + rows(9, row -> cells("%d,2021-03-04 10:00:0%d,1", row, row)),
                D180,
                XSENS + XSENS_EULER,
                SKYVIEW + rows(9, row -> cells("%d,2,2021-03-04 10:00:0%d,1,1,0,2,1", row, row)));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aStarterProfileKeepsWhatTheMatchedOneSaid(String table, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), table);
        Path starter = Files.writeString(
                folder.resolve("log.toml"), TablePreview.of(file, Profile.NONE).starterProfile());
        Recording given = Recordings.open(file, ReadOptions.defaults().withProfile(starter));
        Recording matched = Recordings.open(file);
        // Only the copies that a built-in profile keeps under the columns' own names may be missing.
        List<Series> said = matched.allSeries().stream()
                .filter(series -> given.find(series.channel().name()).isPresent()
                        || Channels.find(series.channel().name()).isPresent())
                .toList();
        assertThat(Decoding.samples(given)).isEqualTo(Decoding.samples(matched.withSeries(said)));
    }

    @Test
    void aColumnStaysUnderTheNameThatAStoredCardMayUse() {
        Recording log = read(
                "Milliseconds,Latitude,Longitude,Altitude,Pitch,Bank,TrueHeading,TrueAirspeed,RotationVelocityBodyX,RotationVelocityBodyY\n"
                        + rows(3, row -> 30 * row + ",1,2,1000,-3,25,77,90,-0.1,-0.2"));

        assertThat(log.series("tas").value(0)).isCloseTo(90 * 1852 / 3600.0, within(1e-9));
        assertThat(log.series("TrueAirspeed").values()).containsOnly(90);
        assertThat(log.series("Altitude").values()).containsOnly(1000);
    }

    @ParameterizedTest
    @MethodSource("tables")
    void damageIsSurvivedHoweverItIsChunked(String table) {
        for (long seed = 0; seed < 150; seed++) {
            Decoding.assertSurvivesDamage(new DasFormat(), table.getBytes(StandardCharsets.UTF_8), seed);
        }
    }

    @Test
    void aPercentageIsNoAngle() {
        Recording log = read("time [s],aoa %,pitch%\n0,40,7\n1,41,8\n");
        assertThat(log.channelNames()).containsExactly("aoa %", "pitch%");
        assertThat(shown(log, "aoa %")).containsExactly(40, 41);
    }

    @Test
    void anOldXsensCountsFromNorthTowardsWest() {
        String titles = "// Start Time: 0\n// Sample rate: 20.0Hz\n// Scenario: 2.7\n";
        Recording euler = read(
                titles
                        + "Counter\tRoll\tPitch\tYaw\tVel_X\tVel_Y\tVel_Z\n65535\t5\t-3\t30\t40\t20\t2\n1\t5\t-3\t30\t40\t20\t2\n");
        assertThat(euler.series("heading").times()).containsExactly(0, 0.1);
        assertThat(shown(euler, "heading")).containsOnly(330);
        assertThat(shown(euler, "pitch")).containsOnly(3);
        assertThat(shown(euler, "vel_north")).containsOnly(40);
        assertThat(shown(euler, "vel_east")).containsOnly(-20);
        assertThat(shown(euler, "vel_down")).containsOnly(-2);
        // A quarter turn about the upward axis, from north to west.
        Recording turned = read(titles + "Counter\tQuat_w\tQuat_x\tQuat_y\tQuat_z\n"
                + rows(2, row -> row + "\t0.70710678\t0\t0\t0.70710678"));
        assertThat(shown(turned, "heading")).containsOnly(270);
    }

    @ParameterizedTest
    @CsvSource({"ENU,20,40,-2", "NED,40,20,2", "NWU,40,-20,-2"})
    void xsensVelocitiesAreInItsFrame(String frame, double north, double east, double down) {
        Recording log = read(XSENS + "// Coordinate system: " + frame + "\nSampleTimeFine,Vel_X,Vel_Y,Vel_Z\n"
                + rows(3, row -> 200 * row + ",40,20,2"));
        assertThat(shown(log, "vel_north")).containsOnly(north);
        assertThat(shown(log, "vel_east")).containsOnly(east);
        assertThat(shown(log, "vel_down")).containsOnly(down);
        assertThat(shown(log, "Vel_X")).containsOnly(40);
    }

    @Test
    void eachJsbsimPropertyHasItsOwnUnitAndSign() {
        Recording log = read(("Time,@position/h-sl-meters,@attitude/pitch-rad,@attitude/psi-deg,@velocities/vc-kts,"
                                + "@velocities/vg-fps,@velocities/h-dot-fps,@accelerations/Nz,BodyAccel_X\n")
                        .replace("@", "/fdm/jsbsim/")
                + rows(2, row -> row + ",700,0.1,200,90,100,10,2,5"));
        assertThat(shown(log, "altitude")).containsOnly(700);
        assertThat(log.series("pitch").values()).containsOnly(0.1);
        assertThat(shown(log, "heading")).containsOnly(200);
        assertThat(shown(log, "ias")).containsOnly(46.3);
        assertThat(shown(log, "ground_speed")).containsOnly(30.48);
        assertThat(shown(log, "climb_rate")).containsOnly(3.048);
        assertThat(shown(log, "accel_z")).containsOnly(-19.6133);
        assertThat(shown(log, "accel_x")).containsOnly(1.524);
    }

    @Test
    void flightradarHasItsPositionInOneCellAndNoAltitudeOnTheGround() {
        Recording log = read("""
                Timestamp,UTC,Callsign,Position,Altitude,Speed,Direction
                1600000000,2020-09-13T12:26:40Z,N1,"-33.5,151.25",0,45,160
                1600000010,2020-09-13T12:26:50Z,N1,"-33.504,151.252",500,90,161
                """);
        assertThat(shown(log, "latitude")).containsExactly(-33.5, -33.504);
        assertThat(shown(log, "longitude")).containsExactly(151.25, 151.252);
        assertThat(shown(log, "pressure_altitude")).containsExactly(152.4);
        assertThat(shown(log, "ground_speed")).containsExactly(23.15, 46.3);
        assertThat(notes(log)).doesNotContain("Position");
    }
}
