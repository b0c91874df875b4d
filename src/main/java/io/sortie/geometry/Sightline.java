package io.sortie.geometry;

/**
 * Where a point lies for a viewer whose axes are x ahead, y right and z down.
 *
 * @param azimuth to the right of straight ahead, within ±π radians
 * @param elevation above the viewer's own level, within ±π/2 radians
 * @param distance in metres
 */
public record Sightline(double azimuth, double elevation, double distance) {
    /** To a point in the viewer's axes. */
    public static Sightline to(Vector3 point) {
        return new Sightline(
                Math.atan2(point.y(), point.x()),
                Math.atan2(-point.z(), Math.hypot(point.x(), point.y())),
                point.norm());
    }
}
