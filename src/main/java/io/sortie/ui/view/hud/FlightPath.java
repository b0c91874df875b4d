package io.sortie.ui.view.hud;

import io.sortie.data.Channels;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.CursorValues;

/**
 * Where the aircraft is going. Either angle is in radians, or NaN when it cannot be told.
 *
 * @param climb above the horizon
 * @param drift right of the heading
 * @param throughAir whether it comes from the vanes, and so leaves out the wind
 * @param still whether the aircraft is too slow to be going anywhere
 */
record FlightPath(double climb, double drift, boolean throughAir, boolean still) {
    /** In m/s. Below it a velocity's direction is noise. */
    private static final double SLOWEST = 2.5;

    static FlightPath of(CursorValues aircraft) {
        double speed = aircraft.has(Channels.VEL_NORTH)
                ? Math.hypot(aircraft.value(Channels.VEL_NORTH), aircraft.value(Channels.VEL_EAST))
                : aircraft.value(Channels.GROUND_SPEED);
        boolean hasSpeed = aircraft.has(Channels.VEL_NORTH) || aircraft.has(Channels.GROUND_SPEED);
        double climb;
        if (aircraft.has(Channels.FLIGHT_PATH_ANGLE)) {
            climb = aircraft.value(Channels.FLIGHT_PATH_ANGLE);
        } else if (hasSpeed && aircraft.has(Channels.VEL_DOWN)) {
            climb = Math.atan2(-aircraft.value(Channels.VEL_DOWN), speed);
        } else if (hasSpeed && aircraft.has(Channels.CLIMB_RATE)) {
            climb = Math.atan2(aircraft.value(Channels.CLIMB_RATE), speed);
        } else {
            return fromVanes(aircraft);
        }
        return new FlightPath(climb, drift(aircraft), false, speed < SLOWEST);
    }

    /** A magnetic heading will not do, because track is from true north. */
    private static double drift(CursorValues aircraft) {
        if (aircraft.has(Channels.DRIFT)) {
            return aircraft.value(Channels.DRIFT);
        }
        double track = aircraft.has(Channels.VEL_NORTH)
                ? Math.atan2(aircraft.value(Channels.VEL_EAST), aircraft.value(Channels.VEL_NORTH))
                : aircraft.value(Channels.TRACK);
        return Angles.difference(track, aircraft.value(Channels.HEADING));
    }

    private static FlightPath fromVanes(CursorValues aircraft) {
        double alpha = aircraft.value(Channels.ALPHA);
        double beta = aircraft.has(Channels.BETA) ? aircraft.value(Channels.BETA) : 0;
        double roll = aircraft.value(Channels.ROLL);
        double pitch = aircraft.value(Channels.PITCH);
        if (Double.isNaN(alpha + beta + roll + pitch)) {
            return new FlightPath(Double.NaN, Double.NaN, false, false);
        }
        Vector3 level = Rotation.ofEuler(roll, pitch, 0)
                .apply(new Vector3(Math.cos(alpha) * Math.cos(beta), Math.sin(beta), Math.sin(alpha) * Math.cos(beta)));
        return new FlightPath(
                Math.atan2(-level.z(), Math.hypot(level.x(), level.y())),
                Math.atan2(level.y(), level.x()),
                true,
                aircraft.value(Channels.IAS) < SLOWEST);
    }
}
