package io.sortie.chart;

import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Unit;
import io.sortie.signal.Envelope;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** One plot of a figure. JFreeChart lays it out and draws its grid and axis; the curves come from their envelopes. */
final class StackedPlot extends XYPlot {
    private static final long serialVersionUID = 1L;

    private static final int PIECE = 24;

    private final transient Figure figure;
    private final transient Plot plot;
    private final transient List<Envelope> envelopes;
    private final transient @Nullable BufferedImage pixels;
    private final Theme theme;
    private final double column;
    private transient PlotArea area;

    /** {@code pixels} is the picture that it will be drawn into, or null for vector output. */
    StackedPlot(Figure figure, Plot plot, List<Envelope> envelopes, double column, @Nullable BufferedImage pixels) {
        this.pixels = pixels;
        this.figure = figure;
        this.plot = plot;
        this.envelopes = envelopes;
        this.column = column;
        theme = figure.theme();
        Unit unit = figure.units().unitOf(plot.channel());
        ValueRange range = ValueRange.fitting(plot, envelopes, unit);
        area = new PlotArea(0, 0, 1, 1, figure.span(), range.low(), range.high());
        double tickSpacing = 2.2 * theme.font().getSize2D();
        setRangeAxis(new TickAxis(
                " ",
                unit.fromSi(range.low()),
                unit.fromSi(range.high()),
                length -> range.ticks(unit, plot.channel(), length / tickSpacing)));
        setWeight(weight(plot));
        // With no renderer JFreeChart draws no grid.
        setRenderer(new XYLineAndShapeRenderer());
        theme.apply(this);
    }

    static int weight(Plot plot) {
        return plot.errorStrip() ? 3 : 5;
    }

    PlotArea area() {
        return area;
    }

    @Override
    public void drawBackground(Graphics2D g, Rectangle2D bounds) {
        area = area.in(bounds);
        Shape clip = g.getClip();
        g.clip(bounds);
        EventMarks.shade(g, figure, area);
        fillBand(g, plot.tolerance().limit(), theme.band());
        fillBand(g, plot.tolerance().goal(), theme.goal());
        g.setClip(clip);
    }

    @Override
    public void drawAnnotations(Graphics2D g, Rectangle2D bounds, @Nullable PlotRenderingInfo info) {
        EventMarks.rule(g, figure, area);
        Tolerance tolerance = plot.tolerance();
        boolean judged = plot.errorStrip() && tolerance.hasLimit();
        if (judged) {
            g.setPaint(theme.muted());
            g.setStroke(theme.guide());
            for (double limit : new double[] {-tolerance.limit(), tolerance.limit()}) {
                g.draw(new Line2D.Double(area.left(), area.y(limit), area.right(), area.y(limit)));
            }
        }
        for (int i = 0; i < envelopes.size(); i++) {
            int style = plot.curves().get(i).style();
            Trace.Shapes shapes = trace(i).shapes(theme.stroke(style).getLineWidth());
            g.setStroke(theme.stroke(style));
            draw(g, shapes, theme.colour(style), i > 0);
            if (judged) {
                drawExceedances(
                        g,
                        shapes,
                        trace(i).exceedances(tolerance, 0.4 * theme.font().getSize2D()));
            }
        }
        if (envelopes.stream().allMatch(envelope -> envelope.size() == 0)) {
            g.setFont(theme.font());
            g.setPaint(theme.muted());
            TextUtils.drawAlignedString(
                    "no samples in this span",
                    g,
                    (float) bounds.getCenterX(),
                    (float) bounds.getCenterY(),
                    TextAnchor.CENTER);
        }
    }

    private void drawExceedances(Graphics2D g, Trace.Shapes shapes, Path2D marks) {
        if (marks.getCurrentPoint() == null) {
            return;
        }
        Shape clip = g.getClip();
        // A limit's band has no width, and the line along it is inside.
        double upper = Math.min(area.y(plot.tolerance().limit()), area.y(0) - 1.5);
        double lower = Math.max(area.y(-plot.tolerance().limit()), area.y(0) + 1.5);
        g.clip(new Rectangle2D.Double(area.left(), area.top(), area.width(), upper - area.top()));
        draw(g, shapes, theme.exceedance(), false);
        g.setClip(clip);
        g.clip(new Rectangle2D.Double(area.left(), lower, area.width(), area.bottom() - lower));
        draw(g, shapes, theme.exceedance(), false);
        g.setClip(clip);
        g.setPaint(theme.exceedance());
        g.fill(marks);
    }

    private void fillBand(Graphics2D g, double halfWidth, Color colour) {
        if (Double.isNaN(halfWidth)) {
            return;
        }
        g.setPaint(colour);
        if (plot.errorStrip()) {
            fillCrisp(
                    g,
                    new Rectangle2D.Double(
                            area.left(), area.y(halfWidth), area.width(), area.y(-halfWidth) - area.y(halfWidth)));
            return;
        }
        for (int i = 0; i < envelopes.size(); i++) {
            if (plot.curves().get(i).style() == Curve.TRUTH) {
                fillCrisp(g, trace(i).band(halfWidth));
            }
        }
    }

    private Trace trace(int curve) {
        return new Trace(
                envelopes.get(curve),
                area,
                column,
                plot.curves().get(curve).series().channel().wrap() != Channel.Wrap.NONE);
    }

    /** A noisy curve drawn over others lets them show through. */
    private void draw(Graphics2D g, Trace.Shapes shapes, Color colour, boolean overOthers) {
        Color ink = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), overOthers ? 220 : 255);
        if (pixels == null) {
            g.setPaint(ink);
            g.fill(shapes.noise().outline());
        } else {
            shapes.noise().paint(pixels, g, ink);
        }
        g.setPaint(colour);
        stroke(g, shapes.line());
        g.fill(shapes.dots());
    }

    /** Smoothing a line costs much more than in proportion to its zigzags, so on a screen it is stroked in pieces. */
    private void stroke(Graphics2D g, Path2D line) {
        if (pixels == null || ((BasicStroke) g.getStroke()).getDashArray() != null) {
            g.draw(line);
            return;
        }
        Path2D piece = new Path2D.Float();
        float[] point = new float[6];
        int count = 0;
        for (PathIterator path = line.getPathIterator(null); !path.isDone(); path.next()) {
            if (path.currentSegment(point) == PathIterator.SEG_MOVETO) {
                piece.moveTo(point[0], point[1]);
            } else {
                piece.lineTo(point[0], point[1]);
            }
            if (++count % PIECE == 0) {
                g.draw(piece);
                piece.reset();
                piece.moveTo(point[0], point[1]);
            }
        }
        g.draw(piece);
    }

    /** Smoothing the edge of a large area costs much and shows little. */
    private static void fillCrisp(Graphics2D g, Shape shape) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        g.fill(shape);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }
}
