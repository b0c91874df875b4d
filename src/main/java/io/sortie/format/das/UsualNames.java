package io.sortie.format.das;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.text.Heading;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What columns are usually called, and how their units are usually spelled. */
enum UsualNames {
    /** Only the canonical names, in any letter case and with any punctuation. */
    CANONICAL,
    ALL;

    /**
     * A canonical channel that a column's name suggests.
     *
     * @param unit null when the header states none
     */
    record Guess(Channel channel, @Nullable Unit unit, boolean canonicalName) {}

    /** A name with a star is too short to mean anything without a unit. */
    private static final String ALIASES = """
            latitude lat latitudegeodetic geodeticlatitude latgeodetic latgeod
            longitude lon long lng
            altitude alt altmsl altitudemsl altitudeasl mslaltitude hmsl altgps
            altitude_ellipsoid ellipsoidheight ellipsoidalheight hae
            baro_altitude baroalt altbaro barometricaltitude indicatedaltitude altind hqnh
            pressure_altitude palt pressalt pressurealt hp*
            height_agl agl radalt radaralt radaraltitude radioaltitude hradio
            vel_north vn* veln vnorth velocitynorth northvelocity
            vel_east ve* vele veast velocityeast eastvelocity
            vel_down vd* veld vdown velocitydown downvelocity
            ground_speed gs* gndspd sog gspeed gpsspeed
            climb_rate vs* vsi vspd verticalspeed rateofclimb roc*
            ias indicatedairspeed airspeed vias
            tas trueairspeed vtas
            roll phi bank rollangle bankangle
            pitch theta the* pitchangle
            heading psi* yaw hdg trueheading headingtrue yawangle
            track trk cog course groundtrack truetrack
            heading_magnetic magheading magneticheading maghdg headingmag hdgmag
            flight_path_angle gamma* fpa flightpath
            alpha aoa angleofattack
            beta aos sideslip sideslipangle angleofsideslip
            roll_rate p* gyrox gyrx gx* wx*
            pitch_rate q* gyroy gyry gy* wy*
            yaw_rate r* gyroz gyrz gz* wz*
            accel_x ax accx accelerationx xacc xaccel
            accel_y ay accy accelerationy yacc yaccel
            accel_z az accz accelerationz zacc zaccel
            mag_x mx* xmag
            mag_y my* ymag
            mag_z mz* zmag
            static_pressure pstatic pstat ps* baropressure
            oat sat* outsideairtemperature outsideairtemp staticairtemperature
            satellites sats numsats numberofsatellites numsv nsat
            """;

    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("c", "degC"),
            Map.entry("f", "degF"),
            Map.entry("kn", "kt"),
            Map.entry("kias", "kt"),
            Map.entry("ktas", "kt"),
            Map.entry("mps2", "m/s2"),
            Map.entry("ms2", "m/s2"),
            Map.entry("mss", "m/s2"),
            Map.entry("ms-2", "m/s2"),
            Map.entry("ms-1", "m/s"),
            Map.entry("rps", "rad/s"),
            Map.entry("radps", "rad/s"),
            Map.entry("degps", "deg/s"),
            Map.entry("ftmin", "ft/min"));

    private static final Map<String, Channel> DATUMS = Map.ofEntries(
            Map.entry("altitude msl", Channels.ALTITUDE),
            Map.entry("altitude amsl", Channels.ALTITUDE),
            Map.entry("altitude agl", Channels.HEIGHT_AGL),
            Map.entry("height_agl agl", Channels.HEIGHT_AGL),
            Map.entry("heading t", Channels.HEADING),
            Map.entry("heading true", Channels.HEADING),
            Map.entry("heading m", Channels.HEADING_MAGNETIC),
            Map.entry("heading mag", Channels.HEADING_MAGNETIC),
            Map.entry("heading magnetic", Channels.HEADING_MAGNETIC),
            Map.entry("track t", Channels.TRACK),
            Map.entry("track true", Channels.TRACK),
            Map.entry("latitude n", Channels.LATITUDE),
            Map.entry("longitude e", Channels.LONGITUDE));

    private static final Pattern WITH_DATUM = Pattern.compile("(?i)(°|degrees|deg|ft|feet|m)[ ,_]*([a-z]+)");
    private static final Pattern SENSOR = Pattern.compile("^(ahrs|imu|ins|gps|gnss|ekf)\\d?");
    private static final Pattern WORD_BREAK = Pattern.compile("[\\s_.,/]+|(?<=[a-z])(?=[A-Z][a-z])");
    private static final Map<String, Channel> CANONICAL_KEYS = new HashMap<>();
    private static final Map<String, Channel> ALIAS_KEYS = new HashMap<>();

    static {
        Channels.all().forEach(channel -> CANONICAL_KEYS.put(channel.name().replace("_", ""), channel));
        ALIASES.lines()
                .map(line -> List.of(line.split(" ")))
                .forEach(names -> names.forEach(
                        name -> ALIAS_KEYS.put(name, Channels.find(names.get(0)).orElseThrow())));
    }

    /** Empty for an unknown name, and for a known one over a unit of another kind. */
    Optional<Guess> guess(Heading heading) {
        // Names are compared without punctuation, but this mark is a unit.
        if (heading.name().contains("%")) {
            return Optional.empty();
        }
        if (this == ALL && heading.unit().isEmpty() && heading.key().matches("k[it]as")) {
            return guessWhole(new Heading(heading.key().substring(1), "kt"))
                    .map(found -> new Guess(found.channel(), found.unit(), false));
        }
        return readings(heading)
                .flatMap(reading -> guessWhole(reading).stream())
                .findFirst()
                .or(() -> this == ALL ? guessWithDatum(heading) : Optional.empty());
    }

    /** A unit may go on to name its datum, as in "Altitude (ft AGL)", and the datum then decides the channel. */
    private Optional<Guess> guessWithDatum(Heading heading) {
        Matcher unit = WITH_DATUM.matcher(heading.unit());
        if (!unit.matches()) {
            return Optional.empty();
        }
        String datum = unit.group(2).toLowerCase(Locale.ROOT);
        return guessWhole(new Heading(heading.name(), unit.group(1)))
                .flatMap(guess -> Optional.ofNullable(DATUMS.get(guess.channel().name() + " " + datum))
                        .map(channel -> new Guess(channel, guess.unit(), false)));
    }

    /** The heading as it stands and, if it has no unit, with its last words taken for one, as in "alt_ft". */
    static Stream<Heading> readings(Heading heading) {
        List<String> words = heading.unit().isEmpty() ? List.of(WORD_BREAK.split(heading.name())) : List.of();
        Stream<Heading> suffixed = IntStream.rangeClosed(1, Math.min(2, words.size() - 1))
                .map(count -> words.size() - count)
                .mapToObj(at -> new Heading(
                        String.join("_", words.subList(0, at)), String.join("/", words.subList(at, words.size()))));
        return Stream.concat(Stream.of(heading), suffixed);
    }

    private Optional<Guess> guessWhole(Heading heading) {
        Optional<Channel> canonical = Channels.find(
                        heading.name().toLowerCase(Locale.ROOT).replace(' ', '_'))
                .or(() -> Optional.ofNullable(CANONICAL_KEYS.get(heading.key())));
        return canonical
                .or(() -> alias(heading))
                .flatMap(channel -> heading.unit().isEmpty()
                        ? Optional.of(new Guess(
                                channel, channel.unit().equals(Units.NONE) ? Units.NONE : null, canonical.isPresent()))
                        : unit(heading.unit(), channel.unit())
                                .map(unit -> new Guess(channel, unit, canonical.isPresent())));
    }

    private Optional<Channel> alias(Heading heading) {
        String bare = SENSOR.matcher(heading.key()).replaceFirst("");
        Stream<String> keys = Stream.of(heading.key(), bare, heading.unit().isEmpty() ? "" : bare + "*");
        return this == CANONICAL
                ? Optional.empty()
                : keys.flatMap(key -> Stream.ofNullable(ALIAS_KEYS.getOrDefault(key, CANONICAL_KEYS.get(key))))
                        .findFirst();
    }

    /** The unit spelled so, if it measures the same kind of thing as {@code like}. */
    static Optional<Unit> unit(String spelling, Unit like) {
        String plain = spelling.toLowerCase(Locale.ROOT).replace(" ", "");
        return Units.find(SPELLINGS.getOrDefault(plain, spelling), like);
    }

    static List<String> unitsLike(Unit like) {
        return Units.measuring(like.quantity()).stream().map(Unit::symbol).toList();
    }
}
