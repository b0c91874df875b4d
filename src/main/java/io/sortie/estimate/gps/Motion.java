package io.sortie.estimate.gps;

import io.sortie.data.Units;

/**
 * The flight path at one instant. What is not known is NaN.
 *
 * @param speed horizontal
 * @param turnRate of the track, to the right
 * @param upwardLift per unit mass, in the vertical plane through the velocity
 */
record Motion(double speed, double track, double turnRate, double climb, double upwardLift) {
    /** As the published methods assume, the wing carries the weight and the turn, and nothing else. */
    static Motion turning(double speed, double turnRate, double climb) {
        return new Motion(speed, Double.NaN, turnRate, climb, Units.GRAVITY);
    }

    static Motion straight(double speed, double track, double climb) {
        return new Motion(speed, track, 0, climb, Units.GRAVITY);
    }

    /** With no vertical data, flight is taken as level. */
    static Motion of(Trend speed, Trend track, Trend climb) {
        double gamma = Math.atan2(climb.value(), speed.value());
        double lift = Double.isNaN(gamma)
                ? Units.GRAVITY
                : (Units.GRAVITY + climb.rate()) * Math.cos(gamma) - speed.rate() * Math.sin(gamma);
        return new Motion(Math.max(speed.value(), 0), track.value(), track.rate(), climb.value(), lift);
    }

    /** Lift per unit mass towards the centre of the turn. */
    double sidewaysLift() {
        return speed * turnRate;
    }
}
