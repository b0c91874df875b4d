package io.sortie.estimate.gps;

import io.sortie.data.Units;

/**
 * The flight path at one instant. What is not known is NaN.
 *
 * @param speed horizontal
 * @param turnRate of the track, to the right
 * @param upwardLift per unit mass, in the vertical plane through the velocity
 */
record FlightPath(double speed, double track, double turnRate, double climb, double upwardLift) {
    /** With no vertical data, flight is taken as level. */
    static FlightPath of(Trend speed, Trend track, Trend climb) {
        double gamma = Math.atan2(climb.value(), speed.value());
        double lift = Double.isNaN(gamma)
                ? Units.GRAVITY
                : (Units.GRAVITY + climb.rate()) * Math.cos(gamma) - speed.rate() * Math.sin(gamma);
        return new FlightPath(Math.max(speed.value(), 0), track.value(), track.rate(), climb.value(), lift);
    }

    /** Lift per unit mass towards the centre of the turn. */
    double sidewaysLift() {
        return speed * turnRate;
    }
}
