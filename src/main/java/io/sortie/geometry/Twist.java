package io.sortie.geometry;

/**
 * How a {@link Pose} A changes, A⁻¹ dA/dt: its rate of turn and its origin's velocity, both in its own axes.
 *
 * @param angular in rad/s
 * @param linear in m/s
 */
public record Twist(Vector3 angular, Vector3 linear) {
    /** The velocity of a point fixed in the moving frame, in that frame's axes. */
    public Vector3 velocityOf(Vector3 point) {
        return linear.plus(angular.cross(point));
    }

    /** The 4 x 4 matrix, by rows. */
    public double[][] toMatrix() {
        return new double[][] {
            {0, -angular.z(), angular.y(), linear.x()},
            {angular.z(), 0, -angular.x(), linear.y()},
            {-angular.y(), angular.x(), 0, linear.z()},
            {0, 0, 0, 0}
        };
    }
}
