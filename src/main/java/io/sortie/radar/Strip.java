package io.sortie.radar;

import io.sortie.geometry.Vector3;
import java.util.List;

/**
 * A straight piece of visible ground inside a thin wedge of azimuth. Distances are level and depths are down, both
 * from the antenna.
 *
 * @param north with {@code east}, the wedge's level unit vector
 * @param width the wedge's angle
 */
record Strip(double north, double east, double width, double near, double nearDepth, double far, double farDepth) {
    double area() {
        return width * (far * far - near * near) / 2;
    }

    /** The point that far along, from 0 to 1. */
    Vector3 at(double fraction) {
        double distance = near + fraction * (far - near);
        return new Vector3(north * distance, east * distance, nearDepth + fraction * (farDepth - nearDepth));
    }

    static double areaOf(List<Strip> strips) {
        return strips.stream().mapToDouble(Strip::area).sum();
    }

    /** The point with that share of the strips' area before it. */
    static Vector3 atShare(List<Strip> strips, double share) {
        double left = share * areaOf(strips);
        for (Strip strip : strips) {
            if (left < strip.area()) {
                return strip.atShare(left / strip.area());
            }
            left -= strip.area();
        }
        return strips.get(strips.size() - 1).at(1);
    }

    private Vector3 atShare(double share) {
        double distance = Math.sqrt(near * near + share * (far * far - near * near));
        return at(far > near ? (distance - near) / (far - near) : 0);
    }
}
