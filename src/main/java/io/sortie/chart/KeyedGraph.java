package io.sortie.chart;

import io.sortie.data.Internal;
import io.sortie.data.Span;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A graph under its heading and key, or the reason why there is none.
 *
 * @param key names with their colours
 * @param remark figures and provenance, on a line of their own; may be empty
 */
@Internal
public record KeyedGraph(
        List<Map.Entry<String, Color>> key,
        String remark,
        @Nullable Graph graph) {
    public static KeyedGraph saying(String reason) {
        return new KeyedGraph(List.of(), reason, null);
    }

    /** Draws from the origin of any surface, and gives where the graph's data went. */
    public Optional<Graph.Frame> draw(Graphics2D g, Theme theme, double width, double height) {
        g.setFont(theme.font());
        if (graph == null) {
            g.setColor(theme.muted());
            Paragraph.centre(g, remark, width, height);
            return Optional.empty();
        }
        double y = drawKey(g, theme, width);
        g.setColor(theme.muted());
        for (String line : Paragraph.lines(g, remark, width)) {
            Paragraph.write(g, line, Paragraph.margin(g), y);
            y += Paragraph.lineHeight(g);
        }
        return Optional.of(graph.draw(g, new Rectangle2D.Double(0, y, width, height - y)));
    }

    /** Such as "roll [deg]"; a pure number has no brackets. */
    public static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    /** Which stretch of the sortie, as the time axis writes it. */
    public static String during(Span span, TimeScale time) {
        return time.format(span.start(), 1) + " to " + time.format(span.end(), 1) + (time.utc() ? " UTC" : " s");
    }

    /** Gives the height that it took. */
    private double drawKey(Graphics2D g, Theme theme, double width) {
        double em = theme.font().getSize2D();
        double row = Paragraph.lineHeight(g);
        double x = Paragraph.margin(g);
        double top = 0;
        for (Map.Entry<String, Color> entry : key) {
            double across = 2.4 * em + Paragraph.widthOf(g, entry.getKey());
            if (x > Paragraph.margin(g) && x + across > width) {
                x = Paragraph.margin(g);
                top += row;
            }
            g.setColor(entry.getValue());
            g.fill(new Rectangle2D.Double(x, top + row / 2, em, 3 * em / 11));
            g.setColor(theme.text());
            Paragraph.write(g, entry.getKey(), x + 1.4 * em, top);
            x += across;
        }
        return key.isEmpty() ? 0 : top + row;
    }
}
