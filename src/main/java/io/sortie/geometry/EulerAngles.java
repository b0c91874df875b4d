package io.sortie.geometry;

/**
 * An attitude as z-y-x angles in radians: R = Rz(yaw) Ry(pitch) Rx(roll). Right wing down, nose up and nose right are
 * positive.
 */
public record EulerAngles(double roll, double pitch, double yaw) {
    /** For an aircraft's attitude, its {@code bodyToNed}. */
    public Rotation toRotation() {
        return Rotation.ofEuler(roll, pitch, yaw);
    }

    /**
     * The rates of roll, pitch and yaw for body rates p, q, r: J(φ, θ) ω. Those of roll and yaw grow without bound as
     * the pitch nears ±90°; {@link Rotation#turned} has no such place. All rates are in rad/s.
     */
    public EulerAngles rates(Vector3 bodyRates) {
        double turning = bodyRates.y() * Math.sin(roll) + bodyRates.z() * Math.cos(roll);
        return new EulerAngles(
                bodyRates.x() + turning * Math.tan(pitch),
                bodyRates.y() * Math.cos(roll) - bodyRates.z() * Math.sin(roll),
                turning / Math.cos(pitch));
    }

    /** The body rates p, q, r for rates of roll, pitch and yaw, all in rad/s. */
    public Vector3 bodyRates(EulerAngles rates) {
        double turning = rates.yaw * Math.cos(pitch);
        return new Vector3(
                rates.roll - rates.yaw * Math.sin(pitch),
                rates.pitch * Math.cos(roll) + turning * Math.sin(roll),
                turning * Math.cos(roll) - rates.pitch * Math.sin(roll));
    }
}
