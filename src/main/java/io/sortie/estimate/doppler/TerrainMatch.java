package io.sortie.estimate.doppler;

import static io.sortie.signal.Matrices.column;
import static io.sortie.signal.Matrices.inverse;
import static io.sortie.signal.Matrices.variances;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.insert;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Matches one instant's ranges to the terrain: the update of an iterated extended Kalman filter.
 *
 * <p>Three ranges go to height, roll and pitch. A fourth, and the altitude that the climb rate carries from one instant
 * to the next, are left over to hold the dead reckoning to the terrain. The state is roll, pitch, altitude, metres
 * north and east of the reckoned place, and the compass's error.
 *
 * @param correction what an attitude changes in the leg just flown, which rests on it
 */
record TerrainMatch(
        TerrainFix reckoned,
        List<BeamValue> ranges,
        double heading,
        AttitudePrior.Expected expected,
        Function<GroundPose, Vector3> correction) {
    private static final int NORTH_AT = 3;
    private static final int EAST_AT = 4;
    private static final int COMPASS_AT = 5;
    private static final int STATES = 6;

    /** Wide enough to step over the kinks between a tile's posts. */
    private static final double[] DELTAS = {5e-4, 5e-4, 0.5, 2, 2, 1e-3}; // rad, rad, m, m, m, rad

    /** The typical bend of hills, per metre. It makes a range nonlinear in a position that is far from sure. */
    private static final double CURVATURE = 5e-4;

    /** A misfit below this needs no search for a better one. */
    private static final double GOOD_MISFIT = 4;

    /** Two guesses whose misfits end within this share of each other have found one solution. */
    private static final double SAME = 0.01;

    /** A misfit above this does not come from noise, so it must not move the position. */
    private static final double PLAUSIBLE_MISFIT = 16;

    /** Metres of one-sigma error that each unexplained set of ranges adds to the position. */
    private static final double MISS_SIGMA = 15;

    /** A fix and its pose, and whether the ranges bore out the position. */
    record Outcome(TerrainFix fix, GroundPose pose, boolean confirmed) {}

    /**
     * Empty when no pose fits. The outcome's fix is without the correction.
     *
     * @param steer false to leave the position to dead reckoning alone
     */
    Optional<Outcome> solve(boolean steer) {
        Optional<RangeFit.Solution> steered =
                steer ? best(STATES).filter(found -> rangeMisfit(found) <= PLAUSIBLE_MISFIT) : Optional.empty();
        if (steered.isPresent()) {
            RangeFit.Solution found = steered.get();
            DMatrixRMaj covariance =
                    extract(found.covariance(), RangeFit.HEIGHT_AT, STATES, RangeFit.HEIGHT_AT, STATES);
            return Optional.of(outcome(found, true, found.state().get(COMPASS_AT), covariance));
        }
        TerrainFix loose = reckoned.withoutAltitude().widened(MISS_SIGMA);
        return best(NORTH_AT).map(found -> outcome(found, false, loose.compassError(), loose.covariance()));
    }

    /** Over the first {@code size} states, from each guess in turn. */
    private Optional<RangeFit.Solution> best(int size) {
        DMatrixRMaj information = new DMatrixRMaj(size, size);
        insert(variances(1 / expected.rollSigma(), 1 / expected.pitchSigma()), information, 0, 0);
        if (size > NORTH_AT) {
            insert(inverse(reckoned.covariance()), information, RangeFit.HEIGHT_AT, RangeFit.HEIGHT_AT);
        }
        double bend = size > NORTH_AT ? CURVATURE * Math.pow(reckoned.positionSigma(), 2) : 0;
        RangeFit fit = new RangeFit(
                ranges,
                range -> Math.hypot(RangeFit.usualSigma(range), bend),
                this::view,
                Arrays.copyOf(DELTAS, size),
                state(expected.guesses().get(0), size),
                information);
        RangeFit.Solution best = null;
        for (GroundPose guess : expected.guesses()) {
            RangeFit.Solution found = fit.solve(state(guess, size)).orElse(null);
            boolean repeated =
                    found != null && best != null && Math.abs(found.misfit() - best.misfit()) < SAME * best.misfit();
            if (found != null && (best == null || found.misfit() < best.misfit())) {
                best = found;
            }
            if (best != null && expected.continued() && (repeated || best.misfit() <= GOOD_MISFIT)) {
                break;
            }
        }
        if (best == null && fit.missingTile().isPresent()) {
            throw fit.missingTile().get();
        }
        return Optional.ofNullable(best);
    }

    /** Without the attitude's share: a quick roll is no fault of the ranges. */
    private double rangeMisfit(RangeFit.Solution found) {
        GroundPose centre = expected.guesses().get(0);
        return found.misfit()
                - Math.pow((found.state().get(RangeFit.ROLL_AT) - centre.roll()) / expected.rollSigma(), 2)
                - Math.pow((found.state().get(RangeFit.PITCH_AT) - centre.pitch()) / expected.pitchSigma(), 2);
    }

    private RangeFit.GroundView view(DMatrixRMaj state) {
        GroundPose pose = new GroundPose(0, state.get(RangeFit.ROLL_AT), state.get(RangeFit.PITCH_AT), 0);
        double compassError = state.numRows > COMPASS_AT ? state.get(COMPASS_AT) : reckoned.compassError();
        return new RangeFit.GroundView(
                pose.bodyToNed(heading + compassError),
                reckoned.terrain().below(place(state).moved(correction.apply(pose))));
    }

    private DMatrixRMaj state(GroundPose guess, int size) {
        double altitude = reckoned.hasAltitude()
                ? reckoned.place().height()
                : reckoned.terrain().elevation(reckoned.at(0)) + guess.height();
        double[] all = {guess.roll(), guess.pitch(), altitude, 0, 0, reckoned.compassError()};
        return column(Arrays.copyOf(all, size));
    }

    private Geodetic place(DMatrixRMaj state) {
        Geodetic raised = reckoned.at(state.get(RangeFit.HEIGHT_AT));
        return state.numRows > EAST_AT ? raised.moved(new Vector3(state.get(NORTH_AT), state.get(EAST_AT), 0)) : raised;
    }

    private Outcome outcome(RangeFit.Solution found, boolean confirmed, double compassError, DMatrixRMaj covariance) {
        TerrainFix fix = new TerrainFix(reckoned.terrain(), place(found.state()), compassError, covariance);
        return new Outcome(fix, RangeFit.pose(found, fix.height()), confirmed);
    }
}
