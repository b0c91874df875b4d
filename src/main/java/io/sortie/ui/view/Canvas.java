package io.sortie.ui.view;

import io.sortie.chart.Theme;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Lines and lettering on a picture, in the node's units. A copy has its own colour, place and clip. */
@Internal
public final class Canvas {
    /** How text is aligned: the share of its width that lies left of its x. */
    public static final double LEFT = 0;

    public static final double CENTRE = 0.5;
    public static final double RIGHT = 1;

    /** In ems. */
    private static final double CAP_HEIGHT = 0.73;

    public final Graphics2D g;
    public final Theme theme;
    public final double width;
    public final double height;

    private Canvas(Graphics2D g, Theme theme, double width, double height) {
        this.g = g;
        this.theme = theme;
        this.width = width;
        this.height = height;
    }

    /** Clears the image to the theme's ground. */
    public static Canvas on(BufferedImage image, double scale, Theme theme) {
        Graphics2D g = image.createGraphics();
        g.setColor(theme.background());
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.scale(scale, scale);
        g.setFont(theme.font());
        g.setColor(theme.text());
        return new Canvas(g, theme, image.getWidth() / scale, image.getHeight() / scale);
    }

    /** A copy with its origin at a point, turned clockwise. */
    public Canvas at(double x, double y, double turn) {
        Graphics2D moved = (Graphics2D) g.create();
        moved.translate(x, y);
        moved.rotate(turn);
        return new Canvas(moved, theme, width, height);
    }

    /** A copy that draws only inside a shape. */
    public Canvas inside(Shape shape) {
        Canvas copy = at(0, 0, 0);
        copy.g.clip(shape);
        return copy;
    }

    /** A copy for which a rectangle is the whole picture. */
    public Canvas part(double x, double y, double across, double down) {
        return new Canvas(inside(new Rectangle2D.Double(x, y, across, down)).at(x, y, 0).g, theme, across, down);
    }

    public Canvas colour(Color colour) {
        g.setColor(colour);
        return this;
    }

    public Canvas weight(double weight) {
        g.setStroke(new BasicStroke((float) weight, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        return this;
    }

    public Canvas dashed(double weight, double dash) {
        float[] pattern = {(float) dash, (float) (0.7 * dash)};
        g.setStroke(new BasicStroke((float) weight, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
        return this;
    }

    public Canvas size(double em) {
        g.setFont(g.getFont().deriveFont((float) em));
        return this;
    }

    public double em() {
        return g.getFont().getSize2D();
    }

    /** Through x, y, x, y... */
    public void line(double... points) {
        g.draw(path(points));
    }

    public void fill(double... points) {
        g.fill(path(points));
    }

    public void box(double x, double y, double across, double down) {
        g.fill(new Rectangle2D.Double(x, y, across, down));
    }

    public double widthOf(String text) {
        return g.getFontMetrics().getStringBounds(text, g).getWidth();
    }

    /** With the middle of its capitals at y. */
    public void text(String text, double x, double y, double align) {
        g.drawString(text, (float) (x - align * widthOf(text)), (float) (y + CAP_HEIGHT * em() / 2));
    }

    /** As much of a text as fits. */
    public String cut(String text, double room) {
        String shown = text;
        for (int end = text.length() - 1; end > 0 && widthOf(shown) > room; end--) {
            shown = text.substring(0, end) + "…";
        }
        return shown;
    }

    /** Amber, because red means out of tolerance. */
    public Color caution() {
        return new Color(theme == Theme.DARK ? 0xffc043 : 0xa86500);
    }

    /** A failure flag, in the place of what is missing. */
    public void flag(String text, double x, double y, double align) {
        double across = widthOf(text) + 0.7 * em();
        Shape frame = new Rectangle2D.Double(x - align * across, y - 0.7 * em(), across, 1.4 * em());
        Canvas flag = at(0, 0, 0);
        flag.colour(theme.background()).g.fill(frame);
        flag.colour(caution()).weight(Math.max(1, em() / 14)).g.draw(frame);
        flag.text(text, x + (CENTRE - align) * across, y, CENTRE);
    }

    public static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    /** An angle for a read-out; dashes when there is none. */
    public static String angle(double radians, int decimals) {
        return Double.isNaN(radians) ? "– –" : Decimals.fixed(Math.toDegrees(radians), decimals) + "°";
    }

    public static Path2D path(double... points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            path.lineTo(points[i], points[i + 1]);
        }
        return path;
    }
}
