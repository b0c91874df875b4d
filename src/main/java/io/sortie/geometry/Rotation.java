package io.sortie.geometry;

/**
 * A rotation, held as a unit quaternion (Hamilton, scalar first). Name it for its frames: {@code bodyToNed.apply(v)}
 * takes body components to north, east, down, and {@code bodyToNed.times(headToBody)} is {@code headToNed}.
 */
public record Rotation(double w, double x, double y, double z) {
    public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);

    private static final double TINY = 1e-12; // rad

    /** Normalises the quaternion. */
    public Rotation {
        double scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
        w *= scale;
        x *= scale;
        y *= scale;
        z *= scale;
    }

    /** Rz(yaw) Ry(pitch) Rx(roll): from an aircraft's attitude, its {@code bodyToNed}. The angles are in radians. */
    public static Rotation ofEuler(double roll, double pitch, double yaw) {
        double cr = Math.cos(roll / 2);
        double sr = Math.sin(roll / 2);
        double cp = Math.cos(pitch / 2);
        double sp = Math.sin(pitch / 2);
        double cy = Math.cos(yaw / 2);
        double sy = Math.sin(yaw / 2);
        return new Rotation(
                cr * cp * cy + sr * sp * sy,
                sr * cp * cy - cr * sp * sy,
                cr * sp * cy + sr * cp * sy,
                cr * cp * sy - sr * sp * cy);
    }

    /** A right-handed turn about the vector, by its length in radians. */
    public static Rotation ofVector(Vector3 turn) {
        double angle = turn.norm();
        double scale = angle < TINY ? 0.5 : Math.sin(angle / 2) / angle;
        return new Rotation(Math.cos(angle / 2), turn.x() * scale, turn.y() * scale, turn.z() * scale);
    }

    /** The smallest rotation that takes one direction to another. */
    public static Rotation between(Vector3 from, Vector3 to) {
        Vector3 axis = from.unit().cross(to.unit());
        if (axis.norm() < TINY) {
            // Parallel or opposite: any axis at right angles serves.
            axis = from.cross(Math.abs(from.unit().x()) < 0.9 ? Vector3.X : Vector3.Y);
        }
        return ofVector(axis.unit().times(from.angleTo(to)));
    }

    /** The rotation that takes the x and y axes to these perpendicular unit vectors. */
    public static Rotation ofAxes(Vector3 newX, Vector3 newY) {
        Rotation swing = between(Vector3.X, newX);
        Vector3 twisted = swing.inverse().apply(newY);
        return swing.times(ofEuler(Math.atan2(twisted.z(), twisted.y()), 0, 0));
    }

    /** Takes a vector's components from the first frame of this rotation's name to the second. */
    public Vector3 apply(Vector3 v) {
        double tx = 2 * (y * v.z() - z * v.y());
        double ty = 2 * (z * v.x() - x * v.z());
        double tz = 2 * (x * v.y() - y * v.x());
        return new Vector3(
                v.x() + w * tx + y * tz - z * ty, v.y() + w * ty + z * tx - x * tz, v.z() + w * tz + x * ty - y * tx);
    }

    /** The matrix product: {@code first} acts first, then this. */
    public Rotation times(Rotation first) {
        return new Rotation(
                w * first.w - x * first.x - y * first.y - z * first.z,
                w * first.x + x * first.w + y * first.z - z * first.y,
                w * first.y - x * first.z + y * first.w + z * first.x,
                w * first.z + x * first.y - y * first.x + z * first.w);
    }

    /** The way back: {@code nedToBody} from {@code bodyToNed}. */
    public Rotation inverse() {
        return new Rotation(w, -x, -y, -z);
    }

    /** After turning for a time at steady rates in rad/s about its own axes, as a gyro measures them. */
    public Rotation turned(Vector3 bodyRates, double seconds) {
        return times(ofVector(bodyRates.times(seconds)));
    }

    /** That share of the shorter way to another, turning at a steady rate. */
    public Rotation towards(Rotation other, double share) {
        return turned(inverse().times(other).toVector(), share);
    }

    /** The direction cosine matrix, by rows. */
    public double[][] toMatrix() {
        Rotation inverse = inverse();
        double[][] rows = new double[3][3];
        inverse.apply(Vector3.X).copyTo(rows[0], 0);
        inverse.apply(Vector3.Y).copyTo(rows[1], 0);
        inverse.apply(Vector3.Z).copyTo(rows[2], 0);
        return rows;
    }

    /** The angle of the rotation from this one to another, from 0 to π radians. */
    public double angleTo(Rotation other) {
        return inverse().times(other).toVector().norm();
    }

    /** The axis scaled by the angle in radians, which is at most π. */
    public Vector3 toVector() {
        Vector3 axis = new Vector3(x, y, z).times(w < 0 ? -1 : 1);
        double sine = axis.norm();
        return axis.times(sine < TINY ? 2 : 2 * Math.atan2(sine, Math.abs(w)) / sine);
    }

    /** Roll and yaw lie within ±π. Pointing straight up or down they are one angle, which is given as yaw. */
    public EulerAngles toEuler() {
        double sinRoll = 2 * (w * x + y * z);
        double cosRoll = 1 - 2 * (x * x + y * y);
        double cosPitch = Math.sqrt(sinRoll * sinRoll + cosRoll * cosRoll);
        double pitch = Math.atan2(2 * (w * y - x * z), cosPitch);
        if (cosPitch < 1e-9) {
            return new EulerAngles(0, pitch, Angles.signed(2 * Math.atan2(z, w)));
        }
        return new EulerAngles(
                Math.atan2(sinRoll, cosRoll), pitch, Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)));
    }
}
