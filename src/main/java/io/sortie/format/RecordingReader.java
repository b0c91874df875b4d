package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.format.ardupilot.ArdupilotFormat;
import io.sortie.format.capture.CaptureFormat;
import io.sortie.format.das.DasFormat;
import io.sortie.format.matlab.MatFormat;
import io.sortie.format.text.LineSplitter;
import io.sortie.format.track.TrackFormat;
import io.sortie.format.xlsx.XlsxFormat;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;

/** Reads one file or folder, through any zips and gzips, with the format that its content shows. */
final class RecordingReader {
    private static final int DEEPEST_NESTING = 4;
    private static final String ZIP = "PK\3\4";
    private static final String EMPTY_ZIP = "PK\5\6";
    private static final String GZIP = "\u001F\u008B\b";

    /** How the notes begin that count whole rows, and not markers or single values. */
    private static final Pattern LOST_ROW = Pattern.compile("(row|message|point) with |line that does not fit");

    private final Path path;
    private final ReadOptions options;
    private final ReadMeter meter;

    RecordingReader(Path path, ReadOptions options) {
        this.path = path;
        this.options = options;
        meter = new ReadMeter(path.toString(), options.progress());
    }

    Recording read() throws IOException {
        if (Files.isDirectory(path)) {
            return readBundle(Bundles.ofFolder(path, meter), path.toString(), 1);
        }
        boolean regular = Files.isRegularFile(path);
        try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), ReadMeter.HEAD_BYTES)) {
            if (regular) {
                if (isZip(peek(in))) {
                    meter.allowFor(Files.size(path));
                    return readZip(path, path.toString(), 1);
                }
                meter.expect(Files.size(path));
            }
            return readStream(meter.counted(meter.earning(in)), path.toString(), 0);
        }
    }

    /**
     * The first bytes of a file, unpacked if it is a gzip or a zip of one file. Of a MAT file or a workbook they are
     * its first table's, as text, so that a profile can be made for it.
     */
    byte[] head() throws IOException {
        try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), ReadMeter.HEAD_BYTES)) {
            byte[] head = peek(in);
            meter.allowFor(Files.size(path));
            if (!isZip(head)) {
                return tableHead(meter.limited(unpacked(in)));
            }
            try (ZipFile zip = Bundles.openZip(path)) {
                Bundle bundle = Bundles.ofZip(zip, meter);
                if (new XlsxFormat().recognise(bundle) != Format.Match.NO) {
                    return EmbeddedTables.head(XlsxFormat.tables(bundle, new RecordingBuilder("")));
                }
                return bundle.names().size() == 1
                        ? tableHead(bundle.open(bundle.names().get(0)))
                        : head;
            }
        }
    }

    private byte[] tableHead(InputStream source) throws IOException {
        try (PushbackInputStream in = new PushbackInputStream(source, ReadMeter.HEAD_BYTES)) {
            byte[] head = peek(in);
            return isMat(head) ? EmbeddedTables.head(MatFormat.tables(in, new RecordingBuilder(""), options)) : head;
        }
    }

    private static InputStream unpacked(PushbackInputStream in) throws IOException {
        return startsWith(peek(in), GZIP) ? new Salvaged(new GZIPInputStream(in)) : in;
    }

    Optional<Format> format() throws IOException {
        if (Files.isDirectory(path)) {
            return claim(Bundles.ofFolder(path, meter)).map(Format.class::cast);
        }
        try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), ReadMeter.HEAD_BYTES)) {
            if (!isZip(peek(in))) {
                return Formats.detect(unpacked(in).readNBytes(ReadMeter.HEAD_BYTES));
            }
        }
        meter.allowFor(Files.size(path));
        try (ZipFile zip = Bundles.openZip(path)) {
            Bundle bundle = Bundles.ofZip(zip, meter);
            return claim(bundle)
                    .map(Format.class::cast)
                    .or(() -> bundle.names().stream()
                            .flatMap(name -> Formats.detect(bundle.head(name)).stream())
                            .findFirst());
        }
    }

    private Recording readStream(InputStream source, String name, int depth) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, ReadMeter.HEAD_BYTES);
        byte[] head = peek(in);
        if (head.length == 0) {
            throw new BadInputException("the file is empty; copy it from the device again");
        }
        if (!isZip(head) && !startsWith(head, GZIP)) {
            return decode(in, head, name);
        }
        if (depth >= DEEPEST_NESTING) {
            throw new ReadMeter.OverLimit(
                    "archives are nested beyond the limit of " + DEEPEST_NESTING + "; unpack it first");
        }
        if (isZip(head)) {
            return readSpooledZip(in, name, depth + 1);
        }
        try (Salvaged unpacked =
                new Salvaged(new GZIPInputStream(ReadMeter.watched(in, count -> {}), ReadMeter.HEAD_BYTES))) {
            Recording recording = readStream(meter.limited(unpacked), name, depth + 1);
            return unpacked.cut
                    ? recording.withNotes(List.of(Note.skipped("rest of a gzip file that breaks off", "its end")))
                    : recording;
        }
    }

    private Recording decode(InputStream source, byte[] head, String name) throws IOException {
        InputStream in = source;
        Optional<Format> found = formatOf(head);
        byte[] seen = head;
        if (found.isEmpty() && head.length == ReadMeter.HEAD_BYTES && !LineSplitter.isBinary(head)) {
            // A table of thousands of columns shows no whole row so soon.
            seen = source.readNBytes(ReadMeter.LONG_HEAD_BYTES);
            in = new SequenceInputStream(new ByteArrayInputStream(seen), source);
            Format table = new DasFormat();
            found = table.recognise(seen) == Format.Match.NO ? found : Optional.of(table);
        }
        if (found.isEmpty()) {
            throw new BadInputException(UnknownFormat.explain(seen));
        }
        Format format = found.get();
        RecordingBuilder recording = builder(name, format);
        if (options.profile().isPresent() && !format.name().equals(DasFormat.NAME) && !(format instanceof MatFormat)) {
            recording.note(Note.info("read as " + format.name() + ", without the profile, which is for other columns"));
        }
        ReadMeter.feed(in, format.decoder(recording, options));
        return checked(recording.build(), format);
    }

    /** A file that states its kind is never taken for a table of text, though parts of it may look like one. */
    private Optional<Format> formatOf(byte[] head) {
        Optional<Format> found = Recordings.formatOf(head, options);
        if (found.filter(format -> !(format instanceof DasFormat)).isPresent()) {
            return found;
        }
        if (isMat(head)) {
            return Optional.of(new MatFormat());
        }
        Optional<String> kind = options.format().isPresent() ? Optional.empty() : UnknownFormat.kindOf(head);
        if (kind.isPresent()) {
            throw new BadInputException(kind.get());
        }
        // A profile that names no column fits any text.
        return options.format().isPresent() || options.profile().isEmpty()
                ? found
                : Formats.detect(head)
                        .filter(format -> format instanceof TrackFormat || format instanceof ArdupilotFormat)
                        .or(() -> found);
    }

    private static boolean isMat(byte[] head) {
        return new MatFormat().recognise(head) != Format.Match.NO;
    }

    /** A zip's directory is at its end, so one that is not a file of its own has to become one. */
    private Recording readSpooledZip(InputStream in, String name, int depth) throws IOException {
        Path spool = Files.createTempFile("sortie-", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(spool)) {
                in.transferTo(out);
            }
            return readZip(spool, name, depth);
        } finally {
            Files.deleteIfExists(spool);
        }
    }

    private Recording readZip(Path file, String name, int depth) throws IOException {
        try (ZipFile zip = Bundles.openZip(file)) {
            return readBundle(Bundles.ofZip(zip, meter), name, depth);
        }
    }

    private Recording readBundle(Bundle bundle, String name, int depth) {
        Optional<BundleFormat> claimed = claim(bundle);
        if (claimed.isEmpty()) {
            Optional<String> kind = UnknownFormat.kindOf(bundle);
            if (kind.isPresent()) {
                throw new BadInputException(kind.get());
            }
            return readEach(bundle, depth).named(name);
        }
        RecordingBuilder recording = builder(name, claimed.get());
        claimed.get().read(bundle, recording, options);
        return checked(recording.build(), claimed.get());
    }

    private Optional<BundleFormat> claim(Bundle bundle) {
        Optional<Format> named = options.format().map(Formats::named);
        List<BundleFormat> asked = Formats.all().stream()
                // A capture only wraps streams, and passes a named format on to them.
                .filter(format -> named.isEmpty()
                        || named.get().equals(format)
                        || format instanceof CaptureFormat
                        || (format instanceof XlsxFormat && named.get() instanceof DasFormat))
                .filter(BundleFormat.class::isInstance)
                .map(BundleFormat.class::cast)
                .toList();
        return Formats.best(asked, format -> format.recognise(bundle));
    }

    /** Files that no format claims together are read one by one and merged. */
    private Recording readEach(Bundle bundle, int depth) {
        List<Recording> parts = new ArrayList<>();
        List<BadInputException> failures = new ArrayList<>();
        for (String name : bundle.names()) {
            try (InputStream in = bundle.open(name)) {
                parts.add(readStream(in, name, depth));
            } catch (IOException e) {
                failures.add(ReadMeter.failure(name, e));
            } catch (ReadMeter.OverLimit e) {
                throw e;
            } catch (BadInputException e) {
                failures.add(e.at(name));
            }
        }
        if (parts.isEmpty()) {
            throw failures.isEmpty() ? new BadInputException("it holds no files; check the path") : failures.get(0);
        }
        return Merger.merge(parts)
                .withNotes(failures.stream()
                        .map(failure -> new Note(Note.Kind.SKIPPED, "file " + failure.getMessage(), 1, List.of()))
                        .toList());
    }

    private static RecordingBuilder builder(String name, Format format) {
        RecordingBuilder recording = new RecordingBuilder(name);
        recording.describe(Recording.FORMAT, format.name());
        return recording;
    }

    private static Recording checked(Recording recording, Format format) {
        if (recording.isEmpty() && recording.events().isEmpty()) {
            String why = recording.notes().stream()
                    .filter(note -> note.kind() == Note.Kind.SKIPPED)
                    .max(Comparator.comparingLong(Note::count))
                    .map(note -> " (" + note + ")")
                    .orElse("");
            throw new BadInputException("read as " + format.name() + ", it holds no samples" + why
                    + "; check that the device was logging, or name another format with --format");
        }
        int kept = recording.allSeries().stream().mapToInt(Series::size).max().orElse(0);
        return recording.withNotes(recording.notes().stream()
                .filter(note -> note.kind() == Note.Kind.SKIPPED
                        && note.count() > kept
                        && LOST_ROW.matcher(note.text()).lookingAt())
                .limit(1)
                .map(note -> Note.warning("more was skipped than read: " + note.count() + " times a " + note.text()
                        + ", against " + kept + " samples in the fullest channel"))
                .toList());
    }

    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(ReadMeter.HEAD_BYTES);
        in.unread(head);
        return head;
    }

    private static boolean isZip(byte[] head) {
        return startsWith(head, ZIP) || startsWith(head, EMPTY_ZIP);
    }

    private static boolean startsWith(byte[] head, String mark) {
        return new String(head, 0, Math.min(head.length, mark.length()), StandardCharsets.ISO_8859_1).equals(mark);
    }

    /** What comes before the break in a gzip that was cut short is sound, and is kept. */
    private static final class Salvaged extends FilterInputStream {
        private boolean cut;

        Salvaged(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                return cut ? -1 : in.read(bytes, offset, length);
            } catch (EOFException e) {
                cut = true;
                return -1;
            }
        }
    }
}
