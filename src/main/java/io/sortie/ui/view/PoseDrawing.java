package io.sortie.ui.view;

import io.sortie.chart.Theme;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.Solids.Face;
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

    void airframe(Pen pen, Feed aircraft) {
        double roll = aircraft.value(Channels.ROLL);
        double pitch = aircraft.value(Channels.PITCH);
        Channel north = aircraft.firstOf(Channels.HEADING, Channels.HEADING_MAGNETIC);
        double heading = aircraft.value(north);
        ring(pen);
        for (int i = 0; i < 4 && !Double.isNaN(heading); i++) {
            Vector3 at = project(pen, onRing(i * Math.PI / 2 - heading, 1.16));
            pen.colour(pen.theme.muted()).text("NESW".substring(i, i + 1), at.x(), at.y(), Pen.CENTRE);
        }
        if (Double.isNaN(roll + pitch)) {
            pen.flag(Double.isNaN(roll) ? "NO ATTITUDE" : "NO PITCH", pen.width / 2, pen.height / 2, Pen.CENTRE);
        } else {
            paint(pen, Solids.AIRFRAME, Rotation.ofEuler(roll, pitch, 0));
        }
        String magnetic = north.equals(Channels.HEADING) ? "" : "M";
        captions(pen, "airframe: " + aircraft.label(), roll, pitch, Pen.angle(heading, 0) + magnetic);
    }

    void head(Pen pen, Feed head) {
        HeadAngles look = HeadAngles.of(head);
        ring(pen);
        ray(pen.colour(pen.theme.muted()).dashed(1, 3), Vector3.X, 0, 1.05);
        Vector3 nose = project(pen, onRing(0, 1.05));
        double below = nose.y() > pen.height / 2 ? 1 : -1;
        pen.text("nose", nose.x(), nose.y() + below * 1.1 * pen.em(), Pen.CENTRE);
        if (look.isKnown()) {
            Vector3 sight = look.headToBody().apply(Vector3.X);
            boolean away = toCamera.apply(sight).x() > 0;
            if (!away) {
                paint(pen, Solids.HEAD, look.headToBody());
            }
            ray(pen.colour(pen.theme.colour(0)).weight(0.18 * pen.em()), sight, 0.48, 1.2);
            if (away) {
                paint(pen, Solids.HEAD, look.headToBody());
            }
        } else {
            pen.flag("NO HEAD", pen.width / 2, pen.height / 2, Pen.CENTRE);
        }
        captions(pen, "head: " + head.label(), look.roll(), look.pitch(), Pen.angle(look.yaw(), 0));
    }

    private static void captions(Pen pen, String name, double roll, double pitch, String yaw) {
        pen.colour(pen.theme.text()).text(pen.cut(name, pen.width - pen.em()), pen.width / 2, pen.em(), Pen.CENTRE);
        String angles = "φ " + Pen.angle(roll, 0) + "  θ " + Pen.angle(pitch, 0) + "  ψ " + yaw;
        pen.colour(pen.theme.muted()).text(angles, pen.width / 2, pen.height - pen.em(), Pen.CENTRE);
    }

    private void ring(Pen pen) {
        Shape ring = outline(
                pen,
                IntStream.range(0, 48)
                        .mapToObj(i -> onRing(i * Math.PI / 24, 1))
                        .toList());
        pen.colour(Pen.mix(pen.theme.background(), pen.theme.muted(), 0.1)).g.fill(ring);
        pen.colour(Pen.mix(pen.theme.background(), pen.theme.muted(), 0.5))
                .weight(1)
                .g
                .draw(ring);
    }

    private static Vector3 onRing(double bearing, double radius) {
        return new Vector3(radius * Math.cos(bearing), radius * Math.sin(bearing), 0);
    }

    private void ray(Pen pen, Vector3 direction, double from, double to) {
        Vector3 start = project(pen, direction.times(from));
        Vector3 end = project(pen, direction.times(to));
        pen.line(start.x(), start.y(), end.x(), end.y());
    }

    private void paint(Pen pen, List<Face> model, Rotation attitude) {
        Color skin = new Color(pen.theme == Theme.DARK ? 0xdfe5ec : 0xa4b1c0);
        pen.weight(0.6);
        model.stream()
                .map(face -> face.turned(attitude))
                .map(face -> Map.entry(-toCamera.apply(face.middle()).x(), face))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .forEachOrdered(face -> {
                    double lit = Math.abs(toCamera.apply(face.normal()).dot(LIGHT));
                    Shape shape = outline(pen, face.corners());
                    pen.colour(Pen.mix(Color.BLACK, face.glass() ? pen.theme.colour(0) : skin, 0.5 + 0.5 * lit));
                    pen.g.fill(shape);
                    // The outline closes the seams, and keeps a wing in sight edge on.
                    pen.g.draw(shape);
                });
    }

    private Shape outline(Pen pen, List<Vector3> corners) {
        Path2D path = Pen.path(corners.stream()
                .map(corner -> project(pen, corner))
                .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y()))
                .toArray());
        path.closePath();
        return path;
    }

    /** The x and y of a point in the picture. */
    private Vector3 project(Pen pen, Vector3 point) {
        Vector3 seen = toCamera.apply(point);
        double radius = Math.min(pen.width / 2.6, (pen.height - 2.5 * pen.em()) / 1.8);
        double scale = radius * CAMERA_DISTANCE / (CAMERA_DISTANCE + seen.x());
        return new Vector3(pen.width / 2 + scale * seen.y(), pen.height / 2 + scale * seen.z(), 0);
    }
}
