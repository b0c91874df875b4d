package io.sortie.estimate.doppler;

import static io.sortie.signal.Matrices.column;
import static io.sortie.signal.Matrices.propagated;
import static io.sortie.signal.Matrices.variances;
import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.diag;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.insert;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Terrain;
import org.ejml.data.DMatrixRMaj;

/**
 * Where the aircraft is over the terrain, and how sure that is. Its matrix is never changed.
 *
 * @param place with its height above sea level, which is NaN until the first fix
 * @param compassError added to the heading, it gives the true one
 * @param covariance of altitude, north, east and compass error
 */
record TerrainFix(Terrain terrain, Geodetic place, double compassError, DMatrixRMaj covariance) {
    private static final double START_SIGMA = 30; // m, one sigma
    private static final double UNKNOWN_ALTITUDE = 1e4; // m, one sigma
    private static final double COMPASS_SIGMA = Math.toRadians(1);

    static TerrainFix starting(Terrain terrain, Geodetic start) {
        return new TerrainFix(
                terrain,
                new Geodetic(start.latitude(), start.longitude(), Double.NaN),
                0,
                variances(UNKNOWN_ALTITUDE, START_SIGMA, START_SIGMA, COMPASS_SIGMA));
    }

    /** Dead-reckoned along a leg that was steered by the compass. */
    TerrainFix after(DeadReckoning.Displacement leg) {
        Vector3 way = Rotation.ofEuler(0, 0, compassError).apply(leg.way());
        DMatrixRMaj motion = identity(4);
        insert(column(-way.y(), way.x()), motion, 1, 3);
        DMatrixRMaj noise =
                diag(leg.covariance().get(2, 2), 0, 0, CompassError.WANDER * CompassError.WANDER * leg.seconds());
        extract(leg.covariance(), 0, 2, 0, 2, noise, 1, 1);
        Geodetic moved = at(hasAltitude() ? place.height() : 0).moved(way);
        return new TerrainFix(
                terrain,
                new Geodetic(moved.latitude(), moved.longitude(), place.height() - way.z()),
                compassError,
                add(propagated(motion, covariance), noise, null));
    }

    /** With the altitude no longer known, as after a leg whose climb rested on a guessed attitude. */
    TerrainFix withoutAltitude() {
        DMatrixRMaj kept = propagated(diag(0, 1, 1, 1), covariance);
        return new TerrainFix(
                terrain, at(Double.NaN), compassError, add(kept, variances(UNKNOWN_ALTITUDE, 0, 0, 0), null));
    }

    RangeFit.GroundView view(GroundPose pose, double heading) {
        return new RangeFit.GroundView(pose.bodyToNed(heading + compassError), terrain.below(place));
    }

    /** With a correction to the leg just flown. */
    TerrainFix shifted(Vector3 way) {
        return new TerrainFix(terrain, place.moved(way), compassError, covariance);
    }

    /** Less sure of its position by a one-sigma error in metres. */
    TerrainFix widened(double sigma) {
        return new TerrainFix(terrain, place, compassError, add(covariance, variances(0, sigma, sigma, 0), null));
    }

    /** The larger one-sigma error of north and east, roughly. */
    double positionSigma() {
        return Math.sqrt(Math.max(covariance.get(1, 1), covariance.get(2, 2)));
    }

    CompassError compassAt(double time) {
        return new CompassError(time, compassError, covariance.get(3, 3));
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
