package io.sortie.format.das;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.samples;
import static io.sortie.format.Decoding.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.format.Decoder;
import io.sortie.format.Decoding;
import io.sortie.format.Format;
import io.sortie.format.ReadOptions;
import io.sortie.format.text.TableReader;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, as people save it and as devices damage it. */
class SavedTablesTest {
    private static final Format DAS = new DasFormat();
    private static final String HEADER = "time [s],roll [deg],altitude [ft]\n";
    private static final String ROWS = "0.0,-1.50,1200.25\n0.5,2.25,1210.50\n1.0,3.00,1220.75\n1.5,4.75,1231.00\n";
    private static final String CLEAN = HEADER + ROWS;

    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of(
                        "semicolons and decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                Arguments.of("tabs and decimal commas", CLEAN.replace(',', '\t').replace('.', ',')),
                Arguments.of(
                        "quoted decimal commas",
                        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
                Arguments.of(
                        "thousands points",
                        CLEAN.replace(',', ';').replace('.', ',').replace(";12", ";1.2")),
                Arguments.of("bars", CLEAN.replace(",", " | ")),
                Arguments.of("aligned with spaces", "# " + CLEAN.replace(",", "    ")),
                Arguments.of("a space after each comma", CLEAN.replace(",", ", ")),
                Arguments.of("a tab after each comma", CLEAN.replace(",", ",\t")),
                Arguments.of("a sep line", "sep=~\r\n" + CLEAN.replace(',', '~')),
                Arguments.of("titles", "Flight 12, second leg\nExported,2024-01-31,\nRows,4,\n,,\n" + CLEAN),
                Arguments.of("a row of groups", "Clock,Attitude,Air data\n" + CLEAN),
                Arguments.of("a row of units", "time,roll,altitude\ns,[deg],ft\n" + ROWS),
                Arguments.of("units in the names", "Time_s,RollDeg,alt_ft\n" + ROWS),
                Arguments.of("line breaks in the names", "\"time\n[s]\",\"roll\n(°)\",altitude [ft]\n" + ROWS),
                Arguments.of(
                        "comments",
                        "# flight 12, 2024-01-31, 3\n" + HEADER + "# start, 0, 0\n" + ROWS + "# mark 3, 5, 7\n"),
                Arguments.of("a row of descriptions", HEADER + "Elapsed,Bank angle,Height\n" + ROWS),
                Arguments.of("a serial monitor's stamps", CLEAN.replaceAll("(?m)^", "10:15:00.100 -> ")),
                Arguments.of("a block of settings", "Channels,2,\nSamples,4,4\nDelta,0.5,0.5\n" + CLEAN),
                Arguments.of("a damaged first row", HEADER + "oops,1.00,1100.00\n" + ROWS),
                Arguments.of("capitals", CLEAN.toUpperCase(Locale.ROOT)),
                Arguments.of("blank rows", CLEAN.replace("\n", "\n\n  \n,,\n")),
                Arguments.of("a comma after each row", HEADER + ROWS.replace("\n", ",\n")),
                Arguments.of("a comma after the header", HEADER.replace("\n", ",\n") + ROWS),
                Arguments.of("old Mac line ends", CLEAN.replace('\n', '\r')),
                Arguments.of("no last line end", CLEAN.strip()),
                Arguments.of("a repeated header", CLEAN.replace("1.0,3", HEADER + "1.0,3")),
                Arguments.of(
                        "newest first",
                        HEADER + ROWS.lines().sorted(Comparator.reverseOrder()).collect(Collectors.joining("\n"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void givesWhatTheCleanFileGives(String how, String text) {
        Recording clean = Decoding.whole(DAS, CLEAN);
        assertThat(shown(clean, "altitude")).containsExactly(365.8362, 368.9604, 372.0846, 375.2088);
        assertThat(DAS.recognise(bytes(text))).as(how).isEqualTo(Format.Match.POSSIBLE);
        assertThat(samples(Decoding.whole(DAS, text))).isEqualTo(samples(clean));
    }

    @Test
    void spacesInsideCellsDoNotOutrankTabs() {
        Recording table = Decoding.whole(
                DAS, "time\tmode\tx\n2023-11-14 17:13:20.0 -0500\tclimb\t1\n2023-11-14 17:13:20.5 -0500\tclimb\t2\n");
        assertThat(table.series("x").times()).containsExactly(1_700_000_000, 1_700_000_000.5);
    }

    @Test
    void saysWhatItMakesOfAnAmbiguousComma() {
        Recording table = Decoding.whole(DAS, "time [s];roll [deg]\n0;1,250\n1;2,500\n");
        assertThat(shown(table, "roll")).containsExactly(1.25, 2.5);
        assertThat(notes(table)).contains("assumed: the mark in numbers such as 1,250 is decimal");
    }

    @Test
    void skipsAndPlacesEachBadLine() {
        Recording table = Decoding.whole(
                DAS,
                CLEAN
                        + "2.0,1240.00\nERROR,sensor timeout,retrying\n2.5,\"6.00,1250.00\n3.0,x7,1260.00\n?,8.00,1270.00\n4.0,9.00,1280.00\n");
        assertThat(shown(table, "roll")).containsExactly(-1.5, 2.25, 3, 4.75, 9);
        assertThat(table.series(ALTITUDE).times()).containsExactly(0, 0.5, 1, 1.5, 2.5, 3, 4);
        assertThat(notes(table))
                .contains(
                        "wrong number of cells (line 6)",
                        "not a row of the table (line 7)",
                        "'roll' that is not a number (2 times: line 8, line 9)",
                        "no readable time (line 10)");
    }

    @Test
    void dropsALastValueThatWasCutShort() {
        Recording table = Decoding.whole(DAS, CLEAN + "2.0,5.00,12");
        assertThat(table.series(ROLL).size()).isEqualTo(5);
        assertThat(table.series(ALTITUDE).size()).isEqualTo(4);
        assertThat(notes(table)).contains("value cut short by the end of the data (line 6)");
    }

    @Test
    void takesUpANewHeader() {
        Recording table = Decoding.whole(DAS, CLEAN + "time [s],altitude [m],roll [deg]\n2.0,400,5\n");
        assertThat(shown(table, "roll")).endsWith(4.75, 5);
        assertThat(shown(table, "altitude")).endsWith(400);
    }

    @Test
    void keepsTheOrderOfALongTableThatIsSplitOnTwoThreads() {
        Recording table = Decoding.whole(
                DAS,
                IntStream.range(0, 20_000)
                        .mapToObj(row -> row + "," + -row + "\n")
                        .collect(Collectors.joining("", "time [s],count\n", "")));
        assertThat(table.series("count").values())
                .isEqualTo(IntStream.range(0, 20_000).mapToDouble(row -> -row).toArray());
        assertThat(table.notes()).isEmpty();
    }

    @Test
    void refusesTooManyColumns() {
        String row = "1,".repeat(TableReader.MOST_COLUMNS) + "1\n";
        assertThatThrownBy(() -> Decoding.whole(DAS, row.repeat(3)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 10000 columns");
    }

    @Test
    void deliversEachLiveRowAtOnceWithItsOwnTime() {
        RecordingBuilder sink = new RecordingBuilder("link");
        Decoder decoder = DAS.decoder(sink, ReadOptions.defaults().withArrivalClock(() -> 99));
        feed(decoder, "booting v2.1\n" + HEADER + "0.0,-1.50,1200.25\n");
        assertThat(sink.snapshot().series(ROLL).times()).containsExactly(0);
        feed(decoder, "0.5,2.25,1210.50\n");
        assertThat(sink.snapshot().series(ROLL).times()).containsExactly(0, 0.5);
    }

    @Test
    void aLiveClockWithNoUnitIsJudgedByItsPaceAsAFilesIs() {
        RecordingBuilder sink = new RecordingBuilder("link");
        feed(
                DAS.decoder(sink, ReadOptions.defaults().withArrivalClock(() -> 99)),
                IntStream.range(0, 12)
                        .mapToObj(row -> 5000 + 20 * row + ",1.5\n")
                        .collect(Collectors.joining("", "timeStamp,x\n", "")));
        assertThat(sink.snapshot().series("x").times()).hasSize(12).startsWith(5, 5.02);
    }

    @Test
    void joinsALiveStreamMidLineWithAProfile() {
        RecordingBuilder sink = new RecordingBuilder("link");
        Profile profile = Profile.parse("columns = ['time [s]', 'roll [deg]', 'altitude [ft]']", "das.toml");
        feed(DasFormat.decoder(sink, ReadOptions.defaults().withArrivalClock(() -> 99), profile), ROWS.substring(7));
        assertThat(shown(sink.snapshot(), "roll")).containsExactly(2.25, 3, 4.75);
    }

    @Property(seed = "21", tries = 150)
    void chunksChangeNothing(@ForAll long seed) {
        Decoding.assertChunksChangeNothing(DAS, any(seed), seed);
    }

    @Property(seed = "22", tries = 1500)
    void damageNeverCrashesIt(@ForAll long seed) {
        Decoding.assertSurvivesDamage(DAS, any(seed), seed);
    }

    @Test
    void aCutAnywhereLeavesOnlyTrueSamples() {
        Recording clean = Decoding.whole(DAS, CLEAN + "2.0,5.00,1241.25\n");
        for (int cut = 0; cut <= "2.0,5.00,1241.25".length(); cut++) {
            for (Series series : Decoding.whole(DAS, CLEAN + "2.0,5.00,1241.25".substring(0, cut))
                    .allSeries()) {
                assertThat(clean.series(series.channel()).values()).startsWith(series.values());
            }
        }
    }

    private static byte[] any(long seed) {
        Random random = new Random(seed);
        List<String> texts = Stream.concat(
                        spellings().map(spelling -> (String) spelling.get()[1]),
                        Stream.of(
                                "Date,Time,lat,lon\n" + "31/01/2024,10:15:07.5,52.5,4.25\n".repeat(2)
                                        + "31/01/2024,10:15:08.5,52.6,4.25\n",
                                "name,start [s],end [s]\na,0,1\nb,1,2\n",
                                "timestamp,x\n2024-01-31T10:15:07+01:00,1\n2024-01-31T10:15:08+01:00,2\n"))
                .toList();
        return texts.get(random.nextInt(texts.size()))
                .getBytes(random.nextInt(5) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private static void feed(Decoder decoder, String text) {
        decoder.feed(bytes(text), 0, bytes(text).length);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
