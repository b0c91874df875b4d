package io.sortie.geometry;

import java.util.List;

/** A vector in three right-handed dimensions. Its unit and frame are those of whatever gives it. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);
    public static final Vector3 X = new Vector3(1, 0, 0);
    public static final Vector3 Y = new Vector3(0, 1, 0);
    public static final Vector3 Z = new Vector3(0, 0, 1);
    public static final List<Vector3> AXES = List.of(X, Y, Z);

    /** Three values of an array, from an index on. */
    public static Vector3 of(double[] values, int first) {
        return new Vector3(values[first], values[first + 1], values[first + 2]);
    }

    /** Writes x, y and z into an array, from an index on. */
    public void copyTo(double[] values, int first) {
        values[first] = x;
        values[first + 1] = y;
        values[first + 2] = z;
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    /** Each component times its own factor. */
    public Vector3 scaled(Vector3 factors) {
        return new Vector3(x * factors.x, y * factors.y, z * factors.z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** The same direction with length one; NaN for the zero vector. */
    public Vector3 unit() {
        return times(1 / norm());
    }

    /** From 0 to π radians. */
    public double angleTo(Vector3 other) {
        return Math.atan2(cross(other).norm(), dot(other));
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }
}
