package io.sortie.estimate.doppler;

import static io.sortie.signal.Matrices.column;
import static io.sortie.signal.Matrices.inverse;
import static io.sortie.signal.Matrices.product;
import static io.sortie.signal.Matrices.variances;
import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.dot;
import static org.ejml.dense.row.CommonOps_DDRM.insert;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;
import static org.ejml.dense.row.CommonOps_DDRM.scale;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;
import static org.ejml.dense.row.MatrixFeatures_DDRM.hasUncountable;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.radar.Beam;
import io.sortie.radar.Cone;
import io.sortie.radar.Footprint;
import io.sortie.radar.Ground;
import io.sortie.radar.MissingTileException;
import io.sortie.radar.fmcw.Waveform;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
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
    record GroundView(Rotation bodyToNed, Ground ground) {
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
    record Solution(DMatrixRMaj state, DMatrixRMaj covariance, double misfit, double residual) {}

    private final List<BeamValue> ranges;
    private final DoubleUnaryOperator sigma;
    private final Function<DMatrixRMaj, GroundView> model;
    private final double[] deltas;
    private final DMatrixRMaj prior;
    private final DMatrixRMaj information;
    private @Nullable MissingTileException offTheMap;

    /**
     * Sets the problem.
     *
     * @param sigma the error to expect of a range
     * @param deltas for each state, the step over which its effect is taken
     * @param information the inverse of the prior's covariance, with zeros for states that have no prior
     */
    RangeFit(
            List<BeamValue> ranges,
            DoubleUnaryOperator sigma,
            Function<DMatrixRMaj, GroundView> model,
            double[] deltas,
            DMatrixRMaj prior,
            DMatrixRMaj information) {
        this.ranges = ranges;
        this.sigma = sigma;
        this.model = model;
        this.deltas = deltas.clone();
        this.prior = prior;
        this.information = information;
    }

    /** Over level ground, from the plane's answer. */
    static Optional<GroundPose> overFlatGround(List<BeamValue> ranges, GroundPose plane) {
        Function<DMatrixRMaj, GroundView> flat = state -> new GroundView(
                Rotation.ofEuler(state.get(ROLL_AT), state.get(PITCH_AT), 0), Ground.flat(state.get(HEIGHT_AT)));
        double[] deltas = {1e-5, 1e-5, 1e-5 * plane.height()};
        RangeFit fit = new RangeFit(ranges, RangeFit::usualSigma, flat, deltas, column(0, 0, 0), variances(0, 0, 0));
        // The plane overstates a tilt, which can put a cone's edge above the horizon. So start from less tilt too.
        return DoubleStream.of(1, 0.75, 0.5)
                .mapToObj(share -> column(plane.roll() * share, plane.pitch() * share, plane.height()))
                .flatMap(guess -> fit.solve(guess).stream())
                .min(Comparator.comparingDouble(Solution::misfit))
                .map(found -> pose(found, found.state().get(HEIGHT_AT)));
    }

    static GroundPose pose(Solution found, double height) {
        EulerAngles angles = Rotation.ofEuler(
                        found.state().get(ROLL_AT), found.state().get(PITCH_AT), 0)
                .toEuler();
        return new GroundPose(height, angles.roll(), angles.pitch(), found.residual());
    }

    /** Noise, and what the ground's model misses, which grows with the footprint. */
    static double usualSigma(double range) {
        return Math.hypot(2, 0.003 * range);
    }

    /** Empty when a beam sees no ground from the guess, or the ranges do not fix the state. */
    Optional<Solution> solve(DMatrixRMaj guess) {
        DMatrixRMaj state = guess;
        DMatrixRMaj residuals = residuals(state);
        for (int count = 0; count < MOST_STEPS && !hasUncountable(residuals); count++) {
            DMatrixRMaj slopes = slopes(state, residuals);
            DMatrixRMaj normal = add(multTransA(slopes, slopes, null), information, null);
            DMatrixRMaj covariance = inverse(normal);
            if (hasUncountable(covariance)) {
                return Optional.empty();
            }
            DMatrixRMaj towardsPrior = product(information, subtract(prior, state, null));
            DMatrixRMaj step = product(covariance, add(multTransA(slopes, residuals, null), towardsPrior, null));
            boolean settled = dot(step, product(normal, step)) < SETTLED * SETTLED;
            double misfit = misfit(state, residuals);
            boolean improved = false;
            for (int halvings = 0; halvings < (settled ? 1 : MOST_HALVINGS) && !improved; halvings++) {
                DMatrixRMaj tried = add(state, Math.scalb(1.0, -halvings), step, null);
                DMatrixRMaj left = residuals(tried);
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
    private DMatrixRMaj residuals(DMatrixRMaj state) {
        double[] residuals = new double[ranges.size()];
        try {
            GroundView view = model.apply(state);
            Arrays.setAll(residuals, i -> {
                double measured = ranges.get(i).value();
                double modelled = view.footprint(ranges.get(i).beam(), measured)
                        .map(Footprint::range)
                        .orElse(Double.NaN);
                return (measured - modelled) / sigma.applyAsDouble(measured);
            });
        } catch (MissingTileException e) {
            // A poor step may look off the map when the solution does not.
            offTheMap = e;
            Arrays.fill(residuals, Double.NaN);
        }
        return column(residuals);
    }

    private DMatrixRMaj slopes(DMatrixRMaj state, DMatrixRMaj residuals) {
        DMatrixRMaj slopes = new DMatrixRMaj(ranges.size(), deltas.length);
        for (int i = 0; i < deltas.length; i++) {
            DMatrixRMaj moved = state.copy();
            moved.add(i, 0, deltas[i]);
            DMatrixRMaj change = subtract(residuals, residuals(moved), null);
            scale(1 / deltas[i], change);
            insert(change, slopes, 0, i);
        }
        return slopes;
    }

    private double misfit(DMatrixRMaj state, DMatrixRMaj residuals) {
        DMatrixRMaj departure = subtract(state, prior, null);
        return dot(residuals, residuals) + dot(departure, product(information, departure));
    }

    private double rms(DMatrixRMaj residuals) {
        return Math.sqrt(IntStream.range(0, ranges.size())
                .mapToDouble(i -> Math.pow(
                        residuals.get(i) * sigma.applyAsDouble(ranges.get(i).value()), 2))
                .average()
                .orElseThrow());
    }
}
