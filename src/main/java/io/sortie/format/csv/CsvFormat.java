package io.sortie.format.csv;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.OutputFile;
import io.sortie.format.ReadOptions;
import io.sortie.format.das.DasFormat;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import io.sortie.format.text.TableReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Canonical CSV: a header of {@code name [unit]} cells, the first of them {@code time [s]}, and a row per instant. */
public final class CsvFormat extends NamedFormat {
    public CsvFormat() {
        super("csv", "canonical CSV");
    }

    /** Names that promise another kind of file. */
    private static final Pattern OTHER_KIND = Pattern.compile(
            "(?i).*\\.(mat|xlsx?|ods|json|xml|parquet|feather|h5|hdf5?|nc|npy|npz|mf4|tdms|gpx|km[lz]|igc|ulg|tlog|nmea|zip|gz|bz2|xz|zst|pdf|png|html)");

    /**
     * Writes a recording, whole or not at all.
     *
     * @throws BadInputException if it cannot be written, or the file's ending is that of another format
     */
    public static void write(Recording recording, Path file) {
        Matcher ending = OTHER_KIND.matcher(file.toString());
        if (ending.matches()) {
            throw new BadInputException(
                    file + ": this would be CSV text, not a ." + ending.group(1) + " file; end the name in .csv");
        }
        OutputFile.write(file, out -> new CsvEncoder().write(recording, out));
    }

    @Override
    public Match recognise(byte[] head) {
        List<Heading> headings = TableReader.header(head).map(Header::headings).orElse(List.of());
        boolean timed = !headings.isEmpty() && headings.get(0).equals(new Heading("time", "s"));
        return timed
                        && headings.stream()
                                .anyMatch(
                                        heading -> Channels.find(heading.name()).isPresent())
                ? Match.LIKELY
                : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return DasFormat.canonicalDecoder(sink, options);
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(new CsvEncoder());
    }
}
