package io.sortie.estimate.air;

import io.sortie.data.Units;
import io.sortie.geometry.Vector3;

/**
 * What the inertial sensors say at one instant, in body axes.
 *
 * @param force specific force
 */
record InertialState(double airspeed, double roll, double pitch, Vector3 rates, Vector3 force) {
    boolean isKnown() {
        return Double.isFinite(airspeed + roll + pitch) && rates.isFinite() && force.isFinite();
    }

    /** The rate of α from the full equations of motion. */
    double alphaRate(double alpha, double beta) {
        Vector3 net = acceleration();
        double cos = Math.cos(alpha);
        double sin = Math.sin(alpha);
        return rates.y()
                - Math.tan(beta) * (rates.x() * cos + rates.z() * sin)
                + (net.z() * cos - net.x() * sin) / (airspeed * Math.cos(beta));
    }

    /** The rate of β from the full equations of motion. */
    double betaRate(double alpha, double beta) {
        Vector3 net = acceleration();
        double cos = Math.cos(alpha);
        double sin = Math.sin(alpha);
        return rates.x() * sin
                - rates.z() * cos
                + (net.y() * Math.cos(beta) - Math.sin(beta) * (net.x() * cos + net.z() * sin)) / airspeed;
    }

    double smallAlphaRate(double beta) {
        return (force.z() + Units.GRAVITY * Math.cos(roll)) / airspeed + rates.y() - rates.x() * beta;
    }

    double smallBetaRate(double alpha) {
        return (force.y() + Units.GRAVITY * Math.sin(roll)) / airspeed - rates.z() + rates.x() * alpha;
    }

    /** The α that attitude and climb imply, free of gusts. NaN in a steep bank, where they hardly determine it. */
    double alphaFromPath(double climb, double beta) {
        double cosRoll = Math.cos(roll);
        return cosRoll < 0.7 ? Double.NaN : (Math.sin(pitch) - climb / airspeed - beta * Math.sin(roll)) / cosRoll;
    }

    private Vector3 acceleration() {
        double level = Math.cos(pitch);
        return force.plus(
                new Vector3(-Math.sin(pitch), level * Math.sin(roll), level * Math.cos(roll)).times(Units.GRAVITY));
    }
}
