package io.sortie.chart;

import io.sortie.data.Internal;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** Text that is broken into lines, in a surface's own font and colour. */
@Internal
public final class Paragraph {
    private static final double LINE_EMS = 16.0 / 11;
    private static final double MARGIN_EMS = 8.0 / 11;

    private Paragraph() {}

    /** In the middle of a rectangle at the origin. */
    public static void centre(Graphics2D g, String text, double width, double height) {
        List<String> lines = lines(g, text, width);
        double top = (height - lines.size() * lineHeight(g)) / 2;
        for (int i = 0; i < lines.size(); i++) {
            write(g, lines.get(i), (width - widthOf(g, lines.get(i))) / 2, top + i * lineHeight(g));
        }
    }

    /** Each fits that width, with a margin on either side, unless it is one word. */
    static List<String> lines(Graphics2D g, String text, double width) {
        List<String> lines = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && widthOf(g, lines.get(last) + " " + word) <= width - 2 * margin(g)) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    static void write(Graphics2D g, String line, double left, double top) {
        g.drawString(line, (float) left, (float) (top + 0.84 * lineHeight(g)));
    }

    static double lineHeight(Graphics2D g) {
        return LINE_EMS * g.getFont().getSize2D();
    }

    static double margin(Graphics2D g) {
        return MARGIN_EMS * g.getFont().getSize2D();
    }

    static double widthOf(Graphics2D g, String text) {
        return g.getFontMetrics().getStringBounds(text, g).getWidth();
    }
}
