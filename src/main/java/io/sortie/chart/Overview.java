package io.sortie.chart;

import io.sortie.data.Channel;
import io.sortie.signal.Envelope;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A figure as one strip: a lane of events, the first curve with exceedances under it, and a ruler of time. */
record Overview(Figure figure, List<List<Envelope>> envelopes, double column) {
    PlotArea draw(Graphics2D g, double width, double height) {
        Theme theme = figure.theme();
        double row = Captions.rowHeight(theme) - 1;
        Plot first = figure.plots().get(0);
        ValueRange range = ValueRange.fitting(
                Plot.of("", first.curves()), envelopes.get(0), first.channel().unit());
        PlotArea area = new PlotArea(0, row, width, height - 2 * row, figure.span(), range.low(), range.high());
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setFont(theme.font().deriveFont(theme.font().getSize2D() - 1));
        g.setPaint(theme.background());
        g.fill(new Rectangle2D.Double(0, 0, width, height));
        EventMarks.shade(g, figure, area);
        EventMarks.rule(g, figure, area);
        EventMarks.name(g, figure, area, 0, row);
        drawRuler(g, area, row);

        g.clip(area.bounds());
        Trace.Shapes shapes =
                new Trace(envelopes.get(0).get(0), area, column, first.channel().wrap() != Channel.Wrap.NONE).shapes(1);
        g.setPaint(theme.muted());
        g.draw(shapes.line());
        g.fill(shapes.noise().outline());
        g.setPaint(theme.exceedance());
        for (int i = 0; i < envelopes.size(); i++) {
            Plot plot = figure.plots().get(i);
            if (plot.errorStrip()) {
                envelopes
                        .get(i)
                        .forEach(errors ->
                                g.fill(new Trace(errors, area, column, false).exceedances(plot.tolerance(), row / 3)));
            }
        }
        return area;
    }

    private void drawRuler(Graphics2D g, PlotArea area, double row) {
        g.setStroke(figure.theme().hairline());
        g.setPaint(figure.theme().grid());
        g.draw(new Line2D.Double(0, area.bottom(), area.right(), area.bottom()));
        g.setPaint(figure.theme().muted());
        figure.time().ticks(area.span(), area.width() / (6 * row)).forEach((time, label) -> {
            double x = area.x(time);
            String text = figure.time().utc() ? label : label + " s";
            g.draw(new Line2D.Double(x, area.bottom(), x, area.bottom() + row / 3));
            if (x + 3 + g.getFontMetrics().stringWidth(text) < area.right()) {
                Captions.write(g, text, x + 3, area.bottom() + row / 2);
            }
        });
    }
}
