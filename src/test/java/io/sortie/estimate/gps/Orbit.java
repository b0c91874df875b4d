package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.Signals;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.function.DoubleUnaryOperator;

/** A level or climbing circle at constant speed, as each kind of receiver would report it. */
record Orbit(double speed, double turnRate, double climb, double hertz) {
    static final double SECONDS = 90;

    /** Just west of the 180th meridian, which the circle crosses. */
    private static final Geodetic START = Geodetic.ofDegrees(52.4, 179.995, 1000);

    enum Source {
        VELOCITY,
        SPEED_AND_TRACK,
        FIXES
    }

    Recording as(Source source) {
        return switch (source) {
            case VELOCITY ->
                Recording.of(
                        "orbit",
                        series(VEL_NORTH, t -> speed * Math.cos(turnRate * t)),
                        series(VEL_EAST, t -> speed * Math.sin(turnRate * t)),
                        series(VEL_DOWN, t -> -climb));
            case SPEED_AND_TRACK ->
                Recording.of("orbit", series(GROUND_SPEED, t -> speed), series(TRACK, t -> turnRate * t));
            case FIXES ->
                Recording.of(
                        "orbit",
                        series(LATITUDE, t -> place(t).latitude()),
                        series(LONGITUDE, t -> place(t).longitude()),
                        series(ALTITUDE, t -> START.height() + climb * t));
        };
    }

    Series series(Channel channel, DoubleUnaryOperator function) {
        return Signals.sampled(channel, 0, SECONDS, hertz, function);
    }

    private Geodetic place(double time) {
        double radius = speed / turnRate;
        Vector3 ned = new Vector3(radius * Math.sin(turnRate * time), radius * (1 - Math.cos(turnRate * time)), 0);
        return Geodetic.ofEcef(START.toEcef().plus(START.nedToEcef().apply(ned)));
    }
}
