package io.sortie.chart;

import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;

/** One quantity against another that is not time, on the same axes as the time histories. Marks are drawn in order. */
public final class Graph {
    /** An axis. Its label has the unit. */
    public record Scale(String label, double low, double high, boolean logarithmic) {
        /** Linear, with a little room round these values. */
        public static Scale around(String label, double least, double most) {
            double room = most > least ? 0.05 * (most - least) : Math.max(1, 0.05 * Math.abs(most));
            return new Scale(label, least - room, most + room, false);
        }

        /** The smallest of 1, 2 and 5 times a power of ten that parts it into no more than that many steps. */
        public double step(double most) {
            return Ticks.roundStep((high - low) / Math.max(1, most));
        }

        private double along(double value) {
            return logarithmic ? Math.log10(value) : value;
        }

        private double share(double value) {
            return (along(value) - along(low)) / (along(high) - along(low));
        }

        private double value(double share) {
            double along = along(low) + share * (along(high) - along(low));
            return logarithmic ? Math.pow(10, along) : along;
        }

        private TickAxis axis(double spacing, DoubleFunction<Map<Double, String>> ticks) {
            return new TickAxis(label, along(low), along(high), length -> ticks.apply(mostTicks(length / spacing)));
        }

        /** A short axis is marked more closely, since one tick gives no scale. */
        private static double mostTicks(double atEase) {
            return Math.max(atEase, Math.min(5, 2 * atEase));
        }

        private Map<Double, String> ticks(double most) {
            Map<Double, String> ticks = new LinkedHashMap<>();
            double decades = along(high) - along(low);
            if (!logarithmic) {
                double step = step(most);
                for (double tick : Ticks.multiples(step, low, high)) {
                    ticks.put(tick, Decimals.fixed(tick, Ticks.decimals(step)));
                }
                return ticks;
            }
            for (double power : Ticks.multiples(Math.ceil(decades / Math.max(1, most)), along(low) - 1, along(high))) {
                for (int digit : most >= 3 * decades ? new int[] {1, 2, 5} : new int[] {1}) {
                    double tick = digit * Math.pow(10, power);
                    if (tick >= low && tick <= high) {
                        ticks.put(along(tick), Math.abs(power) > 3 ? digit + "e" + (int) power : Decimals.plain(tick));
                    }
                }
            }
            return ticks;
        }
    }

    /** Where a graph's data area was drawn. */
    public record Frame(Scale across, Scale up, Rectangle2D area) {
        public Point2D place(double x, double y) {
            return new Point2D.Double(
                    area.getMinX() + across.share(x) * area.getWidth(),
                    area.getMaxY() - up.share(y) * area.getHeight());
        }

        /** The values at a place. */
        public Point2D values(double x, double y) {
            return new Point2D.Double(
                    across.value((x - area.getMinX()) / area.getWidth()),
                    up.value((area.getMaxY() - y) / area.getHeight()));
        }
    }

    /** A sample at its place on the scales, with its time in seconds. */
    record Dot(double x, double y, double time) {}

    /**
     * How values go along a scale.
     *
     * @param ticks the labels by place, given how many there is room for
     * @param place of a value, which for an angle may be a whole turn away
     */
    private record Axis(DoubleFunction<Map<Double, String>> ticks, DoubleUnaryOperator place) {}

    private static final double DOT_EMS = 0.27;
    private static final int FEW_DOTS = 40;

    private final Scale across;
    private final Scale up;
    private final Axis acrossAxis;
    private final Axis upAxis;
    private final Theme theme;
    private final List<BiConsumer<Graphics2D, Frame>> marks = new ArrayList<>();
    private final List<Dot> samples = new ArrayList<>();

    public Graph(Scale across, Scale up, Theme theme) {
        this(across, up, new Axis(across::ticks, value -> value), new Axis(up::ticks, value -> value), theme);
    }

    Graph(CrossAxis across, CrossAxis up, Theme theme) {
        this(
                across.scale,
                up.scale,
                new Axis(across::ticks, across::placeShown),
                new Axis(up::ticks, up::placeShown),
                theme);
    }

    private Graph(Scale across, Scale up, Axis acrossAxis, Axis upAxis, Theme theme) {
        this.across = across;
        this.up = up;
        this.acrossAxis = acrossAxis;
        this.upAxis = upAxis;
        this.theme = theme;
    }

    /** In a {@link Curve#style}, broken where a value is not finite. */
    public void line(double[] x, double[] y, int style) {
        marks.add((g, frame) -> {
            Path2D path = new Path2D.Double();
            boolean joined = false;
            for (int i = 0; i < x.length; i++) {
                Point2D at = frame.place(x[i], y[i]);
                boolean finite = Double.isFinite(at.getX() + at.getY());
                if (finite && joined) {
                    path.lineTo(at.getX(), at.getY());
                } else if (finite) {
                    path.moveTo(at.getX(), at.getY());
                }
                joined = finite;
            }
            g.setColor(theme.colour(style));
            g.setStroke(theme.stroke(style));
            g.draw(path);
        });
    }

    /** A filled rectangle between two corners, never too small to see. */
    public void box(double x0, double y0, double x1, double y1, Color colour) {
        marks.add((g, frame) -> {
            Rectangle2D box = new Rectangle2D.Double();
            box.setFrameFromDiagonal(frame.place(x0, y0), frame.place(x1, y1));
            double height = Math.max(2, box.getHeight());
            box.setRect(box.getX(), box.getMaxY() - height, Math.max(2, box.getWidth()), height);
            g.setColor(colour);
            g.fill(box);
        });
    }

    /** A dashed straight line, as for a limit. */
    public void guide(double x0, double y0, double x1, double y1) {
        marks.add((g, frame) -> {
            g.setColor(theme.muted());
            g.setStroke(theme.guide());
            g.draw(new Line2D.Double(frame.place(x0, y0), frame.place(x1, y1)));
        });
    }

    /** A dot in a {@link Curve#style} at each pair of values that is finite. */
    @Internal
    public void dots(double[] x, double[] y, int style) {
        marks.add((g, frame) -> {
            // A few stand for a result each, and many for a curve.
            double size =
                    (x.length <= FEW_DOTS ? 2.2 : 1.2) * DOT_EMS * theme.font().getSize2D();
            g.setColor(theme.colour(style));
            for (int i = 0; i < x.length; i++) {
                Point2D at = frame.place(x[i], y[i]);
                if (Double.isFinite(at.getX() + at.getY())) {
                    g.fill(new Ellipse2D.Double(at.getX() - size / 2, at.getY() - size / 2, size, size));
                }
            }
        });
    }

    /** The samples of a cross-plot, each at least as large as the cell that it stands for, and then so many times that. */
    void dots(List<Dot> dots, Color colour, double magnified) {
        samples.addAll(dots);
        marks.add((g, frame) -> {
            double cell =
                    Math.max(frame.area.getWidth() / CrossSamples.COLUMNS, frame.area.getHeight() / CrossSamples.ROWS);
            double size = magnified * Math.max(cell, DOT_EMS * theme.font().getSize2D());
            Graphics2D sharp = (Graphics2D) g.create();
            // Smoothing the edges of a hundred thousand squares would take most of the time.
            sharp.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
            sharp.setColor(colour);
            for (Dot dot : dots) {
                Point2D at = frame.place(dot.x, dot.y);
                sharp.fill(new Rectangle2D.Double(at.getX() - size / 2, at.getY() - size / 2, size, size));
            }
            sharp.dispose();
        });
    }

    /** A dashed rectangle between two corners. */
    void outline(double x0, double y0, double x1, double y1, Color colour) {
        marks.add((g, frame) -> {
            Rectangle2D box = new Rectangle2D.Double();
            box.setFrameFromDiagonal(frame.place(x0, y0), frame.place(x1, y1));
            g.setColor(colour);
            g.setStroke(theme.guide());
            g.draw(box);
        });
    }

    /** As {@link Frame#place}, but an angle goes where this graph's axis has it, as 355° does on one from -10° to 10°. */
    @Internal
    public Point2D place(Frame frame, double x, double y) {
        return frame.place(acrossAxis.place.applyAsDouble(x), upAxis.place.applyAsDouble(y));
    }

    /** The time in seconds of the cross-plot's sample that was drawn nearest to a place, if one is within reach of it. */
    @Internal
    public OptionalDouble timeNear(Frame frame, Point2D place, double reach) {
        OptionalDouble time = OptionalDouble.empty();
        double nearest = reach * reach;
        for (Dot dot : samples) {
            double distance = frame.place(dot.x, dot.y).distanceSq(place);
            if (distance <= nearest) {
                nearest = distance;
                time = OptionalDouble.of(dot.time);
            }
        }
        return time;
    }

    public Frame draw(Graphics2D g, Rectangle2D area) {
        double em = theme.font().getSize2D();
        XYPlot plot = new XYPlot(
                null,
                across.axis(5 * em, acrossAxis.ticks),
                up.axis(2.2 * em, upAxis.ticks),
                new XYLineAndShapeRenderer());
        theme.apply(plot);
        plot.setInsets(new RectangleInsets(0.5 * em, 0, 0, 1.2 * em));
        plot.addAnnotation(new AbstractXYAnnotation() {
            @Override
            public void draw(
                    Graphics2D on,
                    XYPlot owner,
                    Rectangle2D data,
                    ValueAxis x,
                    ValueAxis y,
                    int index,
                    PlotRenderingInfo info) {
                Frame frame = new Frame(across, up, data);
                marks.forEach(mark -> mark.accept(on, frame));
            }
        });
        PlotRenderingInfo drawn = new PlotRenderingInfo(null);
        plot.draw(g, (Rectangle2D) area.clone(), null, null, drawn);
        return new Frame(across, up, drawn.getDataArea());
    }
}
