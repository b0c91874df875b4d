package io.sortie.ui.view.hud;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.awt.geom.Point2D;

/**
 * Where the outside world falls on the display, in its pixels. A direction lies as far from the rest point as it is
 * from the line of sight, at the same number of pixels for every degree. Directions are in the level frame whose x axis
 * is the aircraft's heading.
 */
final class HudGeometry {
    /** In pixels. */
    static final double WIDTH = 960;
    /** In pixels. */
    static final double HEIGHT = 540;

    /** The display is 23° wide. */
    static final double PIXELS_PER_RADIAN = WIDTH / Math.toRadians(23);

    private final Rotation bodyToLevel;
    private final Rotation levelToHead;
    private final EulerAngles head;
    private final double restY;

    /** The rest point is {@code horizon} percent of the height from the top. */
    HudGeometry(double roll, double pitch, Rotation headToBody, double horizon) {
        bodyToLevel = Rotation.ofEuler(roll, pitch, 0);
        Rotation headToLevel = bodyToLevel.times(headToBody);
        levelToHead = headToLevel.inverse();
        head = headToLevel.toEuler();
        restY = HEIGHT * horizon / 100;
    }

    Point2D rest() {
        return new Point2D.Double(WIDTH / 2, restY);
    }

    /** How far the ladder is turned clockwise about the rest point. */
    double ladderTurn() {
        return -head.roll();
    }

    /** How far down the turned ladder an elevation lies from the rest point. */
    double rung(double elevation) {
        return (head.pitch() - elevation) * PIXELS_PER_RADIAN;
    }

    Point2D nose() {
        return place(bodyToLevel.apply(Vector3.X));
    }

    /** Of a direction that far right of the heading and that far above the horizon. */
    Point2D place(double azimuth, double elevation) {
        return place(Rotation.ofEuler(0, elevation, azimuth).apply(Vector3.X));
    }

    private Point2D place(Vector3 level) {
        Vector3 seen = levelToHead.apply(level);
        double distance = PIXELS_PER_RADIAN * Math.atan2(Math.hypot(seen.y(), seen.z()), seen.x());
        double bearing = Math.atan2(seen.z(), seen.y());
        return new Point2D.Double(WIDTH / 2 + distance * Math.cos(bearing), restY + distance * Math.sin(bearing));
    }
}
