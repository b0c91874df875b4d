package io.sortie.format.ardupilot;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.FIX_QUALITY;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.MAG_Z;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.samples;
import static io.sortie.format.Decoding.shown;
import static io.sortie.format.device.Streams.assertFirst;
import static io.sortie.format.device.Streams.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.format.Decoding;
import io.sortie.format.Formats;
import io.sortie.format.device.Streams;
import io.sortie.format.matlab.Mats;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArdupilotFormatTest {
    /** The start of GPS week 2300, which is 18 s before midnight UTC. */
    private static final double WEEK =
            (double) Instant.parse("2024-02-03T23:59:42Z").getEpochSecond();

    /** Both forms must be detected, and give the same samples. */
    private static Recording read(DataFlash log) {
        Recording binary = Streams.read(Formats.detect(log.binary()).orElseThrow(), log.binary());
        Recording text = Streams.read(Formats.detect(log.text()).orElseThrow(), log.text());
        assertThat(samples(text)).isEqualTo(samples(binary));
        assertThat(text.events()).isEqualTo(binary.events());
        return binary;
    }

    private static String roll(long microseconds, int degrees) {
        return "ATT, " + microseconds + ", 0, " + degrees + ", 0, 0, 0, 0";
    }

    @Test
    void fieldsGoByNameAndTheFixDatesWhatCameBeforeIt() {
        Recording read = read(DataFlash.current()
                .define("MSG", "QZ", "TimeUS,Message")
                .add(
                        "ATT, 4000000, 9, -15.36, 9, 2, 9, 357",
                        "GPS, 4500000, 0, 1, 0, 0, 2, 99.99, 0, 0, 0, 0, 0, 0, 0",
                        "GPS, 5000000, 0, 3, 0, 2300, 10, 1.5, -35.5, 149.25, 900.5, 51.5, 270, -2, 1",
                        "GPS, 6000000, 0, 2, 1000, 2300, 3, 1.5, -35.5, 149.25, 0, 51.5, 270, 0, 1",
                        "MSG, 6000000, Armed, ready"));
        assertThat(read.series(ROLL).times()).containsExactly(WEEK - 1);
        assertFirst(
                read,
                List.of(ROLL, PITCH, HEADING, LATITUDE, LONGITUDE, ALTITUDE, GROUND_SPEED, TRACK, CLIMB_RATE, HDOP),
                1e-9,
                -15.36,
                2,
                357,
                -35.5,
                149.25,
                900.5,
                51.5,
                270,
                2,
                1.5);
        assertThat(read.series(ALTITUDE).size()).isOne();
        assertThat(count(read, "no fix")).isOne();
        assertThat(read.events()).containsExactly(Event.remark(WEEK + 1, "Armed, ready"));
    }

    @Test
    void anOldLogCountsMillisecondsAndGivesEachInstanceAMessage() {
        Recording read = read(new DataFlash()
                .define("GPS", "BIHLLeeI", "Status,TimeMS,Week,Lat,Lng,RelAlt,Alt,T")
                .define("IMU", "Iff", "TimeMS,GyrX,AccZ")
                .define("IMU2", "Iff", "TimeMS,GyrX,AccZ")
                .define("BARO", "Iff", "TimeMS,Alt,Press")
                .define("MAG", "IhB", "TimeMS,MagZ,Health")
                .add(
                        "IMU, 11000, 0.5, -9.75",
                        "IMU2, 11000, 0.25, -9.5",
                        "GPS, 3, 60000, 2300, 45, 7, 5, 905, 12000",
                        "BARO, 12000, 5, 95000",
                        "MAG, 12000, 0, 0",
                        "MAG, 12100, -586, 1"));
        assertThat(read.series(ACCEL_Z).times()).containsExactly(WEEK + 59);
        assertFirst(
                read,
                List.of(ROLL_RATE, ACCEL_Z, ALTITUDE, STATIC_PRESSURE, MAG_Z),
                1e-3,
                28.648,
                -9.75,
                905,
                950,
                -58.6);
        assertThat(shown(read, "accel_z_2")).containsExactly(-9.5);
        assertThat(shown(read, "baro_height")).containsExactly(5);
        assertThat(read.has(BARO_ALTITUDE)).isFalse();
    }

    @Test
    void theInstanceInUseHasThePlainNameAndNoneIsShared() {
        Recording read = read(DataFlash.current()
                .define("ARSP", "QBfBB", "TimeUS,I,Airspeed,H,Pri")
                .add(
                        "ARSP, 1000000, 0, 5, 1, 1",
                        "ARSP, 1000010, 1, 20, 1, 1",
                        "ARSP, 2000000, 0, 0, 0, 1",
                        "ARSP, 2000010, 1, 21, 1, 1",
                        "GPS, 2500000, 0, 3, 0, 2300, 10, 1, 45, 7, 900, 50, 0, 0, 1",
                        "GPS, 2500010, 1, 3, 0, 2300, 10, 1, 46, 7, 900, 50, 0, 0, 0"));
        assertThat(shown(read, "ias")).containsExactly(20, 21);
        assertThat(shown(read, "ias_1")).containsExactly(5);
        assertThat(shown(read, "latitude")).containsExactly(45);
        assertThat(shown(read, "latitude_2")).containsExactly(46);
        assertThat(notes(read)).contains("airspeed sensor 2 of 2", "unhealthy");
    }

    @Test
    void aWildStampIsDroppedAPauseIsKeptAndASecondBootFollowsOn() {
        Recording read = read(DataFlash.current()
                .add(
                        roll(20_000_000, 1),
                        roll(21_000_000, 2),
                        roll(9_000_000_000L, 99),
                        roll(22_000_000, 3),
                        roll(100_000_000, 4),
                        roll(101_000_000, 5),
                        roll(3_000_000, 6),
                        roll(4_000_000, 7)));
        assertThat(shown(read, "roll")).containsExactly(1, 2, 3, 4, 5, 6, 7);
        assertThat(read.series(ROLL).times()).containsExactly(20, 21, 22, 100, 101, 111, 112);
        assertThat(notes(read)).contains("far from its neighbours", "started again", "no GPS fix gave the date");
    }

    @Test
    void aTornMessageGivesNoSample() {
        DataFlash log =
                DataFlash.current().add(roll(1_000_000, 1), roll(2_000_000, 2), roll(3_000_000, 3), roll(4_000_000, 4));
        byte[] whole = log.binary();
        int third = whole.length - 2 * 23;
        Recording binary = Streams.read(
                ArdupilotFormat.BINARY,
                Mats.join(Arrays.copyOf(whole, third - 12), Arrays.copyOfRange(whole, third, whole.length - 1)));
        assertThat(shown(binary, "roll")).containsExactly(1, 3);

        String text = new String(log.text(), StandardCharsets.UTF_8)
                .replace("2000000, 0, ", "2000000, ")
                .strip();
        Recording lines = Streams.read(ArdupilotFormat.TEXT, text);
        assertThat(shown(lines, "roll")).containsExactly(1, 3, 4);
        assertThat(lines.series(HEADING).times()).containsExactly(1, 3);
    }

    @Test
    void aRealLogOfRelease33() {
        Recording read = Streams.real("pixhawk/ardupilot-3.3.bin", "ardupilot");
        assertThat(shown(read, "roll")).hasSize(2383).startsWith(-0.38);
        assertThat(List.of("accel_z", "accel_z_2", "accel_z_3"))
                .allMatch(name -> read.series(name).size() == 11_916);
        assertThat(read.series(FIX_QUALITY).size()).isEqualTo(1199);
        assertThat(read.series(LATITUDE).size() + count(read, "no fix")).isEqualTo(1199);
        // The last fix is at 604091.4 s of week 1871, when GPS was 17 s ahead of UTC.
        assertThat(read.series(LATITUDE).span().end())
                .isCloseTo(315_964_800 + 1871 * 604_800.0 + 604_091.4 - 17, within(0.05));
    }

    @Test
    void aLogFromBeforeMessagesHadTimesIsRefusedForThat() {
        String log = "FMT, 1, 9, ATT, ccC, Roll,Pitch,Yaw\nATT, 1.5, 2.5, 90\nATT, 1.6, 2.5, 91\n";
        assertThatThrownBy(() -> Decoding.whole(ArdupilotFormat.TEXT, log))
                .hasMessageContainingAll("its messages have no times", "as a table");
    }
}
