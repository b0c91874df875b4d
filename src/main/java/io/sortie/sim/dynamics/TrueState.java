package io.sortie.sim.dynamics;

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
public record TrueState(
        double time, BodyState body, Vector3 force, Vector3 wind, Vector3 gust, double height, double power) {
    /** The truth at a time between this one and the next. */
    public TrueState towards(TrueState next, double when) {
        if (when >= next.time) {
            return next;
        }
        double share = (when - time) / (next.time - time);
        BodyState to = next.body;
        Geodetic place = body.place();
        BodyState between = new BodyState(
                new Geodetic(
                        mix(place.latitude(), to.place().latitude(), share),
                        Angles.signed(place.longitude()
                                + share * Angles.difference(to.place().longitude(), place.longitude())),
                        mix(place.height(), to.altitude(), share)),
                mix(body.velocity(), to.velocity(), share),
                body.bodyToNed().towards(to.bodyToNed(), share),
                mix(body.rate(), to.rate(), share),
                mix(body.thrust(), to.thrust(), share));
        return new TrueState(
                when,
                between,
                mix(force, next.force, share),
                wind,
                mix(gust, next.gust, share),
                mix(height, next.height, share),
                mix(power, next.power, share));
    }

    /** The flow that a perfect probe at the centre of gravity meets, gusts included. */
    public Airflow flow() {
        return body.flow(wind.plus(gust));
    }

    public Air air() {
        return Air.at(body.altitude());
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
    }

    private static Vector3 mix(Vector3 from, Vector3 to, double share) {
        return from.plus(to.minus(from).times(share));
    }
}
