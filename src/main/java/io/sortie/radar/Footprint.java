package io.sortie.radar;

import io.sortie.geometry.Vector3;

/**
 * What a beam reports: means over the ground that it sees, by map area.
 *
 * @param range from the antenna, in metres
 * @param direction the mean of the unit vectors to that ground, in north, east and down. It is shorter than one, and
 *     its product with the antenna's velocity is the mean Doppler.
 * @param whole false when part of the cone finds no ground within reach
 */
public record Footprint(double range, Vector3 direction, boolean whole) {}
