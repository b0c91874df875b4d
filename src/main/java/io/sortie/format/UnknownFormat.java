package io.sortie.format;

import io.sortie.format.text.LineSplitter;
import io.sortie.format.text.TableReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what a file that no format recognises seems to be, and what to try. */
final class UnknownFormat {
    private static final Pattern ARCHIVE =
            Pattern.compile("7z\\xBC\\xAF|Rar!|\\xFD7zXZ|BZh\\d1AY|\\(\\xB5/\\xFD|.{257}ustar", Pattern.DOTALL);

    private static final Pattern LABELLED =
            Pattern.compile("^\\w{1,40} ?[=:] ?-?[\\d.]{1,40}[ ,;\\t]{1,9}\\w{1,40} ?[=:]");

    /** A kind of file that is known by its first bytes, and how to make it readable. */
    private record Kind(Pattern mark, String advice) {
        Kind(String mark, String advice) {
            this(Pattern.compile(mark, Pattern.DOTALL), advice);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "MATLAB 7\\.3 MAT|MATLAB.{118}\\x00\\x02IM",
                    "a MAT file of version 7.3, which is HDF5; in MATLAB, load it and save it with -v7"),
            new Kind(
                    "(?:[\\x00\\x01\\x0A\\x14\\x1E\\x28\\x32\\x33]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[\\x02-\\x40]\\x00{3}|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}[\\x02-\\x40])[A-Za-z]\\w*\\x00",
                    "a MAT file of version 4; in MATLAB or Octave, load it and save it with -v7"),
            new Kind(
                    "(?:.{512}|.{1024}|.{2048})?\\x89HDF\\r\\n",
                    "an HDF5 or NetCDF-4 file; read its datasets with h5py or MATLAB's h5read, and save them as CSV or with save -v7"),
            new Kind(
                    "CDF[\\x01\\x02\\x05]",
                    "a NetCDF file; save it as CSV, as with xarray.open_dataset(FILE).to_dataframe().to_csv(OUT)"),
            new Kind(
                    "PAR1[\\x00-\\x1F]",
                    "a Parquet file; save it as CSV, as with pandas.read_parquet(FILE).to_csv(OUT, index=False)"),
            new Kind(
                    "ARROW1\\x00",
                    "an Arrow or Feather file; save it as CSV, as with pandas.read_feather(FILE).to_csv(OUT, index=False)"),
            new Kind(
                    "TDS[mh].\\x00{3}",
                    "a LabVIEW TDMS file; save it as CSV, as with nptdms.TdmsFile.read(FILE).as_dataframe(time_index=True).to_csv(OUT)"),
            // A recording begins with a setup record or a time packet.
            new Kind(
                    "\\x25\\xEB.{5}\\x00.{7}[\\x01\\x11]",
                    "an IRIG 106 Chapter 10 recording; decode its parameters with the recorder's ground software, and export them as CSV or MAT"),
            new Kind(
                    "(?:\\xEF\\xBB\\xBF)?FileType=text/acmi",
                    "a Tacview ACMI recording; in Tacview, select the aircraft and export its telemetry as CSV"),
            new Kind(
                    "(?:MDF {5}|UnFinMF )\\d",
                    "an ASAM MDF file; save it as CSV, as with asammdf.MDF(FILE).to_dataframe().to_csv(OUT)"),
            new Kind("#ROSBAG V|\\x89MCAP", "a ROS bag; export the topics that you need as CSV, as with PlotJuggler"),
            new Kind("\\x93NUMPY", "a NumPy array; save it with numpy.savetxt or scipy.io.savemat"),
            new Kind(
                    "SQLite format 3\\x00",
                    "an SQLite database; export the table as CSV, as with sqlite3 -header -csv"),
            new Kind(
                    "[\\x0C\\x0E].{7}\\.FIT",
                    "a Garmin FIT file; export the activity as GPX, or convert it with GPSBabel"),
            new Kind(
                    "\\xD0\\xCF\\x11\\xE0",
                    "an old .xls workbook, a workbook with a password, or another office document; save it as .xlsx with no password, or save the sheet as CSV"));

    private UnknownFormat() {}

    /** What these first bytes are and how to convert them, if they are of a kind that is known and not read. */
    static Optional<String> kindOf(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return KINDS.stream()
                .filter(kind -> kind.mark().matcher(start).lookingAt())
                .findFirst()
                .map(kind -> "this is " + kind.advice());
    }

    /** The same for a zip that no format claims. */
    static Optional<String> kindOf(Bundle bundle) {
        boolean office = bundle.folder().isEmpty()
                && (bundle.find("[Content_Types].xml").isPresent()
                        || bundle.find("mimetype").isPresent());
        return office
                ? Optional.of(
                        "this is an .ods or .xlsb spreadsheet, or another office document; save it as .xlsx, or save the sheet as CSV")
                : Optional.empty();
    }

    static String explain(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (ARCHIVE.matcher(start).lookingAt()) {
            return "of archives only zip and gzip can be read; unpack this one first";
        }
        if (start.startsWith("version https://git-lfs")) {
            return "this is a Git LFS pointer, not the recording; fetch it with 'git lfs pull'";
        }
        List<String> lines = LineSplitter.lines(head);
        if (start.lines().anyMatch(line -> line.replace("\0", "").length() > LineSplitter.LONGEST_LINE)) {
            return "it has a line longer than the limit of " + (LineSplitter.LONGEST_LINE >> 20)
                    + " MB; check that this is a recording, with one row to a line";
        }
        if (lines.stream()
                .anyMatch(line -> line.chars()
                                .filter(c -> c == ',' || c == ';' || c == '\t')
                                .count()
                        >= TableReader.MOST_COLUMNS)) {
            return "it has more than the limit of " + TableReader.MOST_COLUMNS
                    + " columns; keep one sample time to a row, or split its columns over several files";
        }
        if (lines.stream().allMatch(String::isBlank)) {
            return "it begins with nothing but blanks or NUL bytes; copy it from the device again, or name its format with --format";
        }

        String advice = "; if it is a recording, name its format with --format ('sortie info --help' lists them)";
        if (LineSplitter.isBinary(head)) {
            return "binary data of no known format" + advice;
        }
        if (2 * lines.stream().filter(LABELLED.asPredicate()).count() > lines.size()) {
            return "its lines put a name before each number, which only known devices' may; write the names once, as a"
                    + " header, and then rows of bare numbers, or name its format with --format";
        }
        return (lines.size() == 1
                        ? "a single line of text with no rows of data"
                        : "text that is neither a table of numbers nor of a known format")
                + advice;
    }
}
