package io.sortie.ui.view.analysis;

import io.sortie.chart.Graph;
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
import java.util.function.Supplier;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;

/** Shows a graph that is worked out in the background, with the values under the pointer and a ring for the cursor. */
final class GraphPane extends StackPane {
    private final Picture picture = new Picture();
    private final Latest worker = Latest.resting();
    private final Label readout = Nodes.label("", "graph-readout");
    private final Circle ring = Nodes.styled(new Circle(5), "graph-cursor");
    private Optional<Graph.Frame> frame = Optional.empty();
    private List<?> subject = List.of();
    private Point2D cursor = new Point2D.Double(Double.NaN, Double.NaN);

    GraphPane(String id) {
        setId(id);
        setMinSize(0, 0);
        setPrefSize(0, 0);
        VBox.setVgrow(this, Priority.ALWAYS);
        getStylesheets().add(BaseView.STYLES);
        Nodes.asMarks(ring, readout);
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
                graph -> picture.draw((image, scale) -> graph.draw(Canvas.on(image, scale, theme)), drawn -> {
                    frame = drawn;
                    setAccessibleText(graph.remark());
                    placeRing();
                }));
    }

    /** In the graph's own units; NaN hides it. */
    void mark(double x, double y) {
        cursor = new Point2D.Double(x, y);
        placeRing();
    }

    private void placeRing() {
        ring.setVisible(false);
        frame.ifPresent(drawn -> {
            Point2D at = drawn.place(cursor.getX(), cursor.getY());
            if (drawn.area().contains(at)) {
                ring.setCenterX(at.getX());
                ring.setCenterY(at.getY());
                ring.setVisible(true);
            }
        });
    }

    private void point(MouseEvent event) {
        readout.setVisible(false);
        frame.filter(drawn -> drawn.area().contains(event.getX(), event.getY())).ifPresent(drawn -> {
            Point2D values = drawn.values(event.getX(), event.getY());
            readout.setText(Decimals.significant(values.getX(), 3) + ", " + Decimals.significant(values.getY(), 3));
            readout.autosize();
            readout.relocate(
                    drawn.area().getMaxX() - readout.getWidth() - 2,
                    drawn.area().getMinY() + 2);
            readout.setVisible(true);
        });
    }

    private static KeyedGraph attempt(Supplier<KeyedGraph> work) {
        try {
            return work.get();
        } catch (BadInputException unsuited) {
            return KeyedGraph.saying(String.valueOf(unsuited.getMessage()));
        }
    }
}
