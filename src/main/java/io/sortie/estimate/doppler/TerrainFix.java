package io.sortie.estimate.doppler;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Terrain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where the aircraft is over the terrain, and how sure that is. Immutable.
 *
 * <p>Three ranges go to height, roll and pitch. A fourth, and the altitude that the climb rate carries from one instant
 * to the next, are left over to hold the dead reckoning to the terrain. This is an iterated extended Kalman filter.
 *
 * @param place with its height above sea level, which is NaN until the first fix
 * @param compassError added to the heading, it gives the true one
 * @param covariance of altitude, north, east and compass error
 */
record TerrainFix(Terrain terrain, Geodetic place, double compassError, Matrix covariance) {
    private static final int NORTH_AT = 3;
    private static final int EAST_AT = 4;
    private static final int COMPASS_AT = 5;

    /** Wide enough to step over the kinks between a tile's posts. */
    private static final double[] NUDGES = {5e-4, 5e-4, 0.5, 2, 2, 1e-3};

    private static final double START_SIGMA = 30;
    private static final double UNKNOWN_ALTITUDE = 1e4;
    private static final double COMPASS_SIGMA = Math.toRadians(1);

    /** The one-sigma change of the compass's error in a second. */
    private static final double COMPASS_WANDER = Math.toRadians(0.02);

    /** The typical bend of hills, per metre. It makes a range nonlinear in a position that is far from sure. */
    private static final double CURVATURE = 5e-4;

    /** A misfit above this is the model's fault, and the ranges are then trusted less. */
    private static final double PLAUSIBLE_MISFIT = 9;

    /** A fix and the stance that goes with it. */
    record Update(TerrainFix fix, Stance stance) {}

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

    /**
     * Matches the ranges to the terrain, from each guess in turn until one fits. Empty when none gives a solution.
     *
     * @param steer false to leave the position to dead reckoning alone
     */
    Optional<Update> matched(List<Sighting> ranges, double heading, List<Stance> guesses, boolean steer) {
        RangeFit fit = fit(ranges, heading, guesses.get(0), steer, 1);
        RangeFit.Solution best = null;
        for (Stance guess : guesses) {
            RangeFit.Solution found = fit.solve(state(guess, steer)).orElse(null);
            if (found != null && (best == null || found.misfit() < best.misfit())) {
                best = found;
            }
            if (best != null && best.misfit() <= PLAUSIBLE_MISFIT) {
                return Optional.of(update(best, steer));
            }
        }
        if (best == null || !steer) {
            return Optional.ofNullable(best).map(found -> update(found, steer));
        }
        // Either the ground is not as mapped or the position is worse than believed: allow for both.
        double doubt = Math.sqrt(best.misfit() / PLAUSIBLE_MISFIT);
        TerrainFix humbler = new TerrainFix(terrain, place, compassError, covariance.times(Math.min(doubt, 1.5)));
        return humbler.fit(ranges, heading, guesses.get(0), true, doubt)
                .solve(best.state())
                .map(found -> update(found, true));
    }

    private RangeFit fit(List<Sighting> ranges, double heading, Stance guess, boolean steer, double doubt) {
        int size = steer ? NUDGES.length : NORTH_AT;
        Matrix information = Matrix.zeros(size, size);
        if (steer) {
            information = information.with(RangeFit.HEIGHT_AT, RangeFit.HEIGHT_AT, covariance.inverse());
        }
        double bend = steer ? CURVATURE * (covariance.get(1, 1) + covariance.get(2, 2)) / 2 : 0;
        return new RangeFit(
                ranges,
                range -> doubt * Math.hypot(RangeFit.usualSigma(range), bend),
                state -> new RangeFit.Outlook(
                        Rotation.ofEuler(
                                state.get(RangeFit.ROLL_AT),
                                state.get(RangeFit.PITCH_AT),
                                heading + (steer ? state.get(COMPASS_AT) : 0)),
                        terrain.below(placeOf(state, steer))),
                Arrays.copyOf(NUDGES, size),
                state(guess, steer),
                information);
    }

    private Matrix state(Stance guess, boolean steer) {
        double altitude = hasAltitude() ? place.height() : terrain.elevation(at(0)) + guess.height();
        return Matrix.column(guess.roll(), guess.pitch(), altitude, 0, 0, compassError)
                .block(0, 0, steer ? NUDGES.length : NORTH_AT, 1);
    }

    private Geodetic placeOf(Matrix state, boolean steer) {
        Geodetic raised = at(state.get(RangeFit.HEIGHT_AT));
        return steer ? raised.moved(new Vector3(state.get(NORTH_AT), state.get(EAST_AT), 0)) : raised;
    }

    private Update update(RangeFit.Solution found, boolean steer) {
        Geodetic fixed = placeOf(found.state(), steer);
        TerrainFix fix = steer
                ? new TerrainFix(
                        terrain,
                        fixed,
                        found.state().get(COMPASS_AT),
                        found.covariance().block(RangeFit.HEIGHT_AT, RangeFit.HEIGHT_AT, 4, 4))
                : new TerrainFix(terrain, fixed, 0, covariance);
        return new Update(fix, RangeFit.stance(found, fixed.height() - terrain.elevation(fixed)));
    }

    private boolean hasAltitude() {
        return !Double.isNaN(place.height());
    }

    private Geodetic at(double altitude) {
        return new Geodetic(place.latitude(), place.longitude(), altitude);
    }
}
