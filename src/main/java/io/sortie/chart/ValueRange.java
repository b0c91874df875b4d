package io.sortie.chart;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.signal.Envelope;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a plot's axis covers, in SI. For an angle that wraps it may run past north, as from 350° to 370°. */
record ValueRange(double low, double high) {
    static final double TURN = 2 * Math.PI;

    private static final double[] DEGREE_STEPS = {15, 30, 45, 90, 180};
    private static final double MARGIN_SHARE = 0.05;

    /** Wide enough for every curve and band, and rounded outwards so that it holds still as the data moves. */
    static ValueRange fitting(Plot plot, List<Envelope> envelopes, Unit unit) {
        if (plot.low() < plot.high()) {
            return new ValueRange(plot.low(), plot.high());
        }
        Channel.Wrap wrap = plot.channel().wrap();
        double band = plot.tolerance().hasLimit()
                ? plot.tolerance().limit()
                : plot.tolerance().hasGoal() ? plot.tolerance().goal() : 0;
        ValueRange all = plot.errorStrip() ? new ValueRange(-1.3 * band, 1.3 * band) : null;
        for (int i = 0; i < envelopes.size(); i++) {
            if (envelopes.get(i).size() > 0) {
                ValueRange one = of(
                        envelopes.get(i), plot.curves().get(i).style() == Curve.TRUTH && !plot.errorStrip() ? band : 0);
                if (wrap != Channel.Wrap.NONE) {
                    one = one.turnedTowards(all == null ? whole(wrap).middle() : all.middle());
                }
                all = all == null ? one : new ValueRange(Math.min(all.low, one.low), Math.max(all.high, one.high));
            }
        }
        ValueRange rounded = (all == null ? new ValueRange(unit.toSi(0), unit.toSi(0)) : all).rounded(unit);
        return wrap != Channel.Wrap.NONE && rounded.high - rounded.low >= TURN ? whole(wrap) : rounded;
    }

    /** Round values in the unit shown, each with its label. */
    Map<Double, String> ticks(Unit unit, Channel channel, double most) {
        double from = unit.fromSi(low);
        double to = unit.fromSi(high);
        double least = (to - from) / Math.max(2.5, most);
        double step = channel.isAngle() && least > 20
                ? Arrays.stream(DEGREE_STEPS)
                        .filter(round -> round >= least)
                        .findFirst()
                        .orElse(Ticks.roundStep(least))
                : Ticks.roundStep(least);
        boolean wraps = channel.wrap() != Channel.Wrap.NONE && !equals(whole(channel.wrap()));
        while (Ticks.multiples(step, from, to).length < 2 && step > (to - from) / 4) {
            step = Ticks.roundStep(step / 2.5);
        }
        Map<Double, String> ticks = new LinkedHashMap<>();
        for (double tick : Ticks.multiples(step, from, to)) {
            // The nudge keeps 360° from rounding to just under a whole turn.
            double shown = wraps ? unit.fromSi(channel.wrapped(unit.toSi(tick) + 1e-13)) : tick;
            ticks.put(
                    tick,
                    Math.abs(shown) >= 1e12 || step < 1e-9
                            ? String.format(Locale.ROOT, "%.3e", shown)
                            : Decimals.fixed(shown, Ticks.decimals(step)));
        }
        return ticks;
    }

    static ValueRange of(Envelope envelope, double band) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < envelope.size(); i++) {
            low = Math.min(low, envelope.min(i));
            high = Math.max(high, envelope.max(i));
        }
        return new ValueRange(low - band, high + band);
    }

    private static ValueRange whole(Channel.Wrap wrap) {
        return wrap == Channel.Wrap.COMPASS ? new ValueRange(0, TURN) : new ValueRange(-Math.PI, Math.PI);
    }

    private double middle() {
        return (low + high) / 2;
    }

    private ValueRange turnedTowards(double angle) {
        double shift = TURN * Math.rint((angle - middle()) / TURN);
        return new ValueRange(low + shift, high + shift);
    }

    private ValueRange rounded(Unit unit) {
        // A logger's "no value" can be the largest double, which would overflow the sums below.
        double from = Math.max(-1e300, Math.min(1e300, unit.fromSi(low)));
        double to = Math.max(-1e300, Math.min(1e300, unit.fromSi(high)));
        boolean flat = to - from <= 1e-11 * Math.max(1e-9, Math.abs(to));
        double margin = flat ? Math.max(1, 1e-6 * Math.abs(to)) : MARGIN_SHARE * (to - from);
        double step = Ticks.roundStep(margin);
        return new ValueRange(
                unit.toSi(Math.floor((from - margin / 2) / step) * step),
                unit.toSi(Math.ceil((to + margin / 2) / step) * step));
    }
}
