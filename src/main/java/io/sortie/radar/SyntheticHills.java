package io.sortie.radar;

import static io.sortie.data.Channels.LATITUDE;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.format.OutputFile;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up hills along a flight, as SRTM tiles at 3 arc seconds. Away from the flight they sink to sea level. */
public final class SyntheticHills {
    private static final int SIDE = Tile.POSTS_AT_3_SECONDS;

    /** The hills end this many metres from the track, having faded over the last {@link #FADE}. */
    private static final double REACH = 8000;

    private static final double FADE = 3000; // m
    private static final double TRACK_SPACING = 250; // m

    /** Valleys are cut to keep this far under the flight, with sides of {@link #VALLEY_SLOPE}. */
    private static final double CLEARANCE = 200; // m

    private static final double VALLEY_SLOPE = 0.2; // m/m

    /** Degrees between the largest hills. */
    private static final double WAVELENGTH = 0.024;

    private static final int OCTAVES = 4;

    private final List<Geodetic> track = new ArrayList<>();
    private final double height;
    private final long seed;

    /**
     * The highest hills come near {@code height}, in metres above sea level.
     *
     * @throws BadInputException when the flight has no positions
     */
    public SyntheticHills(Recording flight, double height, long seed) {
        this.height = height;
        this.seed = seed;
        Trajectory path = Trajectory.of(flight);
        for (double time : flight.series(LATITUDE).times()) {
            path.at(time)
                    .map(AircraftState::position)
                    .filter(place -> place.toEcef().isFinite())
                    .filter(place -> track.isEmpty()
                            || track.get(track.size() - 1).nedTo(place).norm() > TRACK_SPACING)
                    .ifPresent(track::add);
        }
        if (track.isEmpty()) {
            throw new BadInputException(
                    flight.name() + ": it has no positions to put hills under; use a flight with GPS");
        }
    }

    /**
     * Writes the zipped tiles. It never replaces one, because that may be real.
     *
     * @return the files
     * @throws BadInputException when the folder already has one of the tiles, or cannot be written
     */
    public List<Path> write(Path folder) {
        Map<Path, Corner> tiles = new TreeMap<>();
        for (Geodetic place : track) {
            for (int corner = 0; corner < 4; corner++) {
                Geodetic edge =
                        place.moved(new Vector3(corner < 2 ? REACH : -REACH, corner % 2 == 0 ? REACH : -REACH, 0));
                Corner tile = new Corner((int) Math.floor(Math.toDegrees(edge.latitude())), (int)
                        Math.floor(Math.toDegrees(edge.longitude())));
                tiles.put(folder.resolve(tile.name() + ".hgt.zip"), tile);
            }
        }
        for (Corner tile : tiles.values()) {
            if (Files.isDirectory(folder) && Terrain.open(folder).has(tile.name())) {
                throw new BadInputException(
                        folder + ": it already has tile " + tile.name() + "; choose another folder");
            }
        }
        tiles.forEach((file, tile) -> OutputFile.write(file, out -> zip(tile, out)));
        return List.copyOf(tiles.keySet());
    }

    private record Corner(int south, int west) {
        String name() {
            return Tile.name(south, west);
        }
    }

    private void zip(Corner tile, OutputStream out) throws IOException {
        ZipEntry entry = new ZipEntry(tile.name() + ".hgt");
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setComment("Synthetic hills made by Sortie. Not real terrain.");
            zip.putNextEntry(entry);
            zip.write(posts(tile));
        }
    }

    private byte[] posts(Corner tile) {
        double[] nearest = new double[SIDE * SIDE];
        double[] ceiling = new double[SIDE * SIDE];
        Arrays.fill(nearest, REACH);
        Arrays.fill(ceiling, height);
        track.forEach(place -> cut(tile, place, nearest, ceiling));
        ByteBuffer bytes = ByteBuffer.allocate(2 * SIDE * SIDE);
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                double fade = smooth(Math.min(1, (REACH - nearest[row * SIDE + column]) / FADE));
                double relief =
                        fade == 0 ? 0 : relief(tile.south + 1 - row / (SIDE - 1.0), tile.west + column / (SIDE - 1.0));
                bytes.putShort((short) Math.round(fade * relief * Math.max(0, ceiling[row * SIDE + column])));
            }
        }
        return bytes.array();
    }

    private static void cut(Corner tile, Geodetic place, double[] nearest, double[] ceiling) {
        double rowSpacing = Math.toRadians(place.northRadius()) / (SIDE - 1);
        double columnSpacing = Math.toRadians(place.eastRadius()) / (SIDE - 1);
        double ownRow = (tile.south + 1 - Math.toDegrees(place.latitude())) * (SIDE - 1);
        double ownColumn = Math.IEEEremainder(Math.toDegrees(place.longitude()) - tile.west, 360) * (SIDE - 1);
        int lastRow = (int) Math.min(SIDE - 1, ownRow + REACH / rowSpacing);
        int lastColumn = (int) Math.min(SIDE - 1, ownColumn + REACH / columnSpacing);
        for (int row = (int) Math.max(0, ownRow - REACH / rowSpacing); row <= lastRow; row++) {
            double south = (row - ownRow) * rowSpacing;
            for (int column = (int) Math.max(0, ownColumn - REACH / columnSpacing); column <= lastColumn; column++) {
                double east = (column - ownColumn) * columnSpacing;
                double distance = Math.sqrt(south * south + east * east);
                int at = row * SIDE + column;
                nearest[at] = Math.min(nearest[at], distance);
                ceiling[at] = Math.min(ceiling[at], place.height() - CLEARANCE + VALLEY_SLOPE * distance);
            }
        }
    }

    /** Value noise from 0 to 1, each octave half as long and 0.4 as high as the last. */
    private double relief(double latitude, double longitude) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int octave = 0; octave < OCTAVES; octave++) {
            double y = latitude / WAVELENGTH * (1 << octave);
            double x = longitude / WAVELENGTH * (1 << octave);
            long row = (long) Math.floor(y);
            long column = (long) Math.floor(x);
            double across = smooth(x - Math.floor(x));
            double lower = (1 - across) * random(octave, row, column) + across * random(octave, row, column + 1);
            double upper =
                    (1 - across) * random(octave, row + 1, column) + across * random(octave, row + 1, column + 1);
            sum += weight * (lower + smooth(y - Math.floor(y)) * (upper - lower));
            weights += weight;
            weight *= 0.4;
        }
        return sum / weights;
    }

    private double random(int octave, long row, long column) {
        return new SplittableRandom(((seed * OCTAVES + octave) * 1_000_003 + row) * 1_000_003 + column).nextDouble();
    }

    private static double smooth(double fraction) {
        return fraction * fraction * (3 - 2 * fraction);
    }
}
