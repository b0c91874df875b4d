package io.sortie.chart;

import io.sortie.compare.Tolerance;
import io.sortie.signal.Envelope;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.IntPredicate;

/**
 * The shapes that show an envelope. Stroking up and down every column of a noisy signal is what makes charts slow, so
 * such columns become bars, and the line runs only through the rest.
 *
 * @param column the width of a column in the area's units
 */
record Trace(Envelope envelope, PlotArea area, double column, boolean wraps) {
    /** A column is noisy when, within this many on either side, the curve turns back by {@link #NOISY} columns' width. */
    private static final int NEIGHBOURS = 3;

    private static final double NOISY = 14;

    private static final double DOTS_FROM = 14;

    /** What to stroke and what to fill. */
    record Shapes(Path2D line, Bars noise, Path2D dots) {}

    Shapes shapes(double lineWidth) {
        Shapes shapes = new Shapes(new Path2D.Float(), new Bars(), new Path2D.Float());
        boolean sparse = envelope.size() > 1
                && (area.x(envelope.end(envelope.size() - 1)) - area.x(envelope.start(0))) / envelope.size()
                        > DOTS_FROM * lineWidth;
        forEachRun(0, (from, to, shift) -> {
            addLine(shapes, from, to, shift, lineWidth);
            if (sparse || area.x(envelope.end(to - 1)) - area.x(envelope.start(from)) < lineWidth) {
                for (int i = from; i < to; i++) {
                    double radius = 1.4 * lineWidth;
                    shapes.dots()
                            .append(
                                    new Ellipse2D.Double(
                                            area.x(envelope.start(i)) - radius,
                                            area.y(envelope.first(i) + shift) - radius,
                                            2 * radius,
                                            2 * radius),
                                    false);
                }
            }
        });
        return shapes;
    }

    /** The area within a half-width of the samples. */
    Path2D band(double halfWidth) {
        Path2D band = new Path2D.Float();
        forEachRun(halfWidth, (from, to, shift) -> {
            band.moveTo(area.x(envelope.start(from)), area.y(envelope.max(from) + shift + halfWidth));
            for (int i = from; i < to; i++) {
                band.lineTo(area.x(envelope.end(i)), area.y(envelope.max(i) + shift + halfWidth));
            }
            for (int i = to - 1; i >= from; i--) {
                band.lineTo(area.x(envelope.end(i)), area.y(envelope.min(i) + shift - halfWidth));
            }
            band.lineTo(area.x(envelope.start(from)), area.y(envelope.min(from) + shift - halfWidth));
            band.closePath();
        });
        return band;
    }

    /** Marks of that height along the foot of the plot, under every column with a sample beyond the tolerance. */
    Path2D exceedances(Tolerance tolerance, double height) {
        Path2D marks = new Path2D.Float();
        IntPredicate exceeds = i -> tolerance.isExceededBy(envelope.min(i)) || tolerance.isExceededBy(envelope.max(i));
        int start = -1;
        for (int i = 0; i < envelope.size(); i++) {
            if (exceeds.test(i)) {
                start = start < 0 ? i : start;
                if (i + 1 == envelope.size() || envelope.gapAfter(i) || !exceeds.test(i + 1)) {
                    double left = area.x(envelope.start(start)) - height / 4;
                    marks.append(
                            new Rectangle2D.Double(
                                    left, area.bottom() - height, area.x(envelope.end(i)) + height / 4 - left, height),
                            false);
                    start = -1;
                }
            }
        }
        return marks;
    }

    private interface Run {
        void accept(int from, int to, double shift);
    }

    /** Each stretch with no gap. An unwound angle comes once for every whole turn that brings it into view. */
    private void forEachRun(double reach, Run run) {
        if (envelope.size() == 0) {
            return;
        }
        ValueRange extent = ValueRange.of(envelope, reach);
        int firstTurn = wraps ? (int) Math.ceil((area.low() - extent.high()) / ValueRange.TURN) : 0;
        int lastTurn = wraps ? (int) Math.floor((area.high() - extent.low()) / ValueRange.TURN) : 0;
        for (int turn = firstTurn; turn <= lastTurn; turn++) {
            double shift = turn * ValueRange.TURN;
            int from = 0;
            for (int i = 0; i < envelope.size(); i++) {
                boolean joined = i + 1 < envelope.size() && !envelope.gapAfter(i) && inView(i, i + 1, shift, reach);
                if (!joined) {
                    if (i > from || inView(i, i, shift, reach)) {
                        run.accept(from, i + 1, shift);
                    }
                    from = i + 1;
                }
            }
        }
    }

    private boolean inView(int one, int other, double shift, double reach) {
        return Math.max(envelope.max(one), envelope.max(other)) + shift + reach >= area.low()
                && Math.min(envelope.min(one), envelope.min(other)) + shift - reach <= area.high();
    }

    private void addLine(Shapes shapes, int from, int to, double shift, double lineWidth) {
        Path2D line = shapes.line();
        line.moveTo(area.x(envelope.start(from)), area.y(envelope.first(from) + shift));
        double[] travel = travel(from, to);
        int i = from;
        while (i < to) {
            int end = i;
            while (end < to && isNoisy(end, from, travel) && (end == i || isBesideLast(end))) {
                end++;
            }
            if (end - i > 1) {
                line.lineTo(area.x(envelope.start(i)), area.y(envelope.first(i) + shift));
                addNoise(shapes.noise(), i, end, shift, lineWidth);
                line.moveTo(area.x(envelope.end(end - 1)), area.y(envelope.last(end - 1) + shift));
                i = end;
            } else {
                addColumn(line, i++, shift);
            }
        }
    }

    private void addColumn(Path2D line, int i, double shift) {
        double first = envelope.first(i);
        double last = envelope.last(i);
        line.lineTo(area.x(envelope.start(i)), area.y(first + shift));
        if (envelope.min(i) < Math.min(first, last) || envelope.max(i) > Math.max(first, last)) {
            double middle = area.x((envelope.start(i) + envelope.end(i)) / 2);
            line.lineTo(middle, area.y((first <= last ? envelope.min(i) : envelope.max(i)) + shift));
            line.lineTo(middle, area.y((first <= last ? envelope.max(i) : envelope.min(i)) + shift));
        }
        if (envelope.end(i) > envelope.start(i)) {
            line.lineTo(area.x(envelope.end(i)), area.y(last + shift));
        }
    }

    private boolean isBesideLast(int i) {
        double width = column / area.width() * area.span().duration();
        return envelope.start(i) - envelope.end(i - 1) <= width;
    }

    /** How far the curve has gone up and down, at the least, by the end of each column of a stretch. */
    private double[] travel(int from, int to) {
        double[] travel = new double[to - from];
        for (int i = from + 1; i < to; i++) {
            travel[i - from] = travel[i - from - 1]
                    + Math.abs(envelope.first(i) - envelope.last(i - 1))
                    + 2 * (envelope.max(i) - envelope.min(i))
                    - Math.abs(envelope.last(i) - envelope.first(i));
        }
        return travel;
    }

    private boolean isNoisy(int i, int from, double[] travel) {
        int before = Math.max(from, i - NEIGHBOURS - 1);
        int after = Math.min(from + travel.length - 1, i + NEIGHBOURS);
        double back =
                travel[after - from] - travel[before - from] - Math.abs(envelope.last(after) - envelope.last(before));
        return back / (area.high() - area.low()) * area.height() > NOISY * column;
    }

    /** Each bar reaches to the last sample of the one before, so that they join. */
    private void addNoise(Bars noise, int from, int to, double shift, double lineWidth) {
        double[] tops = new double[to - from];
        double[] feet = new double[to - from];
        for (int i = from; i < to; i++) {
            double entry = envelope.last(Math.max(from, i - 1));
            tops[i - from] = area.y(Math.max(envelope.max(i), entry) + shift) - lineWidth / 2;
            feet[i - from] = area.y(Math.min(envelope.min(i), entry) + shift) + lineWidth / 2;
        }
        double left = area.x((envelope.start(from) + envelope.end(from)) / 2);
        double step = (area.x((envelope.start(to - 1) + envelope.end(to - 1)) / 2) - left) / (to - from - 1);
        noise.add(left - step / 2, step, tops, feet);
    }
}
