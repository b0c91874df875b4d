package io.sortie.radar;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.geometry.Geodetic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The parameters that the simulator and the {@code doppler} estimator share. */
public final class RadarParameters {
    public static final Parameter LAYOUT = Parameter.path("layout", "A named layout, or a TOML file of beams.")
            .or(Layout.NAMES.toArray(String[]::new))
            .defaultingTo("J4");
    public static final Parameter DEPRESSION = Parameter.number(
                    "depression", 40, Units.DEGREE, "How far a named layout's beams point below the wings' plane.")
            .between(0, 90);
    public static final Parameter AZIMUTH = Parameter.number(
                    "azimuth", 45, Units.DEGREE, "Beam 1's angle from the nose in a J or R layout.")
            .between(0, 360);
    public static final Parameter APERTURE = Parameter.number(
                    "aperture", 10, Units.DEGREE, "The full width of each beam; 0 is a ray.")
            .between(0, Layout.WIDEST_APERTURE_DEGREES);
    public static final Parameter TERRAIN =
            Parameter.path("terrain", "A folder of SRTM .hgt tiles. Without it the ground is flat.");
    public static final Parameter START = Parameter.text("start", "", "Where the flight starts: LAT,LON in degrees.");
    public static final Parameter WRAP = Parameter.number(
                    "wrap", Units.METRE_PER_SECOND, "The speed at which the Doppler channels wrap, if they do.")
            .between(1, 10_000);
    public static final Parameter SPEED_HINT = Parameter.number(
                    "speed-hint", Units.METRE_PER_SECOND, "The rough speed at the start, to settle wrapped Dopplers.")
            .between(0, 2000);

    private RadarParameters() {}

    /**
     * The named layout, or the one in the file.
     *
     * @throws BadInputException when there is neither, the file has a mistake, or the beams cannot observe the state
     */
    public static Layout layout(Settings settings) {
        String name = settings.text(LAYOUT);
        double aperture = settings.number(APERTURE);
        if (Layout.NAMES.contains(name)) {
            return Layout.named(name, settings.number(DEPRESSION), settings.number(AZIMUTH), aperture);
        }
        if (!Files.isRegularFile(Path.of(name))) {
            throw new BadInputException(
                    "layout '" + name + "' is not a file; name one, or one of " + String.join(", ", Layout.NAMES));
        }
        return Layout.read(Path.of(name), aperture);
    }

    /**
     * Empty for flat ground.
     *
     * @throws BadInputException when the folder cannot be read
     */
    public static Optional<Terrain> terrain(Settings settings) {
        return settings.has(TERRAIN) ? Optional.of(Terrain.open(Path.of(settings.text(TERRAIN)))) : Optional.empty();
    }

    /**
     * The start, at sea level.
     *
     * @throws BadInputException when it is not LAT,LON in degrees
     */
    public static Optional<Geodetic> start(Settings settings) {
        if (!settings.has(START)) {
            return Optional.empty();
        }
        String advice = "start cannot be '" + settings.text(START) + "'; write LAT,LON in degrees, as in 43.8,7.25";
        String[] parts = settings.text(START).split(",", -1);
        double[] degrees;
        try {
            degrees = Stream.of(parts).mapToDouble(Decimals::parse).toArray();
        } catch (BadInputException e) {
            throw new BadInputException(advice, e);
        }
        if (degrees.length != 2 || Math.abs(degrees[0]) >= 90 || Math.abs(degrees[1]) > 180) {
            throw new BadInputException(advice);
        }
        return Optional.of(Geodetic.ofDegrees(degrees[0], degrees[1], 0));
    }

    /**
     * The Doppler in m/s that the speed hint gives each beam, by its number; NaN without one.
     *
     * @throws BadInputException as {@link #layout} does
     */
    public static IntToDoubleFunction dopplerHints(Settings settings) {
        List<Beam> beams = layout(settings).beams();
        double speed = settings.has(SPEED_HINT) ? settings.number(SPEED_HINT) : Double.NaN;
        return beam ->
                beam <= beams.size() ? speed * beams.get(beam - 1).direction().x() : Double.NaN;
    }

    /** Those of the given settings that are among these parameters, in a map of the caller's own. */
    @Internal
    public static Map<String, String> givenAmong(List<Parameter> parameters, Settings settings) {
        Map<String, String> values = new LinkedHashMap<>(settings.given());
        values.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
        return values;
    }

    /** A place as {@link #START} takes it, to a centimetre. */
    public static String startText(Geodetic place) {
        return Decimals.fixed(Math.toDegrees(place.latitude()), 7) + ","
                + Decimals.fixed(Math.toDegrees(place.longitude()), 7);
    }
}
