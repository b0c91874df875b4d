package io.sortie.card.rule;

import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A truth and an estimate of it, each on its own time base, and whether either is too slow for the other. A position is
 * two pairings, north and east, and a vertical is three.
 */
record Pairing(Series truth, Series estimate) {
    /** Interpolating the truth may spend this share of the tighter band. */
    private static final double INTERPOLATION_BUDGET = 0.1;
    /** A truth at its Nyquist rate strays from a straight line by up to this many times what its samples show. */
    private static final double HIDDEN_CURVE = 2;
    /** And one that jumps, by this many. */
    private static final double HIDDEN_JUMP = 8;
    /** Below this ratio of steps, neither is the slower. */
    private static final double SLOWER = 1.5;

    private static final int MOST_STEPS_JUDGED = 20_000;

    /**
     * The errors at the estimate's samples, unless the truth is so slow that interpolating it would be blamed on the
     * estimate. Then they are at the truth's samples, provided that the truth's own curvature accounts for all that this
     * leaves out: an estimate that is wrong between those samples must not gain by it.
     *
     * @param error at any time
     */
    static Comparison fairest(
            BoundCheck check, Span span, List<Pairing> pairings, Comparison usual, DoubleUnaryOperator error) {
        Pairing first = pairings.get(0);
        if (!(first.truth.around(span).medianStep()
                >= SLOWER * first.estimate.around(span).medianStep())) {
            return usual;
        }
        if (first.truth.size() < 3) {
            // Two samples show nothing of the curve between them.
            return usual.atTruthSamples(span, error);
        }
        DoublePredicate applies = check.condition();
        Tolerance bands = check.tolerance(usual.channel());
        double share = Math.max(Tolerance.USUAL_PERCENT, bands.requiredPercent()) / 100;
        double doubt = pairings.stream()
                .mapToDouble(pairing -> pairing.interpolationError(span, applies, share))
                .reduce(0, Math::hypot);
        double size = size(usual.errors(), applies, share);
        double band = bands.hasGoal() ? bands.goal() : bands.limit();
        if (!(doubt > (Double.isNaN(band) ? size / 2 : INTERPOLATION_BUDGET * band)) || doubt < Math.ulp(1f)) {
            return usual;
        }
        Comparison atTruth = usual.atTruthSamples(span, error);
        double own = size(atTruth.errors(), applies, share);
        double worstDoubt = pairings.stream()
                .mapToDouble(pairing -> pairing.interpolationError(span, applies, 1))
                .reduce(0, Math::hypot);
        double worstLeftOut = size(usual.errors(), applies, 1) - size(atTruth.errors(), applies, 1);
        return size - own <= HIDDEN_CURVE * doubt && worstLeftOut <= HIDDEN_JUMP * worstDoubt + own ? atTruth : usual;
    }

    /**
     * Whether the estimate's samples at two times can stand for the time between them. They cannot where the truth leaves
     * both its own straight line and the estimate's by more than the band, for more of that time than is allowed outside.
     */
    boolean isFollowed(double from, double to, double band, double allowedShare) {
        int first = truth.indexAtOrBefore(from) + 1;
        if (first >= truth.size() || truth.time(first) >= to) {
            return true;
        }
        int end = truth.indexAtOrAfter(to);
        Channel channel = truth.channel();
        double start = truth.valueAt(from);
        double rise = channel.difference(truth.valueAt(to), start);
        int missed = 0;
        for (int i = first; i < end; i++) {
            double time = truth.time(i);
            double straight = start + rise * (time - from) / (to - from);
            if (Math.abs(channel.difference(truth.value(i), straight)) > band
                    && !(Math.abs(channel.difference(truth.value(i), estimate.valueAt(time))) <= band)) {
                missed++;
            }
        }
        return missed <= allowedShare * (end - first);
    }

    /** A straight line misses a parabola by an eighth of its second difference. This is that miss at a share of the steps. */
    private double interpolationError(Span span, DoublePredicate applies, double share) {
        Series near = truth.around(span);
        Channel channel = truth.channel();
        return quantile(
                spread(near.size() - 2, share)
                        .filter(i -> !near.gapAfter(i) && !near.gapAfter(i + 1) && applies.test(near.time(i + 1)))
                        .mapToDouble(i -> {
                            double before = near.time(i + 1) - near.time(i);
                            double after = near.time(i + 2) - near.time(i + 1);
                            double bend = channel.difference(near.value(i + 2), near.value(i + 1)) / after
                                    - channel.difference(near.value(i + 1), near.value(i)) / before;
                            return Math.abs(bend) * (before + after) / 16;
                        }),
                share);
    }

    private static double size(Series errors, DoublePredicate applies, double share) {
        return quantile(
                spread(errors.size(), share)
                        .filter(i -> applies.test(errors.time(i)))
                        .mapToDouble(i -> Math.abs(errors.value(i))),
                share);
    }

    /** Enough indices below a count to find a quantile; for the very greatest, all of them. */
    private static IntStream spread(int count, double share) {
        int taken = share < 1 ? Math.min(count, MOST_STEPS_JUDGED) : count;
        return IntStream.range(0, taken).map(i -> (int) ((long) i * count / taken));
    }

    private static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * (sorted.length - 1))];
    }
}
