package io.sortie.ui.view.instrument;

import io.sortie.data.Channels;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Point2D;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** Head and airframe in 3D. Dragging walks the camera round them. */
public final class PoseView extends Instrument {
    private static final Point2D USUAL_CAMERA = new Point2D(Math.toRadians(24), Math.toRadians(-24));

    /** How much further round the head is seen from at first. */
    private static final double VISOR_IN_SIGHT = Math.toRadians(100);

    private static final double RADIANS_PER_PIXEL = 0.01;

    private final SourceSelector aircraft = offer(SourceSelector.of("Airframe", Channels.PITCH));
    private final SourceSelector head = offer(SourceSelector.of("Head", Channels.HEAD_PITCH));

    /** Its azimuth and elevation, in radians. */
    private Point2D camera = USUAL_CAMERA;

    private double headAside = VISOR_IN_SIGHT;
    private Point2D grabbed = Point2D.ZERO;

    public PoseView() {
        super("pose", "Head and airframe");
    }

    @Override
    public boolean appliesTo(ViewState now) {
        return super.appliesTo(now) || !head.candidates(now).isEmpty();
    }

    @Override
    protected List<MenuItem> options() {
        return List.of(
                new SeparatorMenuItem(),
                viewpoint("Usual viewpoints", USUAL_CAMERA),
                viewpoint("From behind", new Point2D(0, Math.toRadians(-10))),
                viewpoint("From the right", new Point2D(-Math.PI / 2, Math.toRadians(-10))));
    }

    private MenuItem viewpoint(String name, Point2D angles) {
        return option(name, camera.equals(angles), () -> {
            camera = angles;
            headAside = angles.equals(USUAL_CAMERA) ? VISOR_IN_SIGHT : 0;
        });
    }

    @Override
    protected Consumer<Canvas> drawing(ViewState now, Picture picture) {
        picture.setOnMousePressed(event -> grabbed = new Point2D(event.getX(), event.getY()));
        picture.setOnMouseDragged(event -> orbit(new Point2D(event.getX(), event.getY())));
        CursorValues airframe = aircraft.values(now);
        CursorValues pilot = head.values(now);
        PoseDrawing outside = new PoseDrawing(camera.getX(), camera.getY());
        PoseDrawing inside = new PoseDrawing(camera.getX() + headAside, camera.getY());
        return canvas -> {
            double width = airframe.isNone() || pilot.isNone() ? canvas.width : canvas.width / 2;
            canvas.size(Math.rint(Canvas.clamp(Math.min(canvas.height, canvas.width) / 30, 10, 14)));
            if (!airframe.isNone() || pilot.isNone()) {
                outside.airframe(canvas.part(0, 0, width, canvas.height), airframe);
            }
            if (!pilot.isNone()) {
                inside.head(canvas.part(canvas.width - width, 0, width, canvas.height), pilot);
            }
        };
    }

    private void orbit(Point2D pointer) {
        Point2D turn = pointer.subtract(grabbed).multiply(RADIANS_PER_PIXEL);
        grabbed = pointer;
        camera = new Point2D(camera.getX() + turn.getX(), Canvas.clamp(camera.getY() - turn.getY(), -Math.PI / 2, 0));
        refresh();
    }
}
