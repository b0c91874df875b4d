package io.sortie.ui.view.analysis;

import io.sortie.chart.Graph;
import io.sortie.chart.TimeScale;
import io.sortie.data.Span;
import io.sortie.ui.view.Canvas;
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
record KeyedGraph(
        List<Map.Entry<String, Color>> key,
        String remark,
        @Nullable Graph graph) {
    private static final double MARGIN_PIXELS = 8;
    private static final double LINE_PIXELS = 16;

    static KeyedGraph saying(String reason) {
        return new KeyedGraph(List.of(), reason, null);
    }

    /** Gives where the graph's data went. */
    Optional<Graph.Frame> draw(Canvas canvas) {
        double room = canvas.width - 2 * MARGIN_PIXELS;
        if (graph == null) {
            List<String> lines = wrapped(canvas, remark, room);
            for (int i = 0; i < lines.size(); i++) {
                double y = canvas.height / 2 + LINE_PIXELS * (i - (lines.size() - 1) / 2.0);
                canvas.colour(canvas.theme.muted()).text(lines.get(i), canvas.width / 2, y, Canvas.CENTRE);
            }
            return Optional.empty();
        }
        double x = MARGIN_PIXELS;
        double y = key.isEmpty() ? 0 : LINE_PIXELS;
        for (Map.Entry<String, Color> entry : key) {
            double width = 26 + canvas.widthOf(entry.getKey());
            if (x > MARGIN_PIXELS && x + width > canvas.width) {
                x = MARGIN_PIXELS;
                y += LINE_PIXELS;
            }
            canvas.colour(entry.getValue()).box(x, y - 8, 11, 3);
            canvas.colour(canvas.theme.text()).text(entry.getKey(), x + 15, y - 6.5, Canvas.LEFT);
            x += width;
        }
        for (String line : wrapped(canvas, remark, room)) {
            y += LINE_PIXELS;
            canvas.colour(canvas.theme.muted()).text(line, MARGIN_PIXELS, y - 6.5, Canvas.LEFT);
        }
        return Optional.of(graph.draw(canvas.g, new Rectangle2D.Double(0, y, canvas.width, canvas.height - y)));
    }

    /** Such as "roll [deg]"; a pure number has no brackets. */
    static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    /** Which stretch of the sortie, as the time axis writes it. */
    static String during(Span span, TimeScale time) {
        return time.format(span.start(), 1) + " to " + time.format(span.end(), 1) + (time.utc() ? " UTC" : " s");
    }

    private static List<String> wrapped(Canvas canvas, String text, double room) {
        List<String> lines = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && canvas.widthOf(lines.get(last) + " " + word) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }
}
