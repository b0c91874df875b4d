package io.sortie.estimate.gps;

import org.ejml.data.DMatrix4;
import org.ejml.data.DMatrix4x4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * A Kalman filter on one component of velocity, by {@link TrendModel}. It takes values, or means between fixes, which
 * it treats as measurements of the integral so that the noise of one fix is not counted twice.
 */
final class TrendFilter {
    /** One-sigma of the value, in m/s, and of the rate, in m/s², before the first reading. */
    private static final double FIRST_VALUE_SIGMA = 100;

    private static final double FIRST_RATE_SIGMA = 5; // m/s²

    private static final double FIRST_NOISE = 0.3; // m/s, or m for a fix
    private static final double LEAST_NOISE = 0.005; // m/s, or m for a fix

    /** GPS errors are correlated from sample to sample, so differences show only part of their variance. */
    private static final double HIDDEN_NOISE = 3;

    /** The error of a time stamp as a share of the step. It matters while the value is changing. */
    private static final double STAMP_JITTER = 0.04;

    /** A squared innovation beyond this many of its variances is a brisk manoeuvre. */
    private static final double SURPRISING = 2;

    /** The most process noise that such a step gains, as a multiple of the usual. */
    private static final double MOST_AGILITY = 10;

    private final double jerkSigma;
    private final boolean smoothing;
    final TrendSmoother smoother = new TrendSmoother();
    private final NoiseGauge gauge = new NoiseGauge(FIRST_NOISE);
    private final TrendModel model = new TrendModel();
    private final DMatrix4x4 covariance = new DMatrix4x4();
    private final DMatrix4x4 scratch = new DMatrix4x4();
    private DMatrix4 state = new DMatrix4();
    private double time = Double.NaN;
    private double step;
    private double measuredVariance;
    private int samples;

    /**
     * @param jerkSigma the usual rate of change of acceleration along this component, in m/s³
     * @param smoothing whether to keep what a second pass needs
     */
    TrendFilter(double jerkSigma, boolean smoothing) {
        this.jerkSigma = jerkSigma;
        this.smoothing = smoothing;
    }

    /** {@code scale} turns the reading into m/s: 1 for a speed, the speed for a track. */
    void update(GpsSample sample, double scale) {
        measuredVariance = gauge.variance(sample, scale);
        double noise = (HIDDEN_NOISE * measuredVariance + LEAST_NOISE * LEAST_NOISE) / (scale * scale);
        double drive = Math.pow(jerkSigma / scale, 2);
        if (!sample.follows() || samples == 0) {
            restart(sample, scale, noise, drive);
        }
        predict(sample.end(), drive);
        int measured = sample.isMean() ? TrendModel.INTEGRAL : TrendModel.VALUE;
        double observed = sample.value() * (sample.isMean() ? step : 1);
        double innovation = observed - state.get(measured, 0);
        double stamp = STAMP_JITTER * Math.min(step, 1) * state.a3;
        double spread = covariance.get(measured, measured) + noise + stamp * stamp;
        // A fix can jump by metres, so only a measured velocity is believed when it surprises.
        if (!sample.isMean()) {
            double added = allowManoeuvre(innovation * innovation / SURPRISING - spread, drive);
            spread += added * model.noise.a22;
            drive += added;
        }
        DMatrix4 gain = CommonOps_DDF4.extractColumn(covariance, measured, null);
        CommonOps_DDF4.multAddOuter(1, covariance, -1 / spread, gain, gain, covariance);
        CommonOps_DDF4.scale(1 / spread, gain);
        DMatrix4 correction = new DMatrix4();
        CommonOps_DDF4.scale(innovation, gain, correction);
        CommonOps_DDF4.addEquals(state, correction);
        // The integral is counted from the last fix, which keeps it small.
        state.a1 = sample.isMean() ? state.a1 - observed : 0;
        samples++;
        if (smoothing) {
            smoother.add(time, drive, gain, innovation / spread);
        }
    }

    /** The prediction for {@code lead} seconds after {@code now}; unknown until there is a rate, and when it is stale. */
    Trend at(double now, double lead) {
        boolean fresh = samples >= 2 && now - time <= Math.max(2 * step, GroundFeed.SHORTEST_LIFE);
        return fresh ? Trend.of(time, state).at(now + lead) : Trend.UNKNOWN;
    }

    /** The one-sigma noise found in the readings: of a value in m/s, or for means of a fix in m. */
    double noise() {
        return Math.sqrt(measuredVariance);
    }

    /** Raises the last step's process noise to cover that much more variance of the value, and gives the drive added. */
    private double allowManoeuvre(double unexplained, double drive) {
        if (!(unexplained > 0)) {
            return 0;
        }
        double added = Math.min(unexplained / model.noise.a22, MOST_AGILITY * drive);
        CommonOps_DDF4.scale(added, model.noise, scratch);
        CommonOps_DDF4.addEquals(covariance, scratch);
        return added;
    }

    private void restart(GpsSample sample, double scale, double noise, double drive) {
        time = sample.start();
        samples = 0;
        state = new DMatrix4(0, sample.value(), 0, 0);
        covariance.zero();
        covariance.a11 = noise;
        covariance.a22 = Math.pow(FIRST_VALUE_SIGMA / scale, 2);
        covariance.a33 = Math.pow(FIRST_RATE_SIGMA / scale, 2);
        covariance.a44 = drive;
        if (smoothing) {
            smoother.restart(sample, covariance.copy());
        }
    }

    private void predict(double to, double drive) {
        step = to - time;
        time = to;
        model.over(step);
        DMatrix4 moved = new DMatrix4();
        CommonOps_DDF4.mult(model.transition, state, moved);
        state = moved;
        CommonOps_DDF4.mult(model.transition, covariance, scratch);
        CommonOps_DDF4.scale(drive, model.noise, covariance);
        CommonOps_DDF4.multAddTransB(scratch, model.transition, covariance);
    }
}
