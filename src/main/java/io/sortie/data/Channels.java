package io.sortie.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The canonical channels. Body axes are x forward, y right, z down; the local frame is north, east, down, and Euler
 * angles are z-y-x. The unit beside each is the one it is written in: in memory, values are SI and radians.
 */
public final class Channels {
    private static final Map<String, Channel> BY_NAME = new LinkedHashMap<>();
    private static final Pattern BEAM = Pattern.compile("(range|doppler)_([1-9]\\d{0,3})");
    private static final String SIGMA = "_sigma";

    /** On WGS 84, north positive. */
    public static final Channel LATITUDE = define("latitude", Units.DEGREE);

    public static final Channel LONGITUDE = angle("longitude", Channel.Wrap.SIGNED);
    /** Above mean sea level. */
    public static final Channel ALTITUDE = define("altitude", Units.METRE);

    /** Above the WGS 84 ellipsoid. */
    public static final Channel ALTITUDE_ELLIPSOID = define("altitude_ellipsoid", Units.METRE);

    public static final Channel BARO_ALTITUDE = define("baro_altitude", Units.METRE);
    public static final Channel PRESSURE_ALTITUDE = define("pressure_altitude", Units.METRE);
    public static final Channel HEIGHT_AGL = define("height_agl", Units.METRE);

    public static final Channel VEL_NORTH = define("vel_north", Units.METRE_PER_SECOND);
    public static final Channel VEL_EAST = define("vel_east", Units.METRE_PER_SECOND);
    public static final Channel VEL_DOWN = define("vel_down", Units.METRE_PER_SECOND);
    public static final Channel GROUND_SPEED = define("ground_speed", Units.METRE_PER_SECOND);
    /** Up is positive. */
    public static final Channel CLIMB_RATE = define("climb_rate", Units.METRE_PER_SECOND);

    public static final Channel IAS = define("ias", Units.METRE_PER_SECOND);
    public static final Channel TAS = define("tas", Units.METRE_PER_SECOND);

    /** Right wing down is positive. */
    public static final Channel ROLL = angle("roll", Channel.Wrap.SIGNED);

    /** Nose up is positive. */
    public static final Channel PITCH = define("pitch", Units.DEGREE);
    /** From true north. */
    public static final Channel HEADING = angle("heading", Channel.Wrap.COMPASS);
    /** From true north. */
    public static final Channel TRACK = angle("track", Channel.Wrap.COMPASS);

    public static final Channel HEADING_MAGNETIC = angle("heading_magnetic", Channel.Wrap.COMPASS);
    public static final Channel FLIGHT_PATH_ANGLE = define("flight_path_angle", Units.DEGREE);
    /** Track minus heading. */
    public static final Channel DRIFT = angle("drift", Channel.Wrap.SIGNED);

    public static final Channel ALPHA = define("alpha", Units.DEGREE);
    /** Wind from the right is positive. */
    public static final Channel BETA = define("beta", Units.DEGREE);

    /** The body rate p; {@link #PITCH_RATE} is q, and {@link #YAW_RATE} is r. */
    public static final Channel ROLL_RATE = define("roll_rate", Units.DEGREE_PER_SECOND);

    public static final Channel PITCH_RATE = define("pitch_rate", Units.DEGREE_PER_SECOND);
    public static final Channel YAW_RATE = define("yaw_rate", Units.DEGREE_PER_SECOND);
    public static final Channel ACCEL_X = define("accel_x", Units.METRE_PER_SECOND_SQUARED);
    public static final Channel ACCEL_Y = define("accel_y", Units.METRE_PER_SECOND_SQUARED);
    /** Specific force: level flight reads -9.81. */
    public static final Channel ACCEL_Z = define("accel_z", Units.METRE_PER_SECOND_SQUARED);

    public static final Channel MAG_X = define("mag_x", Units.MICROTESLA);
    public static final Channel MAG_Y = define("mag_y", Units.MICROTESLA);
    public static final Channel MAG_Z = define("mag_z", Units.MICROTESLA);
    public static final Channel STATIC_PRESSURE = define("static_pressure", Units.HECTOPASCAL);
    /** Outside air temperature; kelvin in memory. */
    public static final Channel OAT = define("oat", Units.CELSIUS);

    public static final Channel HEAD_ROLL_RATE = define("head_roll_rate", Units.DEGREE_PER_SECOND);
    public static final Channel HEAD_PITCH_RATE = define("head_pitch_rate", Units.DEGREE_PER_SECOND);
    public static final Channel HEAD_YAW_RATE = define("head_yaw_rate", Units.DEGREE_PER_SECOND);
    public static final Channel HEAD_ACCEL_X = define("head_accel_x", Units.METRE_PER_SECOND_SQUARED);
    public static final Channel HEAD_ACCEL_Y = define("head_accel_y", Units.METRE_PER_SECOND_SQUARED);
    public static final Channel HEAD_ACCEL_Z = define("head_accel_z", Units.METRE_PER_SECOND_SQUARED);
    /** The head relative to the airframe, like {@link #HEAD_PITCH} and {@link #HEAD_YAW}. */
    public static final Channel HEAD_ROLL = angle("head_roll", Channel.Wrap.SIGNED);

    public static final Channel HEAD_PITCH = define("head_pitch", Units.DEGREE);
    public static final Channel HEAD_YAW = angle("head_yaw", Channel.Wrap.SIGNED);

    public static final Channel SATELLITES = define("satellites", Units.NONE);
    /** In the receiver's own numbering. */
    public static final Channel FIX_QUALITY = define("fix_quality", Units.NONE);

    public static final Channel HDOP = define("hdop", Units.NONE);

    public static final List<Channel> VELOCITY = List.of(VEL_NORTH, VEL_EAST, VEL_DOWN);

    /** The x, y and z of each body-axis vector. */
    public static final List<Channel> GYRO = List.of(ROLL_RATE, PITCH_RATE, YAW_RATE);

    public static final List<Channel> ACCEL = List.of(ACCEL_X, ACCEL_Y, ACCEL_Z);
    public static final List<Channel> MAG = List.of(MAG_X, MAG_Y, MAG_Z);
    public static final List<Channel> HEAD_GYRO = List.of(HEAD_ROLL_RATE, HEAD_PITCH_RATE, HEAD_YAW_RATE);
    public static final List<Channel> HEAD_ACCEL = List.of(HEAD_ACCEL_X, HEAD_ACCEL_Y, HEAD_ACCEL_Z);

    /** The angles that say how the airframe or a head is turned. */
    @Internal
    public static final List<Channel> ATTITUDE_ANGLES =
            List.of(ROLL, PITCH, HEADING, HEADING_MAGNETIC, HEAD_ROLL, HEAD_PITCH, HEAD_YAW);

    private Channels() {}

    /** Slant range along a radar beam, counted from 1. */
    public static Channel range(int beam) {
        return Channel.of("range_" + beam, Units.METRE);
    }

    /** Closing speed along a radar beam, counted from 1. */
    public static Channel doppler(int beam) {
        return Channel.of("doppler_" + beam, Units.METRE_PER_SECOND);
    }

    /** The canonical channel of exactly that name, beams and sigmas included. */
    public static Optional<Channel> find(String name) {
        Matcher beam = BEAM.matcher(name);
        if (beam.matches()) {
            int number = Integer.parseInt(beam.group(2));
            return Optional.of(name.startsWith("range") ? range(number) : doppler(number));
        }
        if (name.endsWith(SIGMA)) {
            return Optional.ofNullable(BY_NAME.get(name.substring(0, name.length() - SIGMA.length())))
                    .map(Channel::sigma);
        }
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** The canonical channels with fixed names, in their usual order. */
    public static List<Channel> all() {
        return List.copyOf(BY_NAME.values());
    }

    private static Channel define(String name, Unit unit) {
        return BY_NAME.computeIfAbsent(name, key -> Channel.of(key, unit));
    }

    private static Channel angle(String name, Channel.Wrap wrap) {
        return BY_NAME.computeIfAbsent(name, key -> new Channel(key, Units.DEGREE, wrap));
    }
}
