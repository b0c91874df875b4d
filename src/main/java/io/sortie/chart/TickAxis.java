package io.sortie.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis whose ticks are given, so that they are round in the user's terms and the same in every locale. */
final class TickAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    /** Labels take at least this many ems, so that plots keep their place as the numbers change. */
    private static final double LABEL_EMS = 3.4;

    private final transient DoubleFunction<Map<Double, String>> ticksForLength;

    TickAxis(String label, double low, double high, DoubleFunction<Map<Double, String>> ticksForLength) {
        super(label);
        this.ticksForLength = ticksForLength;
        setRange(low, high);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean across = RectangleEdge.isTopOrBottom(edge);
        TextAnchor anchor = across ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return ticksForLength.apply(across ? area.getWidth() : area.getHeight()).entrySet().stream()
                .map(tick -> new NumberTick(tick.getKey(), tick.getValue(), anchor, anchor, 0))
                .toList();
    }

    @Override
    @SuppressWarnings("rawtypes") // JFreeChart declares the list raw.
    protected double findMaximumTickLabelWidth(List ticks, Graphics2D g, Rectangle2D area, boolean vertical) {
        return Math.max(
                LABEL_EMS * getTickLabelFont().getSize2D(), super.findMaximumTickLabelWidth(ticks, g, area, vertical));
    }
}
