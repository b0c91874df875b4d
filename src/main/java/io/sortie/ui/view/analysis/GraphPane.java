package io.sortie.ui.view.analysis;

import io.sortie.chart.Graph;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.ui.view.BaseView;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Latest;
import io.sortie.ui.view.Picture;
import io.sortie.ui.widget.Nodes;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import javafx.event.EventHandler;
import javafx.scene.Cursor;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;

/** Shows a graph that is worked out in the background, with the values under the pointer and a ring for the cursor. */
final class GraphPane extends StackPane {
    private static final double REACH_PIXELS = 12;

    private record Drawn(Graph graph, Graph.Frame frame) {}

    private final Picture picture = new Picture();
    private final Latest worker = Latest.resting();
    private final Label readout = Nodes.label("", "graph-readout");
    private final Circle ring = Nodes.styled(new Circle(5), "graph-cursor");
    private Optional<Drawn> drawn = Optional.empty();
    private List<?> subject = List.of();
    private Point2D cursor = new Point2D.Double(Double.NaN, Double.NaN);

    GraphPane(String id) {
        setId(id);
        setMinSize(0, 0);
        setPrefSize(0, 0);
        VBox.setVgrow(this, Priority.ALWAYS);
        getStylesheets().add(BaseView.STYLES);
        Nodes.asMarks(ring, readout);
        readout.setMnemonicParsing(false);
        ring.setVisible(false);
        readout.setVisible(false);
        getChildren().addAll(picture, ring, readout);
        setOnMouseMoved(this::point);
        setOnMouseExited(event -> readout.setVisible(false));
    }

    /** Does nothing when all that the graph depends on is as it was. Bad input is explained in the graph's place. */
    void show(List<?> dependsOn, Theme theme, Supplier<KeyedGraph> work) {
        List<?> wanted = List.of(dependsOn, theme);
        if (wanted.equals(subject)) {
            return;
        }
        subject = wanted;
        worker.run(
                () -> attempt(work),
                graph -> picture.draw((image, scale) -> draw(graph, Canvas.on(image, scale, theme)), frame -> {
                    drawn = Optional.ofNullable(graph.graph())
                            .flatMap(shown -> frame.map(where -> new Drawn(shown, where)));
                    setAccessibleText(graph.remark());
                    placeRing();
                }));
    }

    /** In the graph's own units; NaN hides it. */
    void mark(double x, double y) {
        cursor = new Point2D.Double(x, y);
        placeRing();
    }

    /** For a cross-plot: a click on a sample gives its time to {@code picked}, and pointing at one shows its description. */
    void onDots(DoubleConsumer picked, DoubleFunction<String> description) {
        setOnMouseMoved(event -> {
            OptionalDouble time = timeUnder(event);
            setCursor(time.isPresent() ? Cursor.HAND : null);
            readOut(time.isPresent() ? description.apply(time.getAsDouble()) : "");
        });
        EventHandler<MouseEvent> pick = event -> {
            if (event.isPrimaryButtonDown()) {
                timeUnder(event).ifPresent(picked);
                getOnMouseMoved().handle(event);
            }
        };
        setOnMousePressed(pick);
        setOnMouseDragged(pick);
    }

    private OptionalDouble timeUnder(MouseEvent event) {
        Point2D place = new Point2D.Double(event.getX(), event.getY());
        return drawn.map(shown -> shown.graph.timeNear(shown.frame, place, REACH_PIXELS))
                .orElse(OptionalDouble.empty());
    }

    private void placeRing() {
        ring.setVisible(false);
        drawn.ifPresent(shown -> {
            Point2D at = shown.graph.place(shown.frame, cursor.getX(), cursor.getY());
            if (shown.frame.area().contains(at)) {
                ring.setCenterX(at.getX());
                ring.setCenterY(at.getY());
                ring.setVisible(true);
            }
        });
    }

    private void point(MouseEvent event) {
        readOut(drawn.map(Drawn::frame)
                .filter(frame -> frame.area().contains(event.getX(), event.getY()))
                .map(frame -> frame.values(event.getX(), event.getY()))
                .map(values -> Decimals.significant(values.getX(), 3) + ", " + Decimals.significant(values.getY(), 3))
                .orElse(""));
    }

    private void readOut(String text) {
        readout.setVisible(!text.isEmpty());
        readout.setText(text);
        readout.autosize();
        drawn.map(shown -> shown.frame.area())
                .ifPresent(area -> readout.relocate(area.getMaxX() - readout.getWidth() - 2, area.getMinY() + 2));
    }

    static Optional<Graph.Frame> draw(KeyedGraph graph, Canvas canvas) {
        return graph.draw(canvas.g, canvas.theme, canvas.width, canvas.height);
    }

    private static KeyedGraph attempt(Supplier<KeyedGraph> work) {
        try {
            return work.get();
        } catch (BadInputException unsuited) {
            return KeyedGraph.saying(String.valueOf(unsuited.getMessage()));
        }
    }
}
