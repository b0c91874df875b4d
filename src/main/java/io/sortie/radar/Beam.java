package io.sortie.radar;

import io.sortie.geometry.Vector3;

/**
 * One antenna, in body axes. Angles are in radians.
 *
 * @param depression the angle below the x-y plane
 * @param azimuth the angle from the nose, clockwise seen from above
 * @param aperture the full width of its cone; zero is a ray
 * @param position in metres forward, right and down from the aircraft's reference point
 */
public record Beam(double depression, double azimuth, double aperture, Vector3 position) {
    /** The unit vector along the cone's axis, in body axes. */
    public Vector3 direction() {
        double level = Math.cos(depression);
        return new Vector3(level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(depression));
    }
}
