package io.sortie.chart;

import io.sortie.data.Internal;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/**
 * How figures look. Truth is neutral, estimates take colours that colour-blind readers can tell apart, and red means
 * out of tolerance and nothing else.
 */
public enum Theme {
    LIGHT(0xffffff, 0x1f2328, 0x59636e, 0xe7eaee, 0x30363d, 0xd1242f),
    DARK(0x0d1117, 0xe6edf3, 0x9198a1, 0x21262d, 0xd5dce3, 0xff5c57),
    /** For paper, where a unit is a point: small type, and lines told apart in grey by dashes and weights. */
    PRINT(0xffffff, 0x000000, 0x202020, 0xe2e2e2, 0x000000, 0xc00000);

    private static final int[] ON_WHITE = {0x0072b2, 0xe08e00, 0x009e73, 0x8456ce, 0xcc79a7, 0x8c6d31};
    private static final int[] ON_BLACK = {0x4cb2ff, 0xf2b134, 0x2fcf9f, 0xb794f6, 0xf08fc8, 0xc9c26b};
    private static final float[][] DASHES = {
        {4, 1.6f}, {0.6f, 1.6f}, {5, 1.6f, 0.6f, 1.6f}, {8, 2.4f}, {2, 2}, {5, 1.5f, 0.6f, 1.5f, 0.6f, 1.5f}
    };

    private final int background;
    private final int text;
    private final int muted;
    private final int grid;
    private final int truth;
    private final int exceedance;

    Theme(int background, int text, int muted, int grid, int truth, int exceedance) {
        this.background = background;
        this.text = text;
        this.muted = muted;
        this.grid = grid;
        this.truth = truth;
        this.exceedance = exceedance;
    }

    public Color background() {
        return new Color(background);
    }

    public Color text() {
        return new Color(text);
    }

    /** For tick labels and other quiet text. */
    public Color muted() {
        return new Color(muted);
    }

    Color grid() {
        return new Color(grid);
    }

    public Color exceedance() {
        return new Color(exceedance);
    }

    /** The tolerance band. */
    public Color band() {
        return tint(colour(Curve.TRUTH), this == DARK ? 0.15 : 0.11);
    }

    /** The goal band, which lies inside the tolerance band. */
    public Color goal() {
        return tint(colour(Curve.TRUTH), this == DARK ? 0.26 : 0.21);
    }

    /** The colour of a {@link Curve#style}. */
    public Color colour(int style) {
        int[] palette = this == DARK ? ON_BLACK : ON_WHITE;
        return new Color(style == Curve.TRUTH ? truth : palette[style % palette.length]);
    }

    /** The line of a {@link Curve#style}. On a screen, dashes begin when the colours run out. */
    public BasicStroke stroke(int style) {
        if (this != PRINT) {
            return style < ON_WHITE.length ? solid(1.4f) : dashed(1.4f, 6, 3);
        }
        return style == Curve.TRUTH ? solid(0.6f) : dashed(style % 2 == 0 ? 0.8f : 1.1f, DASHES[style % DASHES.length]);
    }

    public Font font() {
        return new Font(Font.SANS_SERIF, Font.PLAIN, this == PRINT ? 8 : 11);
    }

    /** Gives a chart of another kind, such as a histogram, this theme's ground, grid and axes. */
    public void apply(JFreeChart chart) {
        chart.setBackgroundPaint(background());
        if (chart.getLegend() != null) {
            chart.getLegend().setBackgroundPaint(background());
            chart.getLegend().setItemPaint(text());
            chart.getLegend().setItemFont(font());
        }
        if (chart.getPlot() instanceof XYPlot plot) {
            apply(plot);
        }
    }

    void apply(XYPlot plot) {
        plot.setBackgroundPaint(null);
        plot.setOutlinePaint(tint(muted(), 0.45));
        plot.setOutlineStroke(hairline());
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(grid());
        plot.setRangeGridlinePaint(grid());
        plot.setDomainGridlineStroke(hairline());
        plot.setRangeGridlineStroke(hairline());
        Stream.of(plot.getDomainAxis(), plot.getRangeAxis())
                .filter(Objects::nonNull)
                .forEach(this::applyToAxis);
    }

    BasicStroke hairline() {
        return new BasicStroke(this == PRINT ? 0.4f : 1);
    }

    /** For limits and the edges of test points. */
    Stroke guide() {
        return this == PRINT ? dashed(0.5f, 2.5f, 1.5f) : dashed(1, 5, 4);
    }

    /** An opaque mix with the ground: quicker to draw than a transparent colour, and safe in any PDF. */
    @Internal
    public Color tint(Color colour, double share) {
        return mix(background(), colour, share);
    }

    /** The colour that share of the way, from 0 to 1, along evenly spaced colours. */
    @Internal
    public static Color along(List<Color> ramp, double share) {
        double place = share * (ramp.size() - 1);
        int below = Math.min((int) place, ramp.size() - 2);
        return mix(ramp.get(below), ramp.get(below + 1), place - below);
    }

    /** The colour that share of the way, from 0 to 1, from one to another. */
    @Internal
    public static Color mix(Color from, Color to, double share) {
        return new Color(
                (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
                (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
                (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
    }

    private void applyToAxis(Axis axis) {
        axis.setLabelFont(font());
        axis.setLabelPaint(text());
        axis.setTickLabelFont(font());
        axis.setTickLabelPaint(muted());
        axis.setAxisLineVisible(false);
        axis.setTickMarkPaint(tint(muted(), 0.45));
        axis.setTickMarkStroke(hairline());
    }

    private static BasicStroke solid(float width) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
    }

    private static BasicStroke dashed(float width, float... dashes) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
    }
}
