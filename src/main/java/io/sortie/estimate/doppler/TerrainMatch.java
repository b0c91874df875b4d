package io.sortie.estimate.doppler;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Matches one instant's ranges to the terrain: the update of an iterated extended Kalman filter.
 *
 * <p>Three ranges go to height, roll and pitch. A fourth, and the altitude that the climb rate carries from one instant
 * to the next, are left over to hold the dead reckoning to the terrain. The state is roll, pitch, altitude, metres
 * north and east of the reckoned place, and the compass's error.
 */
final class TerrainMatch {
    private static final int NORTH_AT = 3;
    private static final int EAST_AT = 4;
    private static final int COMPASS_AT = 5;

    /** Wide enough to step over the kinks between a tile's posts. */
    private static final double[] NUDGES = {5e-4, 5e-4, 0.5, 2, 2, 1e-3};

    /** The typical bend of hills, per metre. It makes a range nonlinear in a position that is far from sure. */
    private static final double CURVATURE = 5e-4;

    /** A misfit below this needs no search for a better one. */
    private static final double GOOD_MISFIT = 4;

    /** Two guesses whose misfits end within this share of each other have found one solution. */
    private static final double SAME = 0.01;

    /** A misfit above this does not come from noise, so it must not move the position. */
    private static final double PLAUSIBLE_MISFIT = 16;

    /** Metres of one-sigma error that each unexplained set of ranges adds to the position. */
    private static final double DOUBT = 15;

    /** A fix and its stance, and whether the ranges bore out the position. */
    record Outcome(TerrainFix fix, Stance stance, boolean confirmed) {}

    private final TerrainFix reckoned;
    private final List<Sighting> ranges;
    private final double heading;
    private final AttitudePrior.Expected expected;
    private final Function<Stance, Vector3> correction;

    /** The leg just flown rests on the attitude, and {@code correction} says what a stance changes in it. */
    TerrainMatch(
            TerrainFix reckoned,
            List<Sighting> ranges,
            double heading,
            AttitudePrior.Expected expected,
            Function<Stance, Vector3> correction) {
        this.reckoned = reckoned;
        this.ranges = ranges;
        this.heading = heading;
        this.expected = expected;
        this.correction = correction;
    }

    /**
     * Empty when no stance fits. The outcome's fix is without the correction.
     *
     * @param steer false to leave the position to dead reckoning alone
     */
    Optional<Outcome> solve(boolean steer) {
        Optional<RangeFit.Solution> steered =
                steer ? best(NUDGES.length).filter(found -> rangeMisfit(found) <= PLAUSIBLE_MISFIT) : Optional.empty();
        if (steered.isPresent()) {
            RangeFit.Solution found = steered.get();
            return Optional.of(outcome(
                    found,
                    true,
                    new TerrainFix(
                            reckoned.terrain(),
                            place(found.state()),
                            found.state().get(COMPASS_AT),
                            found.covariance().block(RangeFit.HEIGHT_AT, RangeFit.HEIGHT_AT, 4, 4))));
        }
        TerrainFix loose = reckoned.withoutAltitude().doubted(DOUBT);
        return best(NORTH_AT)
                .map(found -> outcome(
                        found,
                        false,
                        new TerrainFix(
                                loose.terrain(), place(found.state()), loose.compassError(), loose.covariance())));
    }

    /** Over the first {@code size} states, from each guess in turn. */
    private Optional<RangeFit.Solution> best(int size) {
        Matrix information = Matrix.zeros(size, size)
                .with(0, 0, Matrix.variances(1 / expected.rollSigma(), 1 / expected.pitchSigma()));
        if (size > NORTH_AT) {
            information = information.with(
                    RangeFit.HEIGHT_AT,
                    RangeFit.HEIGHT_AT,
                    reckoned.covariance().inverse());
        }
        double bend = size > NORTH_AT ? CURVATURE * Math.pow(reckoned.positionSigma(), 2) : 0;
        RangeFit fit = new RangeFit(
                ranges,
                range -> Math.hypot(RangeFit.usualSigma(range), bend),
                this::outlook,
                Arrays.copyOf(NUDGES, size),
                state(expected.guesses().get(0), size),
                information);
        RangeFit.Solution best = null;
        for (Stance guess : expected.guesses()) {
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
        Stance centre = expected.guesses().get(0);
        return found.misfit()
                - Math.pow((found.state().get(RangeFit.ROLL_AT) - centre.roll()) / expected.rollSigma(), 2)
                - Math.pow((found.state().get(RangeFit.PITCH_AT) - centre.pitch()) / expected.pitchSigma(), 2);
    }

    private RangeFit.Outlook outlook(Matrix state) {
        Stance stance = new Stance(0, state.get(RangeFit.ROLL_AT), state.get(RangeFit.PITCH_AT), 0);
        double compassError = state.height() > COMPASS_AT ? state.get(COMPASS_AT) : reckoned.compassError();
        return new RangeFit.Outlook(
                stance.bodyToNed(heading + compassError),
                reckoned.terrain().below(place(state).moved(correction.apply(stance))));
    }

    private Matrix state(Stance guess, int size) {
        double altitude = reckoned.hasAltitude()
                ? reckoned.place().height()
                : reckoned.terrain().elevation(reckoned.at(0)) + guess.height();
        return Matrix.column(guess.roll(), guess.pitch(), altitude, 0, 0, reckoned.compassError())
                .block(0, 0, size, 1);
    }

    private Geodetic place(Matrix state) {
        Geodetic raised = reckoned.at(state.get(RangeFit.HEIGHT_AT));
        return state.height() > EAST_AT
                ? raised.moved(new Vector3(state.get(NORTH_AT), state.get(EAST_AT), 0))
                : raised;
    }

    private static Outcome outcome(RangeFit.Solution found, boolean confirmed, TerrainFix fix) {
        return new Outcome(fix, RangeFit.stance(found, fix.height()), confirmed);
    }
}
