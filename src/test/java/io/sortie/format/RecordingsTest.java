package io.sortie.format;

import static io.sortie.format.Decoding.notes;
import static io.sortie.format.Decoding.samples;
import static io.sortie.format.Decoding.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
    private static final byte[] ROLLS = bytes("time [s],roll [deg]\n0,1\n1,2\n2,3\n");
    private static final byte[] PITCHES = bytes("time [s],pitch [deg]\n0,4\n1,5\n");

    @TempDir
    Path folder;

    @Test
    void archivesAreFoundByContentAndReadThrough() throws IOException {
        List<String> plain = samples(open(ROLLS));
        assertThat(samples(open(gzip(ROLLS)))).isEqualTo(plain);
        assertThat(samples(open(zip(Map.of("flight/log.csv", ROLLS, "__MACOSX/flight/._log.csv", PITCHES)))))
                .isEqualTo(plain);
        assertThat(samples(open(gzip(zip(Map.of("../log.gz", gzip(ROLLS))))))).isEqualTo(plain);
    }

    @Test
    void aFolderIsMergedAndWhatIsNoRecordingIsNoted() throws IOException {
        Files.write(folder.resolve("a.csv"), ROLLS);
        Files.write(folder.resolve("b.csv.gz"), gzip(PITCHES));
        Files.writeString(folder.resolve("notes.txt"), "Smooth air.\nLanded long.\n");
        Recording both = Recordings.open(folder);
        assertThat(both.channelNames()).containsExactly("roll", "pitch");
        assertThat(notes(both)).contains("skipped: file notes.txt");
        assertThat(Recordings.isExport(folder)).isFalse();
    }

    @Test
    void aChannelInTwoFilesIsJoinedOrKeptTwice() throws IOException {
        List<Path> files = List.of(
                Files.write(folder.resolve("a"), ROLLS),
                Files.writeString(folder.resolve("b"), "time [s],roll [deg]\n2,3\n3,4\n"),
                Files.writeString(folder.resolve("c"), "time [s],roll [deg]\n0.5,9\n1.5,8\n"));
        Recording all = Recordings.open(files, ReadOptions.defaults());
        assertThat(shown(all, "roll")).containsExactly(1, 2, 3, 4);
        assertThat(shown(all, "roll_3")).containsExactly(9, 8);
        assertThat(notes(all)).contains("roll as roll_3");
    }

    @Test
    void aGzipThatBreaksOffGivesWhatItHas() throws IOException {
        byte[] packed = gzip(bytes(IntStream.range(0, 5000)
                .mapToObj(row -> row + "," + row + ".25\n")
                .collect(Collectors.joining("", "time [s],x\n", ""))));
        Recording part = open(Arrays.copyOf(packed, packed.length / 2));
        assertThat(part.series("x").size()).isBetween(2000, 3000);
        assertThat(DoubleStream.of(part.series("x").values())).allMatch(value -> value % 1 == 0.25);
        assertThat(notes(part)).contains("gzip file that breaks off");
    }

    @Test
    void refusesInOneLineThatNamesTheFileAndTheCause() throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        byte[] zip = zip(Map.of("log.csv", ROLLS));
        byte[] wrongSum = gzip(ROLLS);
        wrongSum[wrongSum.length - 6] ^= 1;
        assertRefused(new byte[0], "empty");
        assertRefused(noise, "binary data of no known format");
        assertRefused(bytes("Dear all,\nthe flight, as planned, is at 9.\n"), "neither a table");
        assertRefused(bytes("time [s],roll [deg]\n"), "no samples");
        assertRefused(Arrays.copyOf(zip, zip.length - 30), "archive is damaged");
        assertRefused(wrongSum, "archive is damaged");
        assertRefused(zip(Map.of("[Content_Types].xml", ROLLS)), "save the sheet as CSV");
        assertRefused(gzip(gzip(gzip(gzip(gzip(ROLLS))))), "nested beyond the limit of 4");
        assertThatThrownBy(() -> Recordings.open(folder.resolve("gone.csv")))
                .hasMessageContaining("gone.csv: no such file");
    }

    @Test
    void refusesAnArchiveOfFiller() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(gzip(ROLLS));
        byte[] filler = gzip(bytes("\n".repeat(1 << 20)));
        for (int megabytes = 0; megabytes < 200; megabytes++) {
            members.write(filler);
        }
        assertRefused(gzip(members.toByteArray()), "limit of 200 times its size");
    }

    @Test
    void opensAVeryWideTableAndNamesTheLimitsBeyondIt() throws IOException {
        String header = IntStream.range(0, 3000)
                .mapToObj(column -> ",strain_gauge_number_" + column + " [ue]")
                .collect(Collectors.joining("", "t [s]", "\n"));
        assertThat(open(bytes(header + "0" + ",1.5".repeat(3000) + "\n1" + ",2.5".repeat(3000) + "\n"))
                        .channels())
                .hasSize(3000);
        assertRefused(bytes(("1.5,".repeat(20_000) + "1\n").repeat(3)), "limit of 10000 columns");
        assertRefused(bytes("7".repeat(2 << 20)), "limit of 1 MB");
    }

    @Test
    void reportsProgressToTheEnd() throws IOException {
        List<Double> fractions = new ArrayList<>();
        Path file = Files.writeString(
                folder.resolve("long.csv"),
                IntStream.range(0, 50_000)
                        .mapToObj(row -> row + ",1.5\n")
                        .collect(Collectors.joining("", "time [s],x\n", "")));
        Recordings.open(file, ReadOptions.defaults().withProgress((task, fraction) -> fractions.add(fraction)));
        assertThat(fractions).isSorted().endsWith(1.0).anyMatch(fraction -> fraction > 0 && fraction < 1);
    }

    @Property(seed = "51", tries = 150)
    void aDamagedZipNeverGivesOtherSamples(@ForAll long seed) throws IOException {
        Path file = Files.write(
                Files.createTempFile("sortie-test-", ".zip"),
                Decoding.damaged(zip(Map.of("log.csv", ROLLS)), new Random(seed)));
        try {
            assertThat(shown(Recordings.open(file), "roll")).containsExactly(1, 2, 3);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    private void assertRefused(byte[] content, String cause) {
        assertThatThrownBy(() -> open(content))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("input") + ": ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    private Recording open(byte[] content) throws IOException {
        return Recordings.open(Files.write(folder.resolve("input"), content));
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(1_700_000_000_000L);
                out.putNextEntry(entry);
                out.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void aLineWiderThanTheLimitIsNotTakenForBlank(@TempDir Path other) throws IOException {
        Path file = Files.writeString(
                other.resolve("wide.csv"), "time [s],a [m]\n0,1\n" + ",".repeat(20_000) + "5\n1,2\n2,2\n");
        assertThat(Recordings.open(file).notes())
                .anyMatch(note ->
                        note.kind() == Note.Kind.SKIPPED && note.places().contains("line 3"));
    }
}
