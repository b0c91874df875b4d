package io.sortie.ui.view.instrument;

import io.sortie.chart.Theme;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.instrument.Meshes.Face;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The airframe over a level compass ring, or the head over the airframe's floor. Faces are shaded flat and painted
 * from the back, which needs no GPU.
 */
final class PoseDrawing {
    private static final Vector3 LIGHT = new Vector3(0.6, 0.3, 0.75).unit();

    /** In the models' radii. */
    private static final double CAMERA_DISTANCE = 6;

    private final Rotation toCamera;

    /** The camera looks that far right of the aircraft's heading, and that far up. */
    PoseDrawing(double azimuth, double elevation) {
        toCamera = Rotation.ofEuler(0, elevation, azimuth).inverse();
    }

    void airframe(Canvas canvas, CursorValues aircraft) {
        double roll = aircraft.value(Channels.ROLL);
        double pitch = aircraft.value(Channels.PITCH);
        Channel north = aircraft.firstOf(Channels.HEADING, Channels.HEADING_MAGNETIC);
        double heading = aircraft.value(north);
        ring(canvas);
        for (int i = 0; i < 4 && !Double.isNaN(heading); i++) {
            Vector3 at = project(canvas, onRing(i * Math.PI / 2 - heading, 1.16));
            canvas.colour(canvas.theme.muted()).text("NESW".substring(i, i + 1), at.x(), at.y(), Canvas.CENTRE);
        }
        if (Double.isNaN(roll + pitch)) {
            canvas.flag(
                    Double.isNaN(roll) ? "NO ATTITUDE" : "NO PITCH",
                    canvas.width / 2,
                    canvas.height / 2,
                    Canvas.CENTRE);
        } else {
            paint(canvas, Meshes.AIRFRAME, Rotation.ofEuler(roll, pitch, 0));
        }
        String magnetic = north.equals(Channels.HEADING) ? "" : "M";
        captions(canvas, "airframe: " + aircraft.label(), roll, pitch, Canvas.angle(heading, 0) + magnetic);
    }

    void head(Canvas canvas, CursorValues head) {
        HeadAngles look = HeadAngles.of(head);
        ring(canvas);
        ray(canvas.colour(canvas.theme.muted()).dashed(1, 3), Vector3.X, 0, 1.05);
        Vector3 nose = project(canvas, onRing(0, 1.05));
        double below = nose.y() > canvas.height / 2 ? 1 : -1;
        canvas.text("nose", nose.x(), nose.y() + below * 1.1 * canvas.em(), Canvas.CENTRE);
        if (look.isKnown()) {
            Vector3 sight = look.headToBody().apply(Vector3.X);
            boolean away = toCamera.apply(sight).x() > 0;
            if (!away) {
                paint(canvas, Meshes.HEAD, look.headToBody());
            }
            ray(canvas.colour(canvas.theme.colour(0)).weight(0.18 * canvas.em()), sight, 0.48, 1.2);
            if (away) {
                paint(canvas, Meshes.HEAD, look.headToBody());
            }
        } else {
            canvas.flag("NO HEAD", canvas.width / 2, canvas.height / 2, Canvas.CENTRE);
        }
        captions(canvas, "head: " + head.label(), look.roll(), look.pitch(), Canvas.angle(look.yaw(), 0));
    }

    private static void captions(Canvas canvas, String name, double roll, double pitch, String yaw) {
        canvas.colour(canvas.theme.text())
                .text(canvas.cut(name, canvas.width - canvas.em()), canvas.width / 2, canvas.em(), Canvas.CENTRE);
        String angles = "φ " + Canvas.angle(roll, 0) + "  θ " + Canvas.angle(pitch, 0) + "  ψ " + yaw;
        canvas.colour(canvas.theme.muted()).text(angles, canvas.width / 2, canvas.height - canvas.em(), Canvas.CENTRE);
    }

    private void ring(Canvas canvas) {
        Shape ring = outline(
                canvas,
                IntStream.range(0, 48)
                        .mapToObj(i -> onRing(i * Math.PI / 24, 1))
                        .toList());
        canvas.colour(canvas.theme.tint(canvas.theme.muted(), 0.1)).g.fill(ring);
        canvas.colour(canvas.theme.tint(canvas.theme.muted(), 0.5)).weight(1).g.draw(ring);
    }

    private static Vector3 onRing(double bearing, double radius) {
        return new Vector3(radius * Math.cos(bearing), radius * Math.sin(bearing), 0);
    }

    private void ray(Canvas canvas, Vector3 direction, double from, double to) {
        Vector3 start = project(canvas, direction.times(from));
        Vector3 end = project(canvas, direction.times(to));
        canvas.line(start.x(), start.y(), end.x(), end.y());
    }

    private void paint(Canvas canvas, List<Face> model, Rotation attitude) {
        Color skin = new Color(canvas.theme == Theme.DARK ? 0xdfe5ec : 0xa4b1c0);
        canvas.weight(0.6);
        model.stream()
                .map(face -> face.turned(attitude))
                .map(face -> Map.entry(-toCamera.apply(face.middle()).x(), face))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .forEachOrdered(face -> {
                    double lit = Math.abs(toCamera.apply(face.normal()).dot(LIGHT));
                    Shape shape = outline(canvas, face.corners());
                    canvas.colour(
                            Theme.mix(Color.BLACK, face.glass() ? canvas.theme.colour(0) : skin, 0.5 + 0.5 * lit));
                    canvas.g.fill(shape);
                    // The outline closes the seams, and keeps a wing in sight edge on.
                    canvas.g.draw(shape);
                });
    }

    private Shape outline(Canvas canvas, List<Vector3> corners) {
        Path2D path = Canvas.path(corners.stream()
                .map(corner -> project(canvas, corner))
                .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y()))
                .toArray());
        path.closePath();
        return path;
    }

    /** The x and y of a point in the picture. */
    private Vector3 project(Canvas canvas, Vector3 point) {
        Vector3 seen = toCamera.apply(point);
        double radius = Math.min(canvas.width / 2.6, (canvas.height - 2.5 * canvas.em()) / 1.8);
        double scale = radius * CAMERA_DISTANCE / (CAMERA_DISTANCE + seen.x());
        return new Vector3(canvas.width / 2 + scale * seen.y(), canvas.height / 2 + scale * seen.z(), 0);
    }
}
