package io.sortie.radar;

import io.sortie.data.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** One degree square of SRTM heights: big-endian 16-bit metres, in rows from north to south, edges included. */
final class Tile {
    static final int POSTS_AT_3_SECONDS = 1201;

    private static final int POSTS_AT_1_SECOND = 3601;
    private static final short VOID = Short.MIN_VALUE;
    private static final double METRES_A_DEGREE = 111_200;

    private final int south;
    private final int west;
    private final int side;
    private final short[] posts;
    private final int voids;

    private Tile(int south, int west, short[] posts) {
        this.south = south;
        this.west = west;
        this.side = (int) Math.round(Math.sqrt(posts.length));
        this.posts = posts;
        this.voids = fillVoids();
    }

    /** Such as N43E007, for the south-west corner. */
    static String name(int south, int west) {
        return String.format(
                Locale.ROOT,
                "%s%02d%s%03d",
                south < 0 ? "S" : "N",
                Math.abs(south),
                west < 0 ? "W" : "E",
                Math.abs(west));
    }

    static Tile read(Path file, int south, int west) {
        int longest = 2 * POSTS_AT_1_SECOND * POSTS_AT_1_SECOND;
        byte[] bytes;
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = unpacked(file, raw)) {
            bytes = in.readNBytes(longest + 1);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + ": this tile cannot be read (" + e.getMessage() + "); fetch it again", e);
        }
        if (bytes.length != longest && bytes.length != 2 * POSTS_AT_3_SECONDS * POSTS_AT_3_SECONDS) {
            throw new BadInputException(file + ": an SRTM tile holds 1201 or 3601 rows of as many 16-bit heights, and"
                    + " this has another size; fetch it again");
        }
        short[] posts = new short[bytes.length / 2];
        ByteBuffer.wrap(bytes).asShortBuffer().get(posts);
        if (IntStream.range(0, posts.length).allMatch(i -> posts[i] == VOID)) {
            throw new BadInputException(file + ": every height in this tile is void; use a void-filled edition");
        }
        return new Tile(south, west, posts);
    }

    private static InputStream unpacked(Path file, InputStream raw) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".zip")) {
            return name.endsWith(".gz") ? new GZIPInputStream(raw) : raw;
        }
        ZipInputStream zip = new ZipInputStream(raw, StandardCharsets.ISO_8859_1);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            // macOS adds a "._" twin of each file that it zips.
            if (entry.getName().matches("(?i)(.*/)?[^./][^/]*\\.hgt")) {
                return zip;
            }
        }
        throw new IOException("it holds no .hgt file");
    }

    String name() {
        return name(south, west);
    }

    int voids() {
        return voids;
    }

    /** Metres between rows. */
    double spacing() {
        return METRES_A_DEGREE / (side - 1);
    }

    /** In degrees. */
    boolean covers(double latitude, double longitude) {
        return latitude >= south && latitude <= south + 1 && longitude >= west && longitude <= west + 1;
    }

    /** Bilinear between the four posts around a place that it covers, in degrees. */
    double elevation(double latitude, double longitude) {
        double down = (south + 1 - latitude) * (side - 1);
        double across = (longitude - west) * (side - 1);
        int row = Math.min((int) down, side - 2);
        int column = Math.min((int) across, side - 2);
        int at = row * side + column;
        double upper = posts[at] + (across - column) * (posts[at + 1] - posts[at]);
        double lower = posts[at + side] + (across - column) * (posts[at + side + 1] - posts[at + side]);
        return upper + (down - row) * (lower - upper);
    }

    /** Gives each void the mean of the nearest heights in its row and column, weighted by nearness. */
    private int fillVoids() {
        int[] holes = holes();
        // A second round reaches the voids whose whole row and column were void.
        for (int[] left = holes; left.length > 0; left = holes()) {
            double[] sums = new double[left.length];
            double[] weights = new double[left.length];
            for (int line = 0; line < side; line++) {
                spread(line * side, 1, left, sums, weights);
                spread(line * side + side - 1, -1, left, sums, weights);
                spread(line, side, left, sums, weights);
                spread(line + side * (side - 1), -side, left, sums, weights);
            }
            for (int i = 0; i < left.length; i++) {
                posts[left[i]] = weights[i] > 0 ? (short) Math.round(sums[i] / weights[i]) : VOID;
            }
        }
        return holes.length;
    }

    private int[] holes() {
        return IntStream.range(0, posts.length).filter(i -> posts[i] == VOID).toArray();
    }

    private void spread(int first, int stride, int[] holes, double[] sums, double[] weights) {
        int known = -1;
        for (int i = 0; i < side; i++) {
            int at = first + i * stride;
            if (posts[at] != VOID) {
                known = i;
            } else if (known >= 0) {
                int hole = Arrays.binarySearch(holes, at);
                sums[hole] += posts[first + known * stride] / (double) (i - known);
                weights[hole] += 1.0 / (i - known);
            }
        }
    }
}
