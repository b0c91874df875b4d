package io.sortie.radar;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.geometry.Geodetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Heights above sea level from SRTM tiles at 3 or 1 arc seconds, each read when first needed. Safe for any thread. */
public final class Terrain {
    private static final Pattern TILE_FILE = Pattern.compile("(?i)([NS]\\d\\d[EW]\\d{3}).*\\.(hgt|zip|gz)");
    private static final int STEPS_A_POST = 4;

    private final Path folder;
    private final Map<String, Path> files;
    private final Map<String, Tile> tiles = new ConcurrentHashMap<>();

    private Terrain(Path folder, Map<String, Path> files) {
        this.folder = folder;
        this.files = files;
    }

    /** The tiles in a folder and its subfolders, or one tile. Each is named for its corner, as N43E007.hgt.zip is. */
    static Terrain open(Path folder) {
        Map<String, Path> files = new HashMap<>();
        try {
            index(folder, 2, files);
        } catch (IOException e) {
            throw BadInputException.of(folder, e);
        }
        return new Terrain(folder, files);
    }

    private static void index(Path path, int depth, Map<String, Path> files) throws IOException {
        Matcher name = TILE_FILE.matcher(String.valueOf(path.getFileName()));
        if (Files.isRegularFile(path) && name.matches()) {
            files.putIfAbsent(name.group(1).toUpperCase(Locale.ROOT), path);
        } else if (depth == 2 || (depth == 1 && Files.isDirectory(path) && Files.isReadable(path))) {
            if (Files.isRegularFile(path)) {
                throw new BadInputException(path + ": a tile is named for its south-west corner, as in N43E007.hgt;"
                        + " name such a file, or a folder of them");
            }
            try (Stream<Path> inside = Files.list(path)) {
                for (Path each : inside.sorted().toList()) {
                    index(each, depth - 1, files);
                }
            }
        }
    }

    /**
     * The ground's height under a place, in metres above sea level.
     *
     * @throws MissingTileException when no tile covers it
     * @throws BadInputException when its tile cannot be read
     */
    public double elevation(Geodetic place) {
        return place.height() - below(place).depth(0, 0);
    }

    /**
     * The ground as one thread sees it from a place whose height is above sea level.
     *
     * @throws MissingTileException when no tile covers that place
     */
    public Ground below(Geodetic aircraft) {
        return new View(aircraft);
    }

    /** The voids that were filled in the tiles read so far. */
    public List<Note> notes() {
        return tiles.values().stream()
                .filter(tile -> tile.voids() > 0)
                .sorted(Comparator.comparing(Tile::name))
                .map(tile -> Note.repaired(tile.voids() + " void heights filled from their neighbours", tile.name()))
                .toList();
    }

    boolean has(String tile) {
        return files.containsKey(tile);
    }

    private Tile tileAt(double latitude, double longitude) {
        int south = (int) Math.floor(latitude);
        int west = (int) Math.floor(longitude);
        String name = Tile.name(south, west);
        Path file = files.get(name);
        if (file == null) {
            throw new MissingTileException(folder, name);
        }
        return tiles.computeIfAbsent(name, key -> Tile.read(file, south, west));
    }

    /** Rounded, so that a whole degree does not come back from radians in the tile next door. */
    private static double degrees(double radians) {
        return Math.rint(Math.toDegrees(radians) * 1e12) / 1e12;
    }

    private static double aroundGlobe(double longitude) {
        return longitude >= 180 ? longitude - 360 : longitude < -180 ? longitude + 360 : longitude;
    }

    private final class View implements Ground {
        private final double latitude;
        private final double longitude;
        private final double altitude;
        private final double degreesNorth;
        private final double degreesEast;
        private final double step;
        private Tile tile;

        View(Geodetic aircraft) {
            Geodetic foot = new Geodetic(aircraft.latitude(), aircraft.longitude(), 0);
            latitude = degrees(foot.latitude());
            longitude = aroundGlobe(degrees(foot.longitude()));
            altitude = aircraft.height();
            degreesNorth = Math.toDegrees(1 / foot.northRadius());
            degreesEast = Math.toDegrees(1 / foot.eastRadius());
            tile = tileAt(latitude, longitude);
            step = tile.spacing() / STEPS_A_POST;
        }

        @Override
        public double depth(double north, double east) {
            double atLatitude = latitude + north * degreesNorth;
            double atLongitude = aroundGlobe(longitude + east * degreesEast);
            if (!tile.covers(atLatitude, atLongitude)) {
                tile = tileAt(atLatitude, atLongitude);
            }
            return altitude - tile.elevation(atLatitude, atLongitude);
        }

        @Override
        public double step() {
            return step;
        }
    }
}
