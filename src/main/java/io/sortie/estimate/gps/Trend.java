package io.sortie.estimate.gps;

import io.sortie.signal.Interpolation;
import org.ejml.data.DMatrix4;

/** A quantity with its first two derivatives at one time. */
record Trend(double time, double value, double rate, double jerk) {
    static final Trend UNKNOWN = new Trend(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static Trend of(double time, DMatrix4 state) {
        return new Trend(time, state.a2, state.a3, state.a4);
    }

    /** What the model expects at a later time. */
    Trend at(double later) {
        DMatrix4 response = TrendModel.impulse(later - time);
        return new Trend(
                later,
                value + rate * (later - time) + jerk * response.a2,
                rate + jerk * response.a3,
                jerk * response.a4);
    }

    /** Between this and the next, by cubic Hermite interpolation. */
    Trend towards(Trend next, double between) {
        double step = next.time - time;
        double part = (between - time) / step;
        return new Trend(
                between,
                Interpolation.cubic(value, rate * step, next.value, next.rate * step, part),
                Interpolation.cubic(rate, jerk * step, next.rate, next.jerk * step, part),
                jerk + part * (next.jerk - jerk));
    }
}
