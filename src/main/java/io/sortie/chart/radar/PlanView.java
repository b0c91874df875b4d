package io.sortie.chart.radar;

import io.sortie.chart.Curve;
import io.sortie.chart.Theme;
import io.sortie.data.Unit;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.radar.MissingTileException;
import io.sortie.radar.Scene;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** The ground from above, north up, with the aircraft at the origin and hills shaded. */
final class PlanView {
    private static final int SHADE_PIXELS = 320;

    /** Half the outline of an aeroplane of unit span: forward and right in turn. */
    private static final double[] HALF_AIRCRAFT = {
        0.36, 0, 0.28, 0.05, 0.16, 0.05, 0.13, 0.5, 0.02, 0.5, 0, 0.05, -0.3, 0.025, -0.33, 0.18, -0.41, 0.18, -0.41, 0
    };

    private final Scene scene;
    private final Theme theme;
    private final Unit unit;
    private final PicturePlot plot;
    private final double extent;

    /** It shows at least these points, which are north, east and down from the aircraft. */
    PlanView(Scene scene, List<Vector3> shown, String across, String up, Unit unit, Theme theme) {
        this.scene = scene;
        this.theme = theme;
        this.unit = unit;
        Range east = covering(shown, Vector3::y);
        Range north = covering(shown, Vector3::x);
        extent = unit.toSi(Math.max(east.getLength(), north.getLength()));
        plot = new PicturePlot(PicturePlot.axis(across, east), PicturePlot.axis(up, north), this::shading, true, theme);
    }

    JFreeChart chart(String title) {
        JFreeChart chart = plot.chart(title, theme);
        plot.setDomainGridlinesVisible(!hasHills());
        plot.setRangeGridlinesVisible(!hasHills());
        return chart;
    }

    void addAircraft() {
        Rotation heading = Rotation.ofEuler(0, 0, scene.aircraft().attitude().yaw());
        List<Vector3> outline = new ArrayList<>();
        for (int i = 0; i < HALF_AIRCRAFT.length; i += 2) {
            outline.add(new Vector3(HALF_AIRCRAFT[i], HALF_AIRCRAFT[i + 1], 0));
            outline.add(0, new Vector3(HALF_AIRCRAFT[i], -HALF_AIRCRAFT[i + 1], 0));
        }
        List<Vector3> placed = outline.stream()
                .map(point -> heading.apply(point.times(0.1 * extent)))
                .toList();
        plot.addAnnotation(new XYPolygonAnnotation(coordinates(placed), null, null, theme.text()));
    }

    /** A beam's footprint with its number, joined to the aircraft. One that is lost is drawn muted. */
    void addBeam(int beam, List<Vector3> outline, boolean measuring) {
        if (outline.isEmpty()) {
            return;
        }
        Color colour = measuring ? theme.colour(beam - 1) : theme.muted();
        Vector3 centre = outline.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / outline.size());
        double[] at = coordinates(List.of(centre));
        plot.addAnnotation(new XYLineAnnotation(0, 0, at[0], at[1], new BasicStroke(0.7f), colour));
        addOutline(outline, colour, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 70));
        XYTextAnnotation number = new XYTextAnnotation(beam + (measuring ? "" : " lost"), at[0], at[1]);
        number.setFont(theme.font().deriveFont(Font.BOLD));
        number.setPaint(theme.text());
        plot.addAnnotation(number);
    }

    void addOutline(List<Vector3> outline, Color colour, @Nullable Color fill) {
        plot.addAnnotation(new XYPolygonAnnotation(coordinates(outline), theme.stroke(Curve.TRUTH), colour, fill));
    }

    void addDots(List<Vector3> points, Color colour) {
        DefaultXYDataset dots = new DefaultXYDataset();
        dots.addSeries("scatterers", new double[][] {
            points.stream().mapToDouble(point -> unit.fromSi(point.y())).toArray(),
            points.stream().mapToDouble(point -> unit.fromSi(point.x())).toArray()
        });
        XYDotRenderer renderer = new XYDotRenderer();
        renderer.setDotWidth(theme == Theme.PRINT ? 1 : 2);
        renderer.setDotHeight(renderer.getDotWidth());
        renderer.setSeriesPaint(0, colour);
        plot.setRenderer(renderer);
        plot.setDataset(dots);
    }

    private double[] coordinates(List<Vector3> points) {
        return points.stream()
                .flatMapToDouble(point -> DoubleStream.of(unit.fromSi(point.y()), unit.fromSi(point.x())))
                .toArray();
    }

    private Range covering(List<Vector3> points, ToDoubleFunction<Vector3> axis) {
        DoubleSummaryStatistics all =
                points.stream().mapToDouble(axis).map(unit::fromSi).summaryStatistics();
        return points.isEmpty()
                ? PicturePlot.around(0, 1)
                : PicturePlot.around(
                        (all.getMin() + all.getMax()) / 2, Math.max(1, 1.15 * (all.getMax() - all.getMin())));
    }

    private boolean hasHills() {
        return Double.isFinite(scene.ground().step());
    }

    /** Lit from the north-west, as maps are. */
    private Optional<BufferedImage> shading(Range east, Range north) {
        if (!hasHills()) {
            return Optional.empty();
        }
        BufferedImage image = new BufferedImage(SHADE_PIXELS, SHADE_PIXELS, BufferedImage.TYPE_INT_RGB);
        double step = 2 * scene.ground().step();
        Color lit = theme == Theme.DARK ? theme.tint(theme.muted(), 0.5) : theme.background();
        Color shadow = theme == Theme.DARK ? theme.background() : theme.tint(theme.muted(), 0.6);
        for (int row = 0; row < SHADE_PIXELS; row++) {
            double y = unit.toSi(north.getUpperBound() - north.getLength() * (row + 0.5) / SHADE_PIXELS);
            for (int column = 0; column < SHADE_PIXELS; column++) {
                double x = unit.toSi(east.getLowerBound() + east.getLength() * (column + 0.5) / SHADE_PIXELS);
                double facing = (depth(y + step, x - step) - depth(y - step, x + step)) / (2 * step);
                Color colour = Double.isNaN(facing)
                        ? theme.background()
                        : Theme.mix(shadow, lit, 0.5 + 0.5 * Math.tanh(0.4 + 2 * facing));
                image.setRGB(column, row, colour.getRGB());
            }
        }
        return Optional.of(image);
    }

    private double depth(double north, double east) {
        try {
            return scene.ground().depth(north, east);
        } catch (MissingTileException e) {
            return Double.NaN;
        }
    }
}
