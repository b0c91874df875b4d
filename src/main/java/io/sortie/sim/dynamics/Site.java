package io.sortie.sim.dynamics;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;

/**
 * Where and how a flight starts.
 *
 * @param time Unix seconds
 * @param speed indicated; zero on the ground
 * @param ground the altitude of the level ground
 */
public record Site(double time, Geodetic place, double heading, double speed, double ground) {
    private static final String DEFAULT_TIME = "2024-06-01T10:00:00Z";

    public static Site read(ScenarioTable table) {
        double time = table.parsed("time", Site::unixSeconds).orElseGet(() -> unixSeconds(DEFAULT_TIME));
        double latitude = table.number("latitude", Units.DEGREE, 45, -85, 85);
        double longitude = table.number("longitude", Units.DEGREE, 0, -180, 180);
        double ground = table.number("ground", Units.FOOT, 0, -1500, 15_000);
        OptionalDouble altitude = table.find("altitude", Units.FOOT, -1500, Aircraft.CEILING_FEET);
        double heading = table.number("heading", Units.DEGREE, 0, -360, 360);
        double speed = table.number("speed", Units.KNOT, 100, 0, Aircraft.FASTEST_KNOTS);
        table.finish();
        double start = altitude.orElse(speed == 0 ? ground : ground + Units.feet(3000));
        if (speed == 0 ? Math.abs(start - ground) > 1e-6 : start < ground + 1) {
            throw table.error(
                    "altitude",
                    "start either above 'ground' at flying speed, or on it with speed = 0 and no 'altitude'");
        }
        return new Site(time, new Geodetic(latitude, longitude, start), heading, speed, ground);
    }

    public boolean isOnGround() {
        return speed == 0;
    }

    /** Metres north and east of the start, on a map with the start's scale. */
    public Vector3 offsetOf(Geodetic other) {
        return place.stepTo(new Geodetic(other.latitude(), other.longitude(), place.height()));
    }

    private static double unixSeconds(String text) {
        try {
            double seconds = OffsetDateTime.parse(text).toInstant().toEpochMilli() / 1000.0;
            if (!Recording.isCalendarTime(seconds)) {
                throw new BadInputException("'time' cannot be " + text + "; give a date from 1990 to 2099");
            }
            return seconds;
        } catch (DateTimeParseException | ArithmeticException e) {
            throw new BadInputException("'" + text + "' is not a time with a zone; write it like " + DEFAULT_TIME, e);
        }
    }
}
