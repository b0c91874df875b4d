package io.sortie.geometry;

/** An attitude as z-y-x angles: R = Rz(yaw) Ry(pitch) Rx(roll). */
public record EulerAngles(double roll, double pitch, double yaw) {}
