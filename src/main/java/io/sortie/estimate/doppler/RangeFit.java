package io.sortie.estimate.doppler;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.radar.Beam;
import io.sortie.radar.Cone;
import io.sortie.radar.Footprint;
import io.sortie.radar.Ground;
import io.sortie.radar.MissingTileException;
import io.sortie.radar.fmcw.Waveform;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the state whose footprints have the measured ranges, by Gauss-Newton steps.
 *
 * <p>A state is roll, pitch and height, and then any more that the model takes. With a prior, this is the update of an
 * iterated extended Kalman filter.
 */
final class RangeFit {
    static final int ROLL_AT = 0;
    static final int PITCH_AT = 1;
    static final int HEIGHT_AT = 2;

    /** On flat ground this many wedges give a footprint's mean range to a few parts in a million. */
    private static final int WEDGES = 17;

    private static final int MOST_STEPS = 20;
    private static final int MOST_HALVINGS = 5;

    /** A step that moves the ranges by less than this share of their noise ends the search. */
    private static final double SETTLED = 0.05;

    /** The beams' attitude and ground in one state. */
    record Outlook(Rotation bodyToNed, Ground ground) {
        /** It looks well beyond the expected range, so that a poor guess does not lose the beam. */
        Optional<Footprint> footprint(Beam beam, double expectedRange) {
            double reach = Math.max(3 * expectedRange, Waveform.STANDARD.maxRange());
            return new Cone(beam, bodyToNed, ground, reach).footprint(WEDGES);
        }
    }

    /**
     * The best state found.
     *
     * @param misfit the sum of the squared residuals and departures from the prior, each over its variance
     * @param residual the RMS of the ranges' residuals
     */
    record Solution(Matrix state, Matrix covariance, double misfit, double residual) {}

    private final List<Sighting> ranges;
    private final DoubleUnaryOperator sigma;
    private final Function<Matrix, Outlook> model;
    private final double[] nudges;
    private final Matrix prior;
    private final Matrix information;
    private @Nullable MissingTileException offTheMap;

    /**
     * Sets the problem.
     *
     * @param sigma the error to expect of a range
     * @param nudges for each state, the step over which its effect is taken
     * @param information the inverse of the prior's covariance, with zeros for states that have no prior
     */
    RangeFit(
            List<Sighting> ranges,
            DoubleUnaryOperator sigma,
            Function<Matrix, Outlook> model,
            double[] nudges,
            Matrix prior,
            Matrix information) {
        this.ranges = ranges;
        this.sigma = sigma;
        this.model = model;
        this.nudges = nudges.clone();
        this.prior = prior;
        this.information = information;
    }

    /** Over level ground, from the plane's answer. */
    static Optional<Stance> overFlatGround(List<Sighting> ranges, Stance plane) {
        // The plane overstates a tilt, which can put a cone's edge above the horizon. So start from less tilt too.
        return DoubleStream.of(1, 0.75, 0.5)
                .mapToObj(share -> Matrix.column(plane.roll() * share, plane.pitch() * share, plane.height()))
                .flatMap(guess -> new RangeFit(
                                ranges,
                                RangeFit::usualSigma,
                                state -> new Outlook(
                                        Rotation.ofEuler(state.get(ROLL_AT), state.get(PITCH_AT), 0),
                                        Ground.flat(state.get(HEIGHT_AT))),
                                new double[] {1e-5, 1e-5, 1e-5 * plane.height()},
                                guess,
                                Matrix.zeros(3, 3))
                        .solve(guess).stream())
                .min(Comparator.comparingDouble(Solution::misfit))
                .map(found -> stance(found, found.state().get(HEIGHT_AT)));
    }

    static Stance stance(Solution found, double height) {
        EulerAngles angles = Rotation.ofEuler(
                        found.state().get(ROLL_AT), found.state().get(PITCH_AT), 0)
                .toEuler();
        return new Stance(height, angles.roll(), angles.pitch(), found.residual());
    }

    /** Noise, and what the ground's model misses, which grows with the footprint. */
    static double usualSigma(double range) {
        return Math.hypot(2, 0.003 * range);
    }

    /** Empty when a beam sees no ground from the guess, or the ranges do not fix the state. */
    Optional<Solution> solve(Matrix guess) {
        Matrix state = guess;
        Matrix residuals = residuals(state);
        for (int count = 0; count < MOST_STEPS && residuals.isFinite(); count++) {
            Matrix slopes = slopes(state, residuals);
            Matrix normal = slopes.transpose().times(slopes).plus(information);
            Matrix covariance = normal.inverse();
            if (!covariance.isFinite()) {
                return Optional.empty();
            }
            Matrix step =
                    covariance.times(slopes.transpose().times(residuals).plus(information.times(prior.minus(state))));
            boolean settled = step.dot(normal.times(step)) < SETTLED * SETTLED;
            double misfit = misfit(state, residuals);
            boolean improved = false;
            for (int halvings = 0; halvings < (settled ? 1 : MOST_HALVINGS) && !improved; halvings++) {
                Matrix tried = state.plus(step.times(Math.scalb(1.0, -halvings)));
                Matrix left = residuals(tried);
                improved = misfit(tried, left) < misfit;
                if (improved) {
                    state = tried;
                    residuals = left;
                }
            }
            if (settled || !improved || count == MOST_STEPS - 1) {
                return Optional.of(new Solution(state, covariance, misfit(state, residuals), rms(residuals)));
            }
        }
        return Optional.empty();
    }

    /** The tile for want of which a state could not be tried, if there was one. */
    Optional<MissingTileException> missingTile() {
        return Optional.ofNullable(offTheMap);
    }

    /** Measured less modelled, over sigma; NaN where a beam sees no ground. */
    private Matrix residuals(Matrix state) {
        try {
            return residuals(model.apply(state));
        } catch (MissingTileException e) {
            // A poor step may look off the map when the solution does not.
            offTheMap = e;
            return Matrix.zeros(ranges.size(), 1).times(Double.NaN);
        }
    }

    private Matrix residuals(Outlook outlook) {
        double[] residuals = new double[ranges.size()];
        for (int i = 0; i < residuals.length; i++) {
            double measured = ranges.get(i).value();
            double modelled = outlook.footprint(ranges.get(i).beam(), measured)
                    .map(Footprint::range)
                    .orElse(Double.NaN);
            residuals[i] = (measured - modelled) / sigma.applyAsDouble(measured);
        }
        return Matrix.column(residuals);
    }

    private Matrix slopes(Matrix state, Matrix residuals) {
        Matrix slopes = Matrix.zeros(ranges.size(), nudges.length);
        for (int i = 0; i < nudges.length; i++) {
            Matrix nudged = state.with(i, 0, Matrix.column(state.get(i) + nudges[i]));
            slopes = slopes.with(0, i, residuals.minus(residuals(nudged)).times(1 / nudges[i]));
        }
        return slopes;
    }

    private double misfit(Matrix state, Matrix residuals) {
        Matrix departure = state.minus(prior);
        return residuals.dot(residuals) + departure.dot(information.times(departure));
    }

    private double rms(Matrix residuals) {
        return Math.sqrt(IntStream.range(0, ranges.size())
                .mapToDouble(i -> Math.pow(
                        residuals.get(i) * sigma.applyAsDouble(ranges.get(i).value()), 2))
                .average()
                .orElseThrow());
    }
}
