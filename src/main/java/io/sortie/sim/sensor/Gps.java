package io.sortie.sim.sensor;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.SATELLITES;
import static io.sortie.data.Channels.TRACK;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.GaussMarkov;
import io.sortie.sim.dynamics.Lag;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import java.util.List;

/** A receiver whose position wanders, whose velocity is noisy, and whose altitude may be sluggish. */
record Gps(double positionNoise, double altitudeNoise, double velocityNoise, double altitudeLag) implements Sensor {
    static final List<Channel> CHANNELS =
            List.of(LATITUDE, LONGITUDE, ALTITUDE, GROUND_SPEED, TRACK, CLIMB_RATE, SATELLITES, HDOP);

    /** Seconds over which a position error lasts. */
    private static final double MEMORY = 60;

    private static final double SMOOTHING = 3; // s

    static Gps read(ScenarioTable table) {
        return new Gps(
                table.number("position_noise", Units.METRE, 1.5, 0, 1000),
                table.number("altitude_noise", Units.METRE, 3, 0, 1000),
                table.number("velocity_noise", Units.METRE_PER_SECOND, 0.1, 0, 10),
                table.number("altitude_lag", Units.SECOND, 0, 0, 60));
    }

    @Override
    public Sampler start(Noise noise) {
        GaussMarkov north = new GaussMarkov(noise.of("north"), MEMORY, SMOOTHING);
        GaussMarkov east = new GaussMarkov(noise.of("east"), MEMORY, SMOOTHING);
        GaussMarkov up = new GaussMarkov(noise.of("up"), MEMORY, SMOOTHING);
        GaussMarkov sky = new GaussMarkov(noise.of("sky"), 5 * MEMORY, MEMORY);
        Lag altitude = new Lag(altitudeLag);
        return (input, out) -> {
            BodyState body = input.truth().body();
            double step = input.step();
            Geodetic fix = body.place().moved(new Vector3(north.next(step), east.next(step), 0).times(positionNoise));
            Vector3 velocity = body.velocity().plus(noise.vector(velocityNoise));
            out.put(LATITUDE, fix.latitude());
            out.put(LONGITUDE, fix.longitude());
            out.put(ALTITUDE, altitude.next(body.altitude(), step) + altitudeNoise * up.next(step));
            out.put(GROUND_SPEED, Math.hypot(velocity.x(), velocity.y()));
            out.put(TRACK, Math.atan2(velocity.y(), velocity.x()));
            out.put(CLIMB_RATE, -velocity.z());
            // A banked antenna loses the satellites behind the raised wing.
            double upright = body.bodyToNed().apply(Vector3.Z).z();
            double satellites = Math.max(4, Math.rint((11 + sky.next(step)) * (1 + upright) / 2));
            out.put(SATELLITES, satellites);
            out.put(HDOP, Math.rint(100 / satellites) / 10);
        };
    }
}
