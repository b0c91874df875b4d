package io.sortie.ui.view;

import io.sortie.chart.Graph;
import io.sortie.chart.TimeScale;
import io.sortie.data.Span;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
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
record Sheet(
        List<Map.Entry<String, Color>> key,
        String remark,
        @Nullable Graph graph) {
    private static final double MARGIN = 8;
    private static final double LINE = 16;

    static Sheet saying(String reason) {
        return new Sheet(List.of(), reason, null);
    }

    /** Gives where the graph's data went. */
    Optional<Graph.Frame> draw(Pen pen) {
        double room = pen.width - 2 * MARGIN;
        if (graph == null) {
            List<String> lines = wrapped(pen, remark, room);
            for (int i = 0; i < lines.size(); i++) {
                double y = pen.height / 2 + LINE * (i - (lines.size() - 1) / 2.0);
                pen.colour(pen.theme.muted()).text(lines.get(i), pen.width / 2, y, Pen.CENTRE);
            }
            return Optional.empty();
        }
        double x = MARGIN;
        double y = key.isEmpty() ? 0 : LINE;
        for (Map.Entry<String, Color> entry : key) {
            double width = 26 + pen.widthOf(entry.getKey());
            if (x > MARGIN && x + width > pen.width) {
                x = MARGIN;
                y += LINE;
            }
            pen.colour(entry.getValue()).box(x, y - 8, 11, 3);
            pen.colour(pen.theme.text()).text(entry.getKey(), x + 15, y - 6.5, Pen.LEFT);
            x += width;
        }
        for (String line : wrapped(pen, remark, room)) {
            y += LINE;
            pen.colour(pen.theme.muted()).text(line, MARGIN, y - 6.5, Pen.LEFT);
        }
        return Optional.of(graph.draw(pen.g, new Rectangle2D.Double(0, y, pen.width, pen.height - y)));
    }

    /** Such as "roll [deg]"; a pure number has no brackets. */
    static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    /** Which stretch of the sortie, as the time axis writes it. */
    static String during(Span span, TimeScale time) {
        return time.format(span.start(), 1) + " to " + time.format(span.end(), 1) + (time.utc() ? " UTC" : " s");
    }

    private static List<String> wrapped(Pen pen, String text, double room) {
        List<String> lines = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && pen.widthOf(lines.get(last) + " " + word) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }
}
