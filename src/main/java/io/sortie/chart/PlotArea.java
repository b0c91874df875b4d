package io.sortie.chart;

import io.sortie.data.Span;
import java.awt.geom.Rectangle2D;

/**
 * Where a plot was drawn, for a cursor or a pointer to find its way.
 *
 * @param low the SI value at the foot
 * @param high the SI value at the top
 */
public record PlotArea(double left, double top, double width, double height, Span span, double low, double high) {
    public double right() {
        return left + width;
    }

    public double bottom() {
        return top + height;
    }

    /** Where a time in seconds was drawn. */
    public double x(double time) {
        return left + (time - span.start()) / span.duration() * width;
    }

    double y(double value) {
        // Rasterisers lose lines that end far outside the picture.
        return Math.max(-1e6, Math.min(1e6, top + (high - value) / (high - low) * height));
    }

    /** The time in seconds that was drawn at a place. */
    public double time(double x) {
        return span.start() + (x - left) / width * span.duration();
    }

    /** The same axes in another place. */
    PlotArea in(Rectangle2D place) {
        return new PlotArea(place.getX(), place.getY(), place.getWidth(), place.getHeight(), span, low, high);
    }

    Rectangle2D bounds() {
        return new Rectangle2D.Double(left, top, width, height);
    }
}
