package io.sortie.radar;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Flights and terrain given by formulas. */
public final class Flights {
    private static final double RATE = 10;

    private Flights() {}

    /** A steady state over 46.5° N 7.5° E, for a few seconds: attitude in degrees, and velocity north, east and down. */
    public static Recording steady(double altitude, double roll, double pitch, double heading, Vector3 velocity) {
        return of(
                4,
                altitude,
                time -> new EulerAngles(degrees(roll), degrees(pitch), degrees(heading)),
                time -> velocity);
    }

    /** Weaving at 55 m/s through a wind of 8 m/s, banking to 20° and climbing and sinking. */
    public static Recording weaving(double seconds, double altitude) {
        DoubleUnaryOperator heading = time -> 0.7 - 0.5 * Math.cos(time / 8);
        return of(
                seconds,
                altitude,
                time -> new EulerAngles(
                        0.35 * Math.sin(time / 8), 0.04 + 0.06 * Math.sin(time / 5), heading.applyAsDouble(time)),
                time -> airborne(heading.applyAsDouble(time), -3 * Math.sin(time / 5)));
    }

    /** Weaving, but for half a circle at 50° of bank from 40 to 55 s, in which a J4 at 40° loses two beams. */
    public static Recording withSteepTurn(double altitude) {
        DoubleUnaryOperator heading =
                time -> 0.5 * Math.sin(Math.min(time, 40) / 6) + Math.PI * Math.max(0, Math.min(1, (time - 40) / 15));
        return of(
                90,
                altitude,
                time -> new EulerAngles(time >= 40 && time <= 55 ? degrees(50) : 0, 0.03, heading.applyAsDouble(time)),
                time -> airborne(heading.applyAsDouble(time), 0));
    }

    /** Writes a tile whose height is a function of latitude and longitude in degrees; NaN is a void. */
    public static Path tile(Path folder, int south, int west, int side, DoubleBinaryOperator height)
            throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * side * side);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                double value = height.applyAsDouble(south + 1 - row / (side - 1.0), west + column / (side - 1.0));
                bytes.putShort(Double.isNaN(value) ? Short.MIN_VALUE : (short) Math.round(value));
            }
        }
        return Files.write(folder.resolve(Tile.name(south, west) + ".hgt"), bytes.array());
    }

    /** Settings from KEY=VALUE words. */
    public static Map<String, String> settings(String... words) {
        Map<String, String> values = new LinkedHashMap<>();
        Stream.of(words).map(word -> word.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return values;
    }

    private static Vector3 airborne(double heading, double down) {
        return new Vector3(55 * Math.cos(heading), 55 * Math.sin(heading) + 8, down);
    }

    private static Recording of(
            double seconds, double altitude, DoubleFunction<EulerAngles> attitude, DoubleFunction<Vector3> velocity) {
        RecordingBuilder flight = new RecordingBuilder("flight");
        Geodetic place = Geodetic.ofDegrees(46.5, 7.5, altitude);
        for (int i = 0; i <= seconds * RATE; i++) {
            double time = i / RATE;
            EulerAngles angles = attitude.apply(time);
            Vector3 moving = velocity.apply(time);
            Vector3 rates = rotation(attitude.apply(time - 1e-4))
                    .inverse()
                    .times(rotation(attitude.apply(time + 1e-4)))
                    .toVector()
                    .times(5e3);
            flight.add(
                    List.of(LATITUDE, LONGITUDE, ALTITUDE), time, place.latitude(), place.longitude(), place.height());
            flight.add(
                    List.of(ROLL, PITCH, HEADING), time, angles.roll(), angles.pitch(), Angles.compass(angles.yaw()));
            flight.add(List.of(VEL_NORTH, VEL_EAST, VEL_DOWN), time, moving.x(), moving.y(), moving.z());
            flight.add(Channels.GYRO, time, rates.x(), rates.y(), rates.z());
            place = place.moved(velocity.apply(time + 0.5 / RATE).times(1 / RATE));
        }
        return flight.build();
    }

    private static Rotation rotation(EulerAngles angles) {
        return Rotation.ofEuler(angles.roll(), angles.pitch(), angles.yaw());
    }
}
