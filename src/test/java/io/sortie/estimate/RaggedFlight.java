package io.sortie.estimate;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A coordinated weave on any channels that are asked for, with noise, jitter, mixed rates, late starts and dropouts. */
final class RaggedFlight {
    private static final double SPEED = 55;
    private static final double HEIGHT = 800;
    private static final double STEP = 0.01;
    private static final Pattern GPS =
            Pattern.compile("latitude|longitude|altitude.*|vel_.*|ground_speed|track|fix_quality|hdop|satellites");
    private static final Pattern IMU = Pattern.compile("(head_)?(accel_.|(roll|pitch|yaw)_rate)");

    private final double seconds;
    private final Random random;
    private final List<Geodetic> places = new ArrayList<>();
    private final Map<Double, double[]> clocks = new HashMap<>();

    RaggedFlight(double seconds, Random random) {
        this.seconds = seconds;
        this.random = random;
        Geodetic place = Geodetic.ofDegrees(47, 8, HEIGHT);
        for (int i = 0; i <= seconds / STEP; i++) {
            places.add(place);
            place = place.moved(velocity(i * STEP).times(STEP));
        }
    }

    Recording record(List<Channel> channels) {
        return Recording.of("ragged", channels.stream().map(this::series).toList());
    }

    private Series series(Channel channel) {
        double hertz = GPS.matcher(channel.name()).matches()
                ? 1
                : IMU.matcher(channel.name()).matches() ? 25 : 4;
        double[] times = clocks.computeIfAbsent(hertz, this::clock);
        double noise = channel.equals(LATITUDE) || channel.equals(LONGITUDE)
                ? 1e-8
                : channel.unit().differenceToSi(0.02);
        return Series.of(
                channel,
                times,
                Arrays.stream(times)
                        .map(time -> value(channel, time) + noise * random.nextGaussian())
                        .toArray());
    }

    private double[] clock(double hertz) {
        double start = 3 * random.nextDouble();
        double dropout = 30 + 20 * random.nextDouble();
        return IntStream.range(0, (int) (seconds * hertz))
                .mapToDouble(i -> (i + 0.2 * random.nextDouble()) / hertz)
                .filter(time -> time > start && (time < dropout || time > dropout + 1 + 4 / hertz))
                .toArray();
    }

    private static double heading(double time) {
        return 0.6 * Math.sin(0.2 * time);
    }

    private static double turnRate(double time) {
        return 0.12 * Math.cos(0.2 * time);
    }

    private static double bank(double time) {
        return Math.atan(SPEED * turnRate(time) / Units.GRAVITY);
    }

    private static Vector3 velocity(double time) {
        return new Vector3(Math.cos(heading(time)), Math.sin(heading(time)), 0).times(SPEED);
    }

    private double value(Channel channel, double time) {
        Geodetic place = places.get((int) (time / STEP));
        double bank = bank(time);
        Vector3 field = Rotation.ofEuler(bank, 0, heading(time)).inverse().apply(new Vector3(2e-5, 0, 4e-5));
        return switch (channel.name().replaceFirst("^head_", "")) {
            case "latitude" -> place.latitude();
            case "longitude" -> place.longitude();
            case "altitude", "altitude_ellipsoid", "baro_altitude", "pressure_altitude" -> HEIGHT;
            case "vel_north" -> velocity(time).x();
            case "vel_east" -> velocity(time).y();
            case "ground_speed", "ias", "tas" -> SPEED;
            case "heading", "heading_magnetic", "track" -> heading(time);
            case "roll" -> bank;
            case "roll_rate" -> (bank(time + STEP) - bank) / STEP;
            case "pitch_rate" -> turnRate(time) * Math.sin(bank);
            case "yaw_rate" -> turnRate(time) * Math.cos(bank);
            case "accel_z" -> -Units.GRAVITY / Math.cos(bank);
            case "mag_x" -> field.x();
            case "mag_y" -> field.y();
            case "mag_z" -> field.z();
            default -> steady(channel, bank);
        };
    }

    private static double steady(Channel channel, double bank) {
        Matcher beam = Pattern.compile("(range|doppler)_(\\d+)").matcher(channel.name());
        if (beam.matches()) {
            double azimuth = Units.degrees(90.0 * Integer.parseInt(beam.group(2)) - 45);
            Vector3 direction = Rotation.ofEuler(0, Units.degrees(-40), azimuth).apply(Vector3.X);
            return beam.group(1).equals("range")
                    ? HEIGHT / Rotation.ofEuler(bank, 0, 0).apply(direction).z()
                    : SPEED * direction.x();
        }
        return switch (channel.name()) {
            case "static_pressure" -> 92_076;
            case "impact_pressure" -> 1_800;
            case "oat" -> 283;
            case "satellites" -> 9;
            case "fix_quality", "hdop" -> 1;
            default -> 0;
        };
    }
}
