package io.sortie.ui.chart;

import io.sortie.card.References;
import io.sortie.chart.Captions;
import io.sortie.chart.Curve;
import io.sortie.chart.Figure;
import io.sortie.chart.Plot;
import io.sortie.chart.PlotArea;
import io.sortie.chart.Theme;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.ui.model.PanePlot;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.widget.Nodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;

/** The rows above a plot: each curve's name, its value at the cursor, and its change from there to the second cursor. */
final class PlotKey extends Region {
    private static final double ROW_PIXELS = 17;
    private static final double PADDING_PIXELS = 2.5;
    private static final double GAP_PIXELS = 12;
    private static final double LETTER_PIXELS = 7.6;

    private record Figures(Label value, Label change) {}

    private final Panes panes;
    private final Map<String, Figures> readings = new LinkedHashMap<>();
    private final List<Node> entries = new ArrayList<>();
    private final List<Node> buttons = new ArrayList<>();
    private final List<Label> bands = new ArrayList<>();
    private List<Object> described = List.of();
    private List<Curve> curves = List.of();
    private Unit unit = Units.NONE;

    PlotKey(Panes panes) {
        this.panes = panes;
        getStyleClass().add("plot-key");
        setManaged(false);
    }

    void describe(PanePlot shown, Figure figure) {
        Plot plot = shown.plot();
        curves = plot.curves();
        unit = figure.units().unitOf(plot.channel());
        List<Object> description = List.of(
                shown.pane(),
                curves.stream().map(curve -> curve.name() + curve.style()).toList(),
                plot.errorStrip(),
                plot.tolerance(),
                unit,
                figure.theme());
        if (description.equals(described)) {
            return;
        }
        described = description;
        getChildren().clear();
        readings.clear();
        entries.clear();
        buttons.clear();
        bands.clear();
        curves.forEach(curve -> readings.computeIfAbsent(curve.name(), name -> add(curve, figure.theme())));
        Captions.bands(plot, unit, figure.theme()).forEach(this::addBand);
        if (!plot.errorStrip() || !plot.label().equals("error")) {
            buttons.add(Nodes.iconButton("close", "Remove this plot", () -> panes.list.remove(shown.pane())));
        }
        Stream.of(entries, bands, buttons).forEach(getChildren()::addAll);
        // The labels have no size until they are styled.
        applyCss();
    }

    /** {@code other} is NaN with no second cursor. */
    void read(double time, double other, boolean live, PlotArea area) {
        double range = area.high() - area.low();
        readings.forEach((name, reading) -> {
            double value = valueOf(name, time, live);
            // A value from somewhere out of view would be read as belonging to what is in view.
            reading.value().setText(area.span().contains(time) ? Readouts.value(value, unit, range) : "");
            double change = curves.get(0).series().channel().difference(valueOf(name, other, false), value);
            reading.change().setText(Double.isNaN(other) ? "" : "Δ " + Readouts.difference(change, unit, range));
        });
    }

    /** Names are never cut short to share a row: they take more rows. */
    double heightFor(double width) {
        return 2 * PADDING_PIXELS + ROW_PIXELS * Math.max(1, rows(width).size());
    }

    /** The keys to the bands take what room the last row has left. */
    @Override
    protected void layoutChildren() {
        double x = 0;
        double y = PADDING_PIXELS - ROW_PIXELS;
        for (List<Node> row : rows(getWidth())) {
            x = 0;
            y += ROW_PIXELS;
            for (Node entry : row) {
                double width = Math.min(widthOf(entry), room(getWidth()));
                place(entry, x, y, width);
                x += width + GAP_PIXELS;
            }
        }
        double right = room(getWidth());
        buttons.forEach(button -> place(button, getWidth() - widthOf(button), PADDING_PIXELS, widthOf(button)));
        for (int i = bands.size() - 1; i >= 0; i--) {
            Label band = bands.get(i);
            right -= widthOf(band);
            band.setVisible(right >= x);
            place(band, right, y, widthOf(band));
            right -= GAP_PIXELS;
        }
    }

    private List<List<Node>> rows(double width) {
        return Captions.wrapped(entries, this::widthOf, GAP_PIXELS, room(width));
    }

    private double room(double width) {
        return width
                - buttons.stream()
                        .mapToDouble(button -> widthOf(button) + GAP_PIXELS)
                        .sum();
    }

    private double widthOf(Node node) {
        return snapSizeX(node.prefWidth(-1));
    }

    private void place(Node node, double x, double y, double width) {
        layoutInArea(node, x, y, width, ROW_PIXELS, 0, HPos.LEFT, VPos.CENTER);
    }

    /** A check that is judged only at points has a curve of errors for each. */
    private double valueOf(String name, double time, boolean live) {
        return curves.stream()
                .filter(curve -> curve.name().equals(name))
                .mapToDouble(curve -> Readouts.at(curve.series(), time, live))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }

    private Figures add(Curve curve, Theme theme) {
        Line swatch = new Line(0, 0, 14, 0);
        swatch.setStroke(paint(theme.colour(curve.style())));
        swatch.setStrokeWidth(2);
        if (theme.stroke(curve.style()).getDashArray() != null) {
            swatch.getStrokeDashArray().addAll(3.0, 5.0);
        }
        // Where many curves share a channel's name, the axis has it, and the row needs the room.
        String channel = References.channel(curve.name());
        boolean shared = curves.size() > 2
                && curves.stream()
                        .allMatch(one -> References.channel(one.name()).equals(channel));
        Label name = new Label(shared ? References.owner(curve.name()) : curve.name(), swatch);
        name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        name.setTooltip(new Tooltip(curve.name()));
        Figures reading = new Figures(Nodes.label("", "reading"), Nodes.label("", "delta"));
        // A reading only ever widens, so that its neighbours hold still during replay.
        for (Label label : List.of(reading.value(), reading.change())) {
            label.textProperty()
                    .addListener((property, before, text) ->
                            label.setMinWidth(Math.max(label.getMinWidth(), LETTER_PIXELS * text.length())));
        }
        Nodes.hideWhileEmpty(reading.change());
        entries.add(Nodes.row(5, name, reading.value(), reading.change()));
        return reading;
    }

    private void addBand(String name, java.awt.Color colour) {
        bands.add(Nodes.styled(new Label(name, new Rectangle(12, 9, paint(colour))), "muted"));
    }

    private static Color paint(java.awt.Color colour) {
        return Color.rgb(colour.getRed(), colour.getGreen(), colour.getBlue());
    }
}
