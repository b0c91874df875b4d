package io.sortie.format.capture;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Formats;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureDecoderTest {
    private static final String HEADER = "time [s],altitude [m],ias [m/s]\n";
    private static final String HUD = "START_DATA:100;3000;10;2;90;1;4;\n";
    private static final double LAST_YEAR = Happenings.STATION - 31_000_000;

    private final Happenings run = new Happenings();
    private List<Recording> decoded = List.of();

    @ParameterizedTest
    @ValueSource(strings = {"nmea", "novatel", "novatel-ascii", "mavlink", "hud"})
    void aStreamJoinedInTheMiddleOfAFrameIsDetected(String format) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        Formats.named(format).encoder().orElseThrow().write(climb(), whole);
        byte[] bytes = whole.toByteArray();
        for (int from = bytes.length / 2 + 7, chunk = 0; from < bytes.length; from += 50, chunk++) {
            run.at(chunk * 0.002).send(0, Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + 50)));
        }
        Series altitude = decode("serial:COM3").series(ALTITUDE);

        assertThat(altitude.value(0)).isBetween(1045.0, 1060.0);
        assertThat(altitude.value(altitude.size() - 1)).isCloseTo(1100, within(0.1));
        assertThat(altitude.values()).isSorted();
    }

    @Test
    void aLoneSourceKeepsItsOwnSecondsHoweverItsBytesAreCut() {
        (HEADER + "5,100,40\n5.5,101,41\n6,102,42\n").chars().forEach(c -> run.send(0, Character.toString(c)));
        Series altitude = decode("tcp://x:1").series(ALTITUDE);
        assertThat(altitude.times()).containsExactly(5, 5.5, 6);
        assertThat(altitude.values()).containsExactly(100, 101, 102);
    }

    @Test
    void aRowIsNeverSplicedAcrossAReconnectionAndTheHeaderIsRemembered() {
        run.send(0, HEADER + "1,100,40\n2,101,41\n3,102,4").at(5).reconnect(0).send(0, "7,106,46\n8,107,47\n");
        Recording recording = decode("tcp://x:1");
        assertThat(recording.series(IAS).times()).containsExactly(1, 2, 7, 8);
        assertThat(recording.series(IAS).values()).containsExactly(40, 41, 46, 47);
        assertThat(recording.notes().toString()).contains("had not ended", "no header");
    }

    @Test
    void aSerialPortsFirstLineIsNotTrusted() {
        run.send(0, "altitude [m],time [s]\n1100,1\n1101,2\n")
                .at(2)
                .reconnect(0)
                .send(0, "02,3\n1103,4\n1104,5\n");
        assertThat(decode("serial:COM3").series(ALTITUDE).values()).containsExactly(1100, 1101, 1103, 1104);
    }

    @Test
    void aNewConnectionMayBringOtherColumns() {
        run.send(0, HEADER + "1,100,40\n").at(1).reconnect(0).send(0, "time [s],ias [m/s],altitude [m]\n2,41,101\n");
        assertThat(decode("tcp://x:1").series(ALTITUDE).values()).containsExactly(100, 101);
    }

    @Test
    void noiseBeforeTheHeaderAndBetweenRowsCostsNoRow() {
        run.send(0, noise(3000)).at(3).send(0, "\n" + HEADER + "1,100,40\n2,101,41\n");
        run.at(5).send(0, "sensor reset!\n").send(0, "3,102,42\n");
        assertThat(decode("tcp://x:1").series(ALTITUDE).values()).containsExactly(100, 101, 102);
    }

    @Test
    void aDeviceSetToAnotherFormatIsFollowed() {
        run.send(0, HEADER + "1,100,40\n");
        IntStream.rangeClosed(1, 40).forEach(i -> run.at(i * 0.1).send(0, HUD));
        Recording recording = decode("tcp://x:1");
        assertThat(recording.series(ROLL).size()).isEqualTo(40);
        assertThat(recording.span().duration()).isCloseTo(4, within(0.2));
    }

    @Test
    void aDatagramNeedsNoLineEnd() {
        for (String line : List.of("time [s],altitude [m]", "1,100", "2,101")) {
            run.add(Entry.Kind.PACKET, 0, line);
        }
        assertThat(decode("udp://x:1").series(ALTITUDE).values()).containsExactly(100, 101);
    }

    @Test
    void rowsWithNoClockTakeTheirArrivalAndABurstIsSpreadOut() {
        run.at(1).send(0, HUD).at(1.2).send(0, HUD.repeat(4));
        assertThat(decode("tcp://x:1").series(ROLL).shifted(-Happenings.STATION).times())
                .containsExactly(new double[] {1, 1.05, 1.1, 1.15, 1.2}, within(1e-6));
    }

    @Test
    void aRestartedClockGoesOnAfterAGapAsLongAsTheSilence() {
        run.send(0, HEADER);
        IntStream.range(0, 30).forEach(i -> run.at(i * 0.1).send(0, Happenings.row(50 + i * 0.1, 100, 40)));
        IntStream.range(0, 30).forEach(i -> run.at(7 + i * 0.1).send(0, Happenings.row(i * 0.1, 200, 40)));
        Recording recording = decode("tcp://x:1");
        Series altitude = recording.series(ALTITUDE);

        assertThat(altitude.size()).isEqualTo(60);
        assertThat(altitude.time(29)).isEqualTo(52.9);
        assertThat(altitude.time(30)).isCloseTo(57, within(1e-4));
        assertThat(altitude.time(59)).isCloseTo(59.9, within(1e-4));
        assertThat(altitude.valueAt(55)).isNaN();
        assertThat(recording.notes().toString()).contains("clock restarted");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 950.3, 1.7e9})
    void oneDamagedTimeMovesNothingElse(double damaged) {
        run.send(0, HEADER);
        IntStream.range(0, 6)
                .forEach(i -> run.at(i * 0.1).send(0, Happenings.row(i == 3 ? damaged : 50 + i * 0.1, i, 40)));
        assertThat(decode("tcp://x:1").series(ALTITUDE).times()).containsExactly(50, 50.1, 50.2, 50.4, 50.5);
    }

    @Test
    void aGapInARecordingPlayedFastStaysAGap() {
        run.send(0, HEADER + "1,1,1\n2,1,1\n300,1,1\n301,1,1\n400,1,1\n");
        assertThat(decode("tcp://x:1").series(ALTITUDE).times()).containsExactly(1, 2, 300, 301, 400);
    }

    @Test
    void allClocksMeetOnTheCalendarDevicesAxisEvenWhenItSpeaksLast() {
        run.send(0, HEADER).send(2, HEADER);
        for (int i = 0; i <= 40; i++) {
            run.at(i * 0.1).send(0, Happenings.row(12 + i * 0.1, i, 40)).send(1, HUD);
            if (i >= 10) {
                run.send(2, Happenings.row(LAST_YEAR + i * 0.1, i, 40));
            }
        }
        decode("serial:COM3", "udp://x:1", "tcp://x:1");

        assertThat(decoded.get(2).span()).isEqualTo(new Span(LAST_YEAR + 1, LAST_YEAR + 4));
        for (Recording other : decoded.subList(0, 2)) {
            assertThat(other.span().start()).isCloseTo(LAST_YEAR, within(1e-4));
            assertThat(other.span().end()).isCloseTo(LAST_YEAR + 4, within(1e-4));
        }
    }

    @Test
    void calendarClocksAreTrustedOverLatencyUnlessTheyAreHoursApart() {
        run.send(0, HEADER + Happenings.row(LAST_YEAR, 1, 1));
        run.at(4)
                .send(0, Happenings.row(LAST_YEAR + 4, 1, 1))
                .send(1, HEADER + Happenings.row(LAST_YEAR, 1, 1))
                .send(2, HEADER + Happenings.row(LAST_YEAR + 7204, 1, 1));
        decode("tcp://x:1", "tcp://x:2", "tcp://x:3");

        assertThat(decoded.get(1).span().start()).isEqualTo(LAST_YEAR);
        assertThat(decoded.get(2).span().start()).isCloseTo(LAST_YEAR + 4, within(1e-4));
        assertThat(decoded.get(2).notes().toString()).contains("adding -7200.000 s");
    }

    @Test
    void aStaleFirstFixDoesNotShiftWhatFollows() {
        run.send(0, HEADER).send(1, HEADER);
        for (int i = 0; i < 10; i++) {
            run.at(i)
                    .send(0, Happenings.row(LAST_YEAR + i, 1, 1))
                    .send(1, Happenings.row(LAST_YEAR + (i == 0 ? -2000 : i), i, 1));
        }
        decode("tcp://x:1", "tcp://x:2");
        assertThat(decoded.get(1).series(ALTITUDE).valueAt(LAST_YEAR + 5)).isEqualTo(5);
    }

    @Test
    void aBurstAfterNoiseIsNotLostWhileItsFormatIsSought() {
        run.send(0, noise(20_000));
        IntStream.range(0, 30).forEach(i -> run.send(0, ("\n" + HUD).repeat(1000)));
        assertThat(decode("tcp://x:1").series(ROLL).size()).isEqualTo(30_000);
    }

    @Test
    void bytesThatMakeNoSamplesAreExplained() {
        run.send(0, noise(500))
                .send(1, "POST /data HTTP/1.1\r\nHost: x\r\n\r\n")
                .send(2, "hello\nworld\n")
                .at(3);
        decode("serial:COM3", "tcp-listen://x:1", "udp://x:1");

        assertThat(decoded).allMatch(Recording::isEmpty);
        assertThat(decoded.get(0).notes().toString()).contains("baud rate").containsPattern("Last bytes: (\\w\\w ){8}");
        assertThat(decoded.get(1).notes().toString()).contains("listen with http://");
        assertThat(decoded.get(2).notes().toString()).contains("no known format", "\"hello\\nworld\\n\"");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 300})
    void anEndlessLineIsRefusedAndTheRowsAfterItAreRead(int chunks) {
        run.send(0, HEADER + "1,100,40\n");
        IntStream.range(0, chunks).forEach(i -> run.send(0, "9".repeat(1 << 16)));
        run.send(0, "\n2,101,41\n");
        Recording recording = decode("tcp://x:1");
        assertThat(recording.series(ALTITUDE).values()).containsExactly(100, 101);
        assertThat(recording.notes().toString()).contains("limit of 1 MB");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nmea/airborne.nmea",
                "nmea/multi-gnss-5hz.log",
                "novatel/propak6-turning.bin",
                "novatel/span-cpt-drive.txt",
                "garmin/g1000-sr22-steep-turns.csv",
                "das/citation-manoeuvres.csv",
                "das/onspeed-stall.csv",
                "pixhawk/px4-1.11-ground.ulg"
            })
    void aRealRecordingGivesOnALinkWhatItGivesAsAFile(String name) throws IOException {
        Path file = Needs.realData(name);
        byte[] bytes = Files.readAllBytes(file);
        for (int from = 0, chunk = 0; from < bytes.length; from += 1000, chunk++) {
            run.at(chunk * 0.005).send(0, Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + 1000)));
        }
        Recording live = decode("tcp://x:1");
        Recording filed = Recordings.open(file);

        for (Channel channel : List.of(LATITUDE, ROLL, GROUND_SPEED, ACCEL_Z)) {
            filed.find(channel).ifPresent(expected -> {
                Series got = live.series(channel);
                // A file's reader can look ahead, to mend a repeated second or a torn last row.
                assertThat(got.size()).isCloseTo(expected.size(), withinPercentage(1));
                assertThat(got.span().start()).isCloseTo(expected.span().start(), within(1.0));
                assertThat(got.span().end()).isCloseTo(expected.span().end(), within(2.0));
            });
        }
        assertThat(live.span().duration()).isCloseTo(filed.span().duration(), withinPercentage(1));
    }

    @Test
    void aRowWhoseFrontWasLostWithADamagedEntryIsSkipped() {
        run.send(0, "altitude [m],time [s]\n1100,1\n1101,2\n").at(2).add(Entry.Kind.LOSS, 0, "damage");
        run.send(0, "02,3\n").at(3).send(0, "1103,4\n");

        assertThat(decode("tail:log.csv").series(ALTITUDE).values()).containsExactly(1100, 1101, 1103);
    }

    @ParameterizedTest
    @CsvSource({"02,1103,1104,false", "1102,1103,1104,true", "999,1000,1001,true"})
    void aSerialBridgesFirstRowIsKeptUnlessItsFrontIsMissing(String first, int second, int third, boolean whole) {
        run.send(0, "altitude [m],time [s]\n900,1\n901,2\n").at(2).reconnect(0);
        run.send(0, first + ",3\n").at(2.1).send(0, second + ",3.1\n").at(2.2).send(0, third + ",3.2\n");

        Series altitude = decode("tcp://x:1").series(ALTITUDE);

        assertThat(altitude.times())
                .containsExactly(whole ? new double[] {1, 2, 3, 3.1, 3.2} : new double[] {1, 2, 3.1, 3.2});
    }

    @Test
    void rowsWithNoClockKeepTheirPaceThroughAStalledLink() {
        IntStream.rangeClosed(1, 100).forEach(i -> run.at(i * 0.02).send(0, HUD));
        run.at(5).send(0, HUD.repeat(150)).at(20).send(0, HUD.repeat(2));

        Series roll = decode("tcp://x:1").series(ROLL).shifted(-Happenings.STATION);

        assertThat(roll.time(100)).isCloseTo(2.02, within(1e-3));
        assertThat(roll.time(174)).isCloseTo(3.5, within(1e-3));
        assertThat(roll.time(250)).isCloseTo(19.98, within(1e-3));
    }

    @Test
    void aRestartIsSeenThoughTheFirstColumnHadNoSampleBeforeIt() {
        run.send(0, HEADER + "50,,40\n51,,41\n")
                .at(3)
                .send(0, "0,100,42\n")
                .at(4)
                .send(0, "1,101,43\n");

        Recording recording = decode("tcp://x:1");

        assertThat(recording.series(IAS).values()).containsExactly(40, 41, 42, 43);
        assertThat(recording.series(IAS).times()).containsExactly(new double[] {50, 51, 54, 55}, within(1e-4));
        assertThat(recording.notes().toString()).contains("adding 54.000 s from there");
    }

    @Test
    void aCalendarClockThatIsSetBackByItsFirstFixIsBelieved() {
        run.send(0, "time [s],ias [m/s],altitude [m]\n");
        IntStream.range(0, 2).forEach(i -> run.at(i).send(0, Happenings.row(LAST_YEAR + 200 + i, 0, Double.NaN)));
        IntStream.range(2, 4).forEach(i -> run.at(i).send(0, Happenings.row(LAST_YEAR + i, 0, 100)));

        assertThat(decode("tcp://x:1").series(ALTITUDE).times()).containsExactly(LAST_YEAR + 2, LAST_YEAR + 3);
    }

    @ParameterizedTest
    @CsvSource({
        "g3x-clock-steps-back, 31, different sample at one time",
        "display-nul-tail, 2, row with no date or time",
        "nxi-sr22-saved-by-spreadsheet, 1, row that had not ended"
    })
    void garminRowsThatOnlyTheWholeFileCanPlaceAreNoted(String name, int lost, String note) throws IOException {
        Path file = Needs.realData("garmin/" + name + ".csv");
        run.send(0, Files.readAllBytes(file));

        Recording live = decode("tcp://x:1");

        assertThat(live.series(ROLL).size())
                .isEqualTo(Recordings.open(file).series(ROLL).size() - lost);
        assertThat(live.notes().toString()).contains(note);
    }

    private Recording decode(String... addresses) {
        List<RecordingBuilder> sinks =
                Stream.of(addresses).map(RecordingBuilder::new).toList();
        CaptureDecoder decoder = new CaptureDecoder(
                Stream.of(addresses)
                        .map(address -> new Manifest.Feed("source", address, ReadOptions.defaults(), false, ""))
                        .toList(),
                sinks);
        run.entries().forEach(decoder::accept);
        decoder.finish();
        decoded = sinks.stream().map(RecordingBuilder::build).toList();
        return decoded.get(0);
    }

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(4).nextBytes(bytes);
        return bytes;
    }

    private static Recording climb() {
        return Recording.of(
                        "climb",
                        Signals.sampled(LATITUDE, 0, 20, 5, time -> degrees(45 + time * 1e-4)),
                        Signals.sampled(LONGITUDE, 0, 20, 5, time -> degrees(7)),
                        Signals.sampled(ALTITUDE, 0, 20, 5, time -> 1000 + 5 * time))
                .shifted(LAST_YEAR);
    }
}
