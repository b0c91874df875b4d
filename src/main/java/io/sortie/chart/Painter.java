package io.sortie.chart;

import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.signal.Envelope;
import io.sortie.signal.Pyramid;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/**
 * Draws figures. It keeps the pyramids of the last one, so that panning and zooming cost the same for any length of
 * data. For one thread at a time.
 */
public final class Painter {
    /** Vector output is reduced to this many columns a unit: 216 to the inch on paper. */
    private static final double VECTOR_DETAIL = 3;

    private Map<Series, Pyramid> pyramids = new HashMap<>();

    /** Draws from the origin of any surface, such as a page of SVG or PDF. */
    public List<PlotArea> draw(Figure figure, Graphics2D g, double width, double height) {
        return paint(figure, g, width, height, VECTOR_DETAIL, List.of(), null);
    }

    /** A picture with {@code scale} pixels to each unit of the width and height. */
    public BufferedImage image(Figure figure, int width, int height, double scale) {
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(width * scale), (int) Math.ceil(height * scale), BufferedImage.TYPE_INT_RGB);
        fill(figure, image, scale, List.of());
        return image;
    }

    /**
     * Fills a picture that has {@code scale} pixels to a unit.
     *
     * @param keyHeights the room to leave above each plot, for a window to put its own key in; empty draws the keys
     */
    public List<PlotArea> fill(Figure figure, BufferedImage image, double scale, List<Double> keyHeights) {
        Graphics2D g = image.createGraphics();
        try {
            g.scale(scale, scale);
            return paint(
                    figure,
                    g,
                    image.getWidth() / scale,
                    image.getHeight() / scale,
                    scale,
                    keyHeights,
                    image.getType() == BufferedImage.TYPE_INT_RGB || image.getType() == BufferedImage.TYPE_INT_ARGB_PRE
                            ? image
                            : null);
        } finally {
            g.dispose();
        }
    }

    /** Fills a picture with the figure as one thin strip: its first plot's first curve, its events, and every exceedance. */
    public PlotArea fillOverview(Figure figure, BufferedImage image, double scale) {
        Graphics2D g = image.createGraphics();
        try {
            g.scale(scale, scale);
            return new Overview(figure, envelopes(figure, image.getWidth()), 1 / scale)
                    .draw(g, image.getWidth() / scale, image.getHeight() / scale);
        } finally {
            g.dispose();
        }
    }

    private List<PlotArea> paint(
            Figure figure,
            Graphics2D g,
            double width,
            double height,
            double detail,
            List<Double> keyHeights,
            @Nullable BufferedImage pixels) {
        Theme theme = figure.theme();
        double em = theme.font().getSize2D();
        double row = Captions.rowHeight(theme);
        double plotWidth = Math.max(em, width - 7.5 * em);
        g.setFont(theme.font());
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setPaint(theme.background());
        g.fill(new Rectangle2D.Double(0, 0, width, height));

        List<Captions> captions =
                figure.plots().stream().map(plot -> new Captions(plot, figure)).toList();
        int keyRows = captions.stream()
                .mapToInt(caption -> caption.keyRows(g, plotWidth))
                .max()
                .orElse(1);
        boolean keys = keyHeights.isEmpty();
        double top = keys ? Math.ceil(keyRows * row + 0.6 * em) : keyHeights.get(0);
        double gap = keyHeights.stream().skip(1).max(Double::compare).orElse(top);
        double lane = figure.events().isEmpty() ? 0 : row + 2;
        List<List<Envelope>> envelopes = envelopes(figure, (int) Math.ceil(plotWidth * detail));
        List<StackedPlot> plots = IntStream.range(0, envelopes.size())
                .mapToObj(i -> new StackedPlot(figure, figure.plots().get(i), envelopes.get(i), 1 / detail, pixels))
                .toList();
        JFreeChart chart = chart(figure, plots, gap);
        chart.setPadding(new RectangleInsets(lane + top, 0, 0, (figure.time().utc() ? 2.6 : 1.8) * em));
        chart.draw(g, new Rectangle2D.Double(0, 0, width, height));

        g.setFont(theme.font());
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        EventMarks.name(g, figure, plots.get(0).area(), 3, row);
        for (int i = 0; i < plots.size(); i++) {
            captions.get(i).drawAxisLabel(g, plots.get(i).area());
            if (keys) {
                captions.get(i).drawKey(g, plots.get(i).area(), plotWidth);
            }
        }
        return plots.stream().map(StackedPlot::area).toList();
    }

    /** For each plot, those of its curves. */
    private List<List<Envelope>> envelopes(Figure figure, int columns) {
        Map<Series, Pyramid> used = new HashMap<>();
        List<List<Envelope>> envelopes = figure.plots().stream()
                .map(plot -> plot.curves().stream()
                        .map(curve -> used.computeIfAbsent(curve.series(), this::pyramid)
                                .envelope(figure.span(), columns))
                        .toList())
                .toList();
        pyramids = used;
        return envelopes;
    }

    /** A live series is a new object each frame, but only its new samples need work. */
    private Pyramid pyramid(Series series) {
        Series known = pyramids.containsKey(series)
                ? series
                : pyramids.keySet().stream()
                        .filter(series::startsWith)
                        .findFirst()
                        .orElse(series);
        Pyramid pyramid = pyramids.remove(known);
        if (pyramid == null) {
            return new Pyramid(series);
        }
        pyramid.extend(series);
        return pyramid;
    }

    private static JFreeChart chart(Figure figure, List<StackedPlot> plots, double gap) {
        Span span = figure.span();
        double tickSpacing =
                (figure.time().utc() ? 8 : 5.5) * figure.theme().font().getSize2D();
        CombinedDomainXYPlot stack = new CombinedDomainXYPlot(new TickAxis(
                figure.time().label(),
                span.start(),
                span.end(),
                length -> figure.time().ticks(span, length / tickSpacing)));
        stack.setGap(gap);
        stack.setInsets(RectangleInsets.ZERO_INSETS);
        figure.theme().apply(stack);
        plots.forEach(plot -> stack.add(plot, plot.getWeight()));
        JFreeChart chart = new JFreeChart(null, null, stack, false);
        chart.setBackgroundPaint(null);
        chart.setTextAntiAlias(true);
        return chart;
    }
}
