package io.sortie.format.track;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.shown;
import static io.sortie.format.device.Streams.assertFirst;
import static io.sortie.format.device.Streams.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import io.sortie.format.device.Streams;
import io.sortie.format.xlsx.Workbooks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrackFormatTest {
    /** 15:15:00 UTC on 17 May 2024. */
    private static final double START = 1_715_958_900;

    @TempDir
    Path folder;

    private Recording open(String text) throws IOException {
        return open(Streams.bytes(text));
    }

    private Recording open(byte[] bytes) throws IOException {
        return Recordings.open(Files.write(folder.resolve("track"), bytes));
    }

    private static String point(int second, double latitude, double longitude, String more) {
        return "<trkpt lat='" + latitude + "' lon='" + longitude + "'><time>2024-05-17T17:15:0" + second
                + "+02:00</time>" + more + "</trkpt>\n";
    }

    private static String gpx(String... tracks) {
        return Stream.of(tracks)
                .map(points -> "<trk><trkseg>" + points + "</trkseg></trk>")
                .collect(Collectors.joining("", "<?xml version='1.0'?>\n<gpx>", "</gpx>"));
    }

    private static String kmlTrack(String mode, String... places) {
        return IntStream.range(0, places.length)
                .mapToObj(at -> "<when>2024-05-17T15:15:0" + at + "Z</when>\n<gx:coord>" + places[at] + "</gx:coord>\n")
                .collect(Collectors.joining(
                        "",
                        "<Placemark><gx:Track><altitudeMode>" + mode + "</altitudeMode>",
                        "</gx:Track></Placemark>"));
    }

    private static String array(String name, String... values) {
        return Stream.of(values)
                .map(value -> "<gx:value>" + value + "</gx:value>")
                .collect(Collectors.joining("", "<gx:SimpleArrayData name='" + name + "'>", "</gx:SimpleArrayData>"));
    }

    @Test
    void gpxGivesFixesAndCountsMarkers() throws IOException {
        Recording read = open(gpx(point(0, 0, 0, "") + point(1, 45, 7, "<fix>none</fix>")
                + point(
                        2,
                        45.5,
                        -7.25,
                        "<ele>900</ele><geoidheight>48</geoidheight><extensions><x:speed>50</x:speed><x:course>-1</x:course><x:pitch>3</x:pitch></extensions>")
                + point(3, 45.6, -7.25, "<ele>0</ele><fix>2d</fix><course>90</course>") + "<trkpt lat='45' lon='7'/>"));
        assertThat(read.series(LATITUDE).times()).containsExactly(START + 2, START + 3);
        assertFirst(
                read,
                List.of(LATITUDE, LONGITUDE, ALTITUDE, ALTITUDE_ELLIPSOID, GROUND_SPEED, TRACK),
                1e-9,
                45.5,
                -7.25,
                900,
                948,
                50,
                90);
        assertThat(read.series(ALTITUDE).size()).isOne();
        assertThat(shown(read, "pitch_raw")).containsExactly(3);
        assertThat(notes(read)).contains("0, 0", "point with no fix", "negative track", "2D fix", "no readable time");
    }

    @Test
    void tracksThatFollowAreJoinedAndThoseThatOverlapAreNot() throws IOException {
        Recording read = open(gpx(
                point(0, 45, 7, "") + point(2, 46, 7, ""),
                point(1, 10, 7, "") + point(3, 11, 7, ""),
                point(5, 47, 7, "")));
        assertThat(shown(read, "latitude")).containsExactly(45, 46, 47);
        assertThat(shown(read, "latitude_2")).containsExactly(10, 11);
    }

    @Test
    void aTrackThatBreaksOffGivesItsWholePoints() throws IOException {
        String gpx = gpx(point(0, 45, 7, "<ele>900</ele>") + point(1, 46, 7, "<ele>901</ele>"));
        Recording read = open(gpx.substring(0, gpx.indexOf("901") + 2));
        assertThat(shown(read, "altitude")).containsExactly(900);
        assertThat(notes(read)).contains("breaks off");
        String kml = "<kml>" + kmlTrack("absolute", "7 45 900", "7 46 901");
        assertThat(shown(open(kml.substring(0, kml.indexOf("901") + 2)), "altitude"))
                .containsExactly(900);
    }

    @Test
    void xmlIsReadInAnyUnicodeAndAfterAMarkOrComment() throws IOException {
        String gpx = gpx(point(0, 45, 7, "")).replace("<gpx>", "<!-- <kml> --><gpx>");
        for (byte[] bytes : List.of(Streams.bytes("\uFEFF\n" + gpx), gpx.getBytes(StandardCharsets.UTF_16))) {
            assertThat(shown(open(bytes), "latitude")).containsExactly(45);
        }
    }

    @Test
    void plansAndDrawnPathsAreRefusedForHavingNoTimes() {
        assertThatThrownBy(() -> open("<gpx><rte><rtept lat='45' lon='7'/></rte></gpx>"))
                .hasMessageContaining("export the track that was flown");
        assertThatThrownBy(
                        () -> open(
                                "<kml><Placemark><LineString><coordinates>\n7,45,900\n7,46,900\n7,47,900\n</coordinates></LineString></Placemark></kml>"))
                .hasMessageContaining("places but no times");
    }

    @Test
    void kmlArraysAfterTheTrackAreItsOwn() throws IOException {
        Recording read = open(
                "<kml>" + kmlTrack("absolute", "7 45 900", "0 0 0", "7.5 45.5 950") + array("course", "-1", "5", "90")
                        + array("speed_kts", "100", "1", "100") + array("bank", "20", "20", "20")
                        + array("altitude", "2953", "0", "3117") + array("pitch", "1", "2") + "</kml>");
        assertThat(read.series(TRACK).times()).containsExactly(START + 2);
        assertFirst(
                read,
                List.of(LATITUDE, LONGITUDE, ALTITUDE, TRACK, GROUND_SPEED, ROLL),
                1e-3,
                45,
                7,
                900,
                90,
                51.444,
                20);
        assertThat(shown(read, "altitude_raw")).containsExactly(2953, 3117);
        assertThat(read.has(PITCH)).isFalse();
        assertThat(notes(read)).contains("not one value for each point (pitch)");
    }

    @Test
    void kmlHeightsGoByTheirMode() throws IOException {
        assertThat(open("<kml>" + kmlTrack("relativeToGround", "7 45 30") + "</kml>")
                        .channelNames())
                .containsExactly("latitude", "longitude", "height_agl");
        assertThat(open("<kml>" + kmlTrack("clampToGround", "7 45 0") + "</kml>")
                        .channelNames())
                .containsExactly("latitude", "longitude");
        assertThat(notes(open("<kml>" + kmlTrack("", "7 45 900") + "</kml>")))
                .contains("assumed: heights are above sea level");
    }

    @Test
    void timesAndPlacesThatCannotBePairedAreNot() {
        String kml = "<kml>" + kmlTrack("absolute", "7 45 900", "7 46 900").replace("<gx:coord>7 45 900</gx:coord>", "")
                + "</kml>";
        assertThatThrownBy(() -> open(kml)).hasMessageContaining("cannot be paired");
    }

    @Test
    void timedPlacemarksAreATrackAlsoInAKmz() throws IOException {
        String kml = IntStream.range(0, 3)
                .mapToObj(at -> "<Placemark><TimeStamp><when>2024-05-17T15:15:0" + at
                        + "Z</when></TimeStamp><Point><coordinates>7,4" + at + ",900</coordinates></Point></Placemark>")
                .collect(Collectors.joining(
                        "",
                        "<kml><Folder>",
                        "</Folder><Placemark><Point><coordinates>1,1,1</coordinates></Point></Placemark></kml>"));
        assertThat(shown(open(Workbooks.zip(Map.of("doc.kml", kml))), "latitude"))
                .containsExactly(40, 41, 42);
    }

    @Test
    void igcIsNoTableHoweverManyOfItsCommentsLookLikeOne() throws IOException {
        Path file = Files.writeString(
                folder.resolve("glider"),
                "AXXX001\nHFDTE170524\n" + "LXXXNOTE,1,2.5\n".repeat(20)
                        + "B1515004530000N00715000WA0090000950\nB1515014530030N00715000WA0090100951\n");
        Recording read = Recordings.open(file, ReadOptions.defaults().withRate(1));
        assertThat(read.series(LATITUDE).times()).containsExactly(START, START + 1);
        assertThat(read.channelNames())
                .containsExactlyInAnyOrder("latitude", "longitude", "pressure_altitude", "altitude");
        assertFirst(read, List.of(LATITUDE, LONGITUDE, PRESSURE_ALTITUDE, ALTITUDE), 1e-9, 45.5, -7.25, 900, 950);
        assertThat(notes(read)).contains("assumed: GNSS altitude is above sea level");
    }

    @Test
    void igcStatesItsDatumAndExtensionsAndCrossesMidnight() throws IOException {
        Recording read = open("""
                AXXX001
                HFDTEDATE:170524,01
                HFALGALTGPS:ELL
                I043636TDS3737LAD3842GSP4345ENL
                B2359580000000N00000000EV-0012000000000000000
                B2359593330000S15100000EA-0011000505618520123
                E000000PEV
                B0000003330000S15100000EA00000000510018520123
                B0000013330000S151
                """);
        assertThat(read.series(LATITUDE).times()).containsExactly(START + 31_499.5, START + 31_500);
        assertFirst(read, List.of(LATITUDE, ALTITUDE_ELLIPSOID, GROUND_SPEED), 1e-6, -33.50001, 50, 51.444444);
        assertThat(shown(read, "pressure_altitude")).containsExactly(-12, -11, 0);
        assertThat(read.has(ALTITUDE)).isFalse();
        assertThat(read.events()).containsExactly(Event.remark(START + 31_500, "pilot event"));
        assertThat(notes(read)).contains("marked V", "torn or malformed fix");
    }

    @Test
    void anIgcRecorderWithNoBarometerGivesNoPressureAltitude() throws IOException {
        Recording read = open("HFDTE170524\nHFALG:GEO\nB1515004530000N00715000WA0000000950\n");
        assertThat(read.channelNames()).containsExactly("latitude", "longitude", "altitude");
        assertThat(notes(read)).doesNotContain("assumed").contains("pressure altitude that marks it unknown");
    }

    @Test
    void realTracks() {
        Recording foreflight = Streams.real("tracks/foreflight.kml", "kml");
        assertThat(foreflight.series(LATITUDE).size()).isEqualTo(6885);
        assertThat(foreflight.series(TRACK).size()).isEqualTo(6875);
        assertThat(count(foreflight, "negative track")).isEqualTo(10);
        assertThat(shown(foreflight, "roll")).hasSize(6885).containsOnly(0.53);
        assertThat(shown(foreflight, "pitch")).hasSize(6885).containsOnly(0.03);

        Recording flightaware = Streams.real("tracks/flightaware.kml", "kml");
        assertThat(flightaware.series(LATITUDE).size()).isEqualTo(87);
        assertFirst(flightaware, List.of(LATITUDE, LONGITUDE, ALTITUDE), 1e-9, 47.45920, 8.53411, 587);

        Series glider = Streams.real("tracks/glider.igc", "igc").series(LATITUDE);
        assertThat(glider.size()).isEqualTo(1144);
        assertThat(glider.time(0))
                .isEqualTo((double) Instant.parse("2009-08-25T10:49:15Z").getEpochSecond());

        assertThat(shown(Streams.real("tracks/route-and-track.gpx", "gpx"), "latitude"))
                .containsExactly(20.197842);
        assertThat(shown(Streams.real("tracks/track.gpx", "gpx"), "ground_speed"))
                .hasSize(514)
                .startsWith(0.285, 0.376);
    }

    @Test
    void theFixesShowACourseInRadiansAndASpeedInMetresASecond() throws IOException {
        // On the equator, a thousandth of a degree of longitude is 111 m.
        String east = kmlTrack("absolute", "5.000 0 9", "5.001 0 9", "5.002 0 9", "5.003 0 9");
        Recording read = open("<kml>" + east + array("course", "1.5", "1.5", "1.6", "1.6")
                + array("speed", "111", "110", "112", "111") + "</kml>");
        assertThat(read.series(TRACK).values()).containsExactly(1.5, 1.5, 1.6, 1.6);
        assertThat(shown(read, "ground_speed")).containsExactly(111, 110, 112, 111);

        String north = kmlTrack("absolute", "5 0.000 9", "5 0.001 9", "5 0.002 9", "5 0.003 9");
        Recording usual = open("<kml>" + north + array("course", "0.2", "0.2", "0.3", "0.3")
                + array("speed", "215", "215", "215", "215") + "</kml>");
        assertThat(shown(usual, "track")).containsExactly(0.2, 0.2, 0.3, 0.3);
        assertThat(usual.channelNames()).contains("speed").doesNotContain("ground_speed");
    }

    @Test
    void anExtensionsAttributesAreKeptAsPlainNumbers() throws IOException {
        Recording read = open(gpx(point(0, 45, 7, "<extensions><gte:gps speed='16.5' azimuth='80'/></extensions>")));
        assertThat(shown(read, "gps_speed")).containsExactly(16.5);
        assertThat(shown(read, "gps_azimuth")).containsExactly(80);
    }
}
