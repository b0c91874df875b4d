package io.sortie.chart.radar;

import io.sortie.chart.Theme;
import io.sortie.radar.fmcw.Echo;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Waveform;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/** A range-Doppler map in decibels, cut to the ranges that hold its echo. */
final class MapView {
    private static final double DECIBELS = 40;
    private static final int MOST_COLUMNS = 256;
    private static final int FEWEST_SPARE_BINS = 8;

    /** Dark to bright, in even steps of lightness. */
    private static final List<Color> RAMP = Stream.of(0x0b0724, 0x3b3f8c, 0x21838e, 0x4fc06a, 0xfbe723)
            .map(Color::new)
            .toList();

    private final RangeDopplerMap map;
    private final double[][] cells;
    private final double peak;

    MapView(RangeDopplerMap map) {
        this.map = map;
        // Neighbouring Doppler bins are averaged, because a picture has fewer pixels than a map has bins.
        cells = new double[map.rangeBins()][Math.min(MOST_COLUMNS, map.dopplerBins())];
        int[] counts = new int[cells[0].length];
        for (int column = 0; column < map.dopplerBins(); column++) {
            counts[column * counts.length / map.dopplerBins()]++;
        }
        for (int bin = 0; bin < cells.length; bin++) {
            for (int column = 0; column < map.dopplerBins(); column++) {
                int cell = column * counts.length / map.dopplerBins();
                cells[bin][cell] += map.power(bin, column) / counts[cell];
            }
        }
        peak = Stream.of(cells).flatMapToDouble(Arrays::stream).max().orElse(0);
    }

    JFreeChart chart(String title, Theme theme) {
        IntSummaryStatistics lit = IntStream.range(0, cells.length)
                .filter(bin -> Arrays.stream(cells[bin]).anyMatch(power -> power >= peak / 100))
                .summaryStatistics();
        int spare = Math.max(FEWEST_SPARE_BINS, (lit.getMax() - lit.getMin()) / 3);
        int first = Math.max(0, lit.getMin() - spare);
        int last = Math.min(cells.length - 1, lit.getMax() + spare);
        Waveform waveform = map.waveform();
        double lowest = map.doppler(0) - waveform.dopplerBin() / 2;
        Range dopplers = new Range(lowest, lowest + 2 * waveform.wrapSpeed());
        Range ranges = Range.shift(new Range(map.range(first), map.range(last + 1)), -waveform.rangeBin() / 2, true);
        PicturePlot plot = new PicturePlot(
                PicturePlot.axis("wrapped Doppler [m/s]", dopplers),
                PicturePlot.axis("apparent range [m]", ranges),
                (across, up) -> Optional.of(image(first, last)),
                false,
                theme);
        map.echo().map(Echo::apparent).ifPresent(mean -> {
            BasicStroke line = new BasicStroke(0.8f);
            plot.addAnnotation(new XYLineAnnotation(
                    mean.doppler(), ranges.getLowerBound(), mean.doppler(), ranges.getUpperBound(), line, Color.WHITE));
            plot.addAnnotation(new XYLineAnnotation(
                    dopplers.getLowerBound(), mean.range(), dopplers.getUpperBound(), mean.range(), line, Color.WHITE));
        });
        JFreeChart chart = plot.chart(title, theme);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        chart.addSubtitle(key(theme));
        return chart;
    }

    private BufferedImage image(int first, int last) {
        BufferedImage image = new BufferedImage(cells[0].length, last - first + 1, BufferedImage.TYPE_INT_RGB);
        for (int bin = first; bin <= last; bin++) {
            for (int column = 0; column < image.getWidth(); column++) {
                image.setRGB(
                        column,
                        last - bin,
                        colour(10 * Math.log10(cells[bin][column] / peak)).getRGB());
            }
        }
        return image;
    }

    private static PaintScaleLegend key(Theme theme) {
        LookupPaintScale scale = new LookupPaintScale(-DECIBELS, 0, colour(-DECIBELS));
        IntStream.range(0, (int) DECIBELS).forEach(step -> scale.add(step - DECIBELS, colour(step + 0.5 - DECIBELS)));
        NumberAxis axis = PicturePlot.axis("power [dB]", new Range(-DECIBELS, 0));
        axis.setLabelFont(theme.font());
        axis.setLabelPaint(theme.text());
        axis.setTickLabelFont(theme.font());
        axis.setTickLabelPaint(theme.muted());
        axis.setAxisLineVisible(false);
        double em = theme.font().getSize2D();
        PaintScaleLegend key = new PaintScaleLegend(scale, axis);
        key.setPosition(RectangleEdge.RIGHT);
        key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        key.setStripWidth(em);
        key.setMargin(0, em / 2, 3.8 * em, 0);
        key.setBackgroundPaint(theme.background());
        return key;
    }

    private static Color colour(double decibels) {
        return Theme.along(RAMP, decibels > -DECIBELS ? Math.min(1, 1 + decibels / DECIBELS) : 0);
    }
}
