package io.sortie.chart;

import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One channel of a cross-plot along its axis. An angle that wraps is cut where it has no data, so north need not part it. */
final class CrossAxis {
    /** A logger's "no value" can be the largest double, which would overflow the axis. */
    private static final double LARGEST = 1e300;

    private static final double MARGIN_SHARE = 0.04;

    /** The two ends of what a limit allows, in the unit shown. An open end lies off the axis. */
    record Allowed(double from, double to) {}

    final Series whole;
    final List<CrossLimit> limits;
    final Graph.Scale scale;

    private final List<Span> spans;
    private final Channel channel;
    private final Unit unit;

    /** For an angle that wraps, the radians half a turn from the cut. */
    private final double centre;

    /**
     * Wide enough for every value in some spans, in one of which it must {@linkplain #hasValues have one}.
     *
     * @param toLimits whether it takes in the limits too
     */
    CrossAxis(String name, Series whole, List<Span> spans, Unit unit, List<CrossLimit> limits, boolean toLimits) {
        this.whole = whole;
        this.spans = spans;
        this.unit = unit;
        this.limits = limits;
        channel = whole.channel();
        centre = limits.stream()
                .filter(CrossLimit::isSector)
                .map(sector -> channel.wrapped((sector.lowest + sector.highest) / 2))
                .findFirst()
                .orElseGet(this::centreOfSamples);
        ValueRange range = rangeAbout(centre);
        double least = shown(range.low());
        double most = shown(range.high());
        for (CrossLimit limit : toLimits ? limits : List.<CrossLimit>of()) {
            double turns = turnsTo(limit);
            for (double end : new double[] {limit.lowest + turns, limit.highest + turns}) {
                least = Double.isFinite(end) ? Math.min(least, shown(end)) : least;
                most = Double.isFinite(end) ? Math.max(most, shown(end)) : most;
            }
        }
        scale = rounded(KeyedGraph.label(name, unit.symbol()), least, most);
    }

    static boolean hasValues(Series whole, Span span) {
        return !whole.within(span).isEmpty() || !Double.isNaN(whole.valueAt(span.start()));
    }

    /** Where an SI value lies on the scale. NaN stays so. */
    double place(double value) {
        return shown(about(centre, value));
    }

    /** The same for a value in the unit shown. */
    double placeShown(double value) {
        return place(unit.toSi(value));
    }

    /** Which of so many equal parts of the scale holds a place. */
    int cell(double place, int cells) {
        return Math.max(0, Math.min(cells - 1, (int) (cells * ((place - scale.low()) / (scale.high() - scale.low())))));
    }

    boolean isExceededBy(double value, double time) {
        for (int i = 0; i < limits.size(); i++) {
            if (limits.get(i).isExceededBy(value, time)) {
                return true;
            }
        }
        return false;
    }

    /** What each limit with that scope allows; with none, the whole axis. A sector that the cut parts comes twice. */
    List<Allowed> allowed(CrossLimit.Scope scope) {
        List<Allowed> all = new ArrayList<>();
        for (CrossLimit limit : limits) {
            if (limit.scope.equals(scope)) {
                double from = limit.lowest + turnsTo(limit);
                double to = limit.highest + turnsTo(limit);
                all.add(between(from, to));
                if (limit.isSector() && Math.max(to - centre, centre - from) > Math.PI) {
                    double turn = Math.copySign(ValueRange.TURN, centre - (from + to) / 2);
                    all.add(between(from + turn, to + turn));
                }
            }
        }
        return all.isEmpty() ? List.of(between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)) : all;
    }

    /** As on the charts, so that a heading reads 350, 0, 10. */
    Map<Double, String> ticks(double most) {
        return new ValueRange(unit.toSi(scale.low()), unit.toSi(scale.high())).ticks(unit, channel, most);
    }

    private Allowed between(double from, double to) {
        double room = scale.high() - scale.low();
        return new Allowed(
                Math.max(scale.low() - room, Math.min(scale.high() + room, shown(from))),
                Math.max(scale.low() - room, Math.min(scale.high() + room, shown(to))));
    }

    /** The whole turns, in radians, that bring a sector on to this axis. */
    private double turnsTo(CrossLimit limit) {
        double middle = (limit.lowest + limit.highest) / 2;
        return limit.isSector() ? about(centre, middle) - middle : 0;
    }

    /** The usual one, unless the samples keep within half a turn of the usual cut. A lone limit goes by the usual numbers. */
    private double centreOfSamples() {
        double usual = channel.wrap() == Channel.Wrap.COMPASS ? Math.PI : 0;
        if (channel.wrap() == Channel.Wrap.NONE || !limits.isEmpty()) {
            return usual;
        }
        ValueRange plain = rangeAbout(usual);
        ValueRange turned = rangeAbout(Math.PI - usual);
        return plain.high() - plain.low() > Math.PI && turned.high() - turned.low() < Math.PI ? Math.PI - usual : usual;
    }

    private ValueRange rangeAbout(double middle) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Span span : spans) {
            Series inside = whole.within(span);
            // The ends count too, since the other channel may have samples beyond this one's first and last.
            for (int i = -1; i <= inside.size(); i++) {
                double value = about(
                        middle,
                        i >= 0 && i < inside.size()
                                ? inside.value(i)
                                : whole.valueAt(i < 0 ? span.start() : span.end()));
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        return new ValueRange(least, most);
    }

    private double about(double middle, double value) {
        if (channel.wrap() == Channel.Wrap.NONE) {
            return value;
        }
        return value - ValueRange.TURN * Math.rint((value - middle) / ValueRange.TURN);
    }

    private double shown(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, unit.fromSi(value)));
    }

    /** Outwards to round numbers, so that it holds still as live data comes. */
    private static Graph.Scale rounded(String label, double least, double most) {
        boolean flat = most - least <= 1e-11 * Math.max(1e-9, Math.abs(most));
        double margin = flat ? Math.max(1, 1e-6 * Math.abs(most)) : MARGIN_SHARE * (most - least);
        double step = Ticks.roundStep(margin);
        return new Graph.Scale(
                label,
                Math.floor((least - margin / 2) / step) * step,
                Math.ceil((most + margin / 2) / step) * step,
                false);
    }
}
