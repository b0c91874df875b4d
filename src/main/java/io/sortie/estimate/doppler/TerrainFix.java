package io.sortie.estimate.doppler;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Terrain;

/**
 * Where the aircraft is over the terrain, and how sure that is. Immutable.
 *
 * @param place with its height above sea level, which is NaN until the first fix
 * @param compassError added to the heading, it gives the true one
 * @param covariance of altitude, north, east and compass error
 */
record TerrainFix(Terrain terrain, Geodetic place, double compassError, Matrix covariance) {
    private static final double START_SIGMA = 30;
    private static final double UNKNOWN_ALTITUDE = 1e4;
    private static final double COMPASS_SIGMA = Math.toRadians(1);

    /** The one-sigma change of the compass's error in a second. */
    private static final double COMPASS_WANDER = Math.toRadians(0.02);

    static TerrainFix starting(Terrain terrain, Geodetic start) {
        return new TerrainFix(
                terrain,
                new Geodetic(start.latitude(), start.longitude(), Double.NaN),
                0,
                Matrix.variances(UNKNOWN_ALTITUDE, START_SIGMA, START_SIGMA, COMPASS_SIGMA));
    }

    /** Dead-reckoned along a leg that was steered by the compass. */
    TerrainFix after(DeadReckoning.Leg leg) {
        Vector3 way = Rotation.ofEuler(0, 0, compassError).apply(leg.way());
        Matrix motion = Matrix.identity(4).with(1, 3, Matrix.column(-way.y(), way.x()));
        Matrix noise = Matrix.diagonal(
                        leg.covariance().get(2, 2), 0, 0, COMPASS_WANDER * COMPASS_WANDER * leg.seconds())
                .with(1, 1, leg.covariance().block(0, 0, 2, 2));
        Geodetic moved = at(hasAltitude() ? place.height() : 0).moved(way);
        return new TerrainFix(
                terrain,
                new Geodetic(moved.latitude(), moved.longitude(), place.height() - way.z()),
                compassError,
                covariance.through(motion).plus(noise));
    }

    /** With the altitude no longer known, as after a leg whose climb rested on a guessed attitude. */
    TerrainFix withoutAltitude() {
        Matrix forget = Matrix.diagonal(0, 1, 1, 1);
        return new TerrainFix(
                terrain,
                at(Double.NaN),
                compassError,
                covariance.through(forget).plus(Matrix.variances(UNKNOWN_ALTITUDE, 0, 0, 0)));
    }

    RangeFit.Outlook outlook(Stance stance, double heading) {
        return new RangeFit.Outlook(stance.bodyToNed(heading + compassError), terrain.below(place));
    }

    /** With a correction to the leg just flown. */
    TerrainFix shifted(Vector3 way) {
        return new TerrainFix(terrain, place.moved(way), compassError, covariance);
    }

    /** Less sure of its position by a one-sigma error in metres. */
    TerrainFix doubted(double sigma) {
        return new TerrainFix(terrain, place, compassError, covariance.plus(Matrix.variances(0, sigma, sigma, 0)));
    }

    /** The larger one-sigma error of north and east, roughly. */
    double positionSigma() {
        return Math.sqrt(Math.max(covariance.get(1, 1), covariance.get(2, 2)));
    }

    double height() {
        return place.height() - terrain.elevation(place);
    }

    boolean hasAltitude() {
        return !Double.isNaN(place.height());
    }

    Geodetic at(double altitude) {
        return new Geodetic(place.latitude(), place.longitude(), altitude);
    }
}
