package io.sortie.geometry;

/**
 * A rigid transform: how an inner frame is turned and where its origin lies in an outer one. Name it for its frames:
 * {@code headToCockpit.apply(p)} takes a point from head to cockpit coordinates.
 *
 * @param rotation from the inner frame's axes to the outer's
 * @param position of the inner origin, in metres along the outer axes
 */
public record Pose(Rotation rotation, Vector3 position) {
    public static final Pose IDENTITY = new Pose(Rotation.IDENTITY, Vector3.ZERO);

    /** Below this angle the closed forms lose their digits, and the first terms of their series are exact. */
    private static final double SMALL_ANGLE = 1e-4; // rad

    /** A point of the inner frame, in the outer. For a direction use the {@link #rotation} alone. */
    public Vector3 apply(Vector3 point) {
        return rotation.apply(point).plus(position);
    }

    /** The matrix product: {@code first} acts first, then this. */
    public Pose times(Pose first) {
        return new Pose(rotation.times(first.rotation), apply(first.position));
    }

    /** The outer frame as the inner one sees it. */
    public Pose inverse() {
        return new Pose(rotation.inverse(), rotation.inverse().apply(position).times(-1));
    }

    /** Where a point of the outer frame lies in the view along the inner frame's x axis. */
    public Sightline sight(Vector3 outerPoint) {
        return Sightline.to(inverse().apply(outerPoint));
    }

    /** The velocity, in m/s along the outer axes, of a point fixed in the inner frame while that moves with a twist. */
    public Vector3 velocityOf(Vector3 point, Twist twist) {
        return rotation.apply(twist.velocityOf(point));
    }

    /** The pose after a steady twist has acted for a time: A exp(S t). */
    public Pose moved(Twist twist, double seconds) {
        Vector3 turn = twist.angular().times(seconds);
        double angle = turn.norm();
        boolean small = angle < SMALL_ANGLE;
        double halfSinc = small ? 1 : Math.sin(angle / 2) / (angle / 2);
        double second = small ? 1.0 / 6 : (angle - Math.sin(angle)) / (angle * angle * angle);
        Vector3 travel = bent(twist.linear().times(seconds), turn, halfSinc * halfSinc / 2, second);
        return times(new Pose(Rotation.ofVector(turn), travel));
    }

    /** The steady twist that leads to a later pose in a time, by the shorter way round. */
    public Twist twistTo(Pose later, double seconds) {
        Pose change = inverse().times(later);
        Vector3 turn = change.rotation.toVector();
        double angle = turn.norm();
        double second = angle < SMALL_ANGLE ? 1.0 / 12 : (1 - angle / 2 / Math.tan(angle / 2)) / (angle * angle);
        return new Twist(
                turn.times(1 / seconds),
                bent(change.position, turn, -0.5, second).times(1 / seconds));
    }

    /** The 4 x 4 homogeneous matrix, by rows. */
    public double[][] toMatrix() {
        double[][] r = rotation.toMatrix();
        return new double[][] {
            {r[0][0], r[0][1], r[0][2], position.x()},
            {r[1][0], r[1][1], r[1][2], position.y()},
            {r[2][0], r[2][1], r[2][2], position.z()},
            {0, 0, 0, 1}
        };
    }

    /** (I + first [turn]× + second [turn]×²) v. */
    private static Vector3 bent(Vector3 v, Vector3 turn, double first, double second) {
        Vector3 across = turn.cross(v);
        return v.plus(across.times(first)).plus(turn.cross(across).times(second));
    }
}
