package io.sortie.sim;

import io.sortie.geometry.Angles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;

/**
 * Everything that is true at one instant.
 *
 * @param time seconds into the flight
 * @param force specific force in body axes
 * @param wind the steady wind, without {@code gust}
 * @param height above the ground
 * @param power thrust as a share of the most, from 0 to 1
 */
record Truth(double time, Body body, Vector3 force, Vector3 wind, Vector3 gust, double height, double power) {
    /** The truth at a time between this one and the next. */
    Truth towards(Truth next, double when) {
        if (when >= next.time) {
            return next;
        }
        double share = (when - time) / (next.time - time);
        Body to = next.body;
        Geodetic place = body.place();
        Body between = new Body(
                new Geodetic(
                        mix(place.latitude(), to.place().latitude(), share),
                        Angles.signed(place.longitude()
                                + share * Angles.difference(to.place().longitude(), place.longitude())),
                        mix(place.height(), to.altitude(), share)),
                mix(body.velocity(), to.velocity(), share),
                body.bodyToNed().towards(to.bodyToNed(), share),
                mix(body.rate(), to.rate(), share),
                mix(body.thrust(), to.thrust(), share));
        return new Truth(
                when,
                between,
                mix(force, next.force, share),
                wind,
                mix(gust, next.gust, share),
                mix(height, next.height, share),
                mix(power, next.power, share));
    }

    /** The flow that a perfect probe at the centre of gravity meets, gusts included. */
    Flow flow() {
        return body.flow(wind.plus(gust));
    }

    Air air() {
        return Air.at(body.altitude());
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
    }

    private static Vector3 mix(Vector3 from, Vector3 to, double share) {
        return from.plus(to.minus(from).times(share));
    }
}
