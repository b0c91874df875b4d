package io.sortie.chart.radar;

import io.sortie.chart.Theme;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/** A plot with a picture behind it, and with one scale on both axes when it shows a plan. */
final class PicturePlot extends XYPlot {
    private static final long serialVersionUID = 1L;

    /** Makes the picture for the ranges that are shown, top row first. */
    @FunctionalInterface
    interface Picture {
        Optional<BufferedImage> of(Range across, Range up);
    }

    private final transient Picture picture;
    private final Range across;
    private final Range up;
    private final boolean plan;
    private final double margin;

    /** It shows at least these ranges. */
    PicturePlot(NumberAxis x, NumberAxis y, Picture picture, boolean plan, Theme theme) {
        super(null, x, y, new XYDotRenderer());
        this.picture = picture;
        this.plan = plan;
        across = x.getRange();
        up = y.getRange();
        margin = theme.font().getSize2D();
        AxisSpace left = new AxisSpace();
        left.setLeft(5.5 * margin);
        AxisSpace bottom = new AxisSpace();
        bottom.setBottom(3.8 * margin);
        setFixedRangeAxisSpace(left);
        setFixedDomainAxisSpace(bottom);
        setInsets(RectangleInsets.ZERO_INSETS);
    }

    @Override
    public void draw(
            Graphics2D g,
            Rectangle2D area,
            @Nullable Point2D anchor,
            @Nullable PlotState parent,
            @Nullable PlotRenderingInfo info) {
        if (plan) {
            double width = Math.max(1, area.getWidth() - 5.5 * margin);
            double height = Math.max(1, area.getHeight() - 3.8 * margin);
            double scale = Math.max(across.getLength() / width, up.getLength() / height);
            getDomainAxis().setRange(around(across.getCentralValue(), scale * width), true, false);
            getRangeAxis().setRange(around(up.getCentralValue(), scale * height), true, false);
        }
        super.draw(g, area, anchor, parent, info);
    }

    @Override
    public void drawBackground(Graphics2D g, Rectangle2D area) {
        picture.of(getDomainAxis().getRange(), getRangeAxis().getRange()).ifPresent(image -> {
            // Whole units, because SVG would round a transform's scale.
            Rectangle at = area.getBounds();
            g.drawImage(image, at.x, at.y, at.width, at.height, null);
        });
    }

    static Range around(double centre, double length) {
        return new Range(centre - length / 2, centre + length / 2);
    }

    static NumberAxis axis(String label, Range range) {
        NumberAxis axis = new NumberAxis(label);
        axis.setRange(range);
        axis.setNumberFormatOverride(new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return axis;
    }

    JFreeChart chart(String title, Theme theme) {
        JFreeChart chart = new JFreeChart(title, theme.font(), this, false);
        chart.getTitle().setPaint(theme.text());
        chart.setPadding(new RectangleInsets(margin / 2, 0, 0, 1.5 * margin));
        chart.setTextAntiAlias(true);
        theme.apply(chart);
        return chart;
    }
}
