package io.sortie.estimate.doppler;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Matrices;
import java.util.List;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * An aircraft's height above the ground, in metres, and its roll and pitch, in radians.
 *
 * @param residual the RMS of what the ranges disagree with it by, in metres
 */
record GroundPose(double height, double roll, double pitch, double residual) {
    private static final double STEEPEST_SLOPE = Math.toRadians(60);

    /** The published method: the plane nearest to the beams' ends, taken as level ground. */
    static GroundPose ofPlane(List<BeamValue> ranges) {
        List<Vector3> ends = ranges.stream()
                .map(each -> each.beam().position().plus(each.beam().direction().times(each.value())))
                .toList();
        Vector3 centre = ends.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / ends.size());
        List<Vector3> spread = ends.stream().map(end -> end.minus(centre)).toList();
        Vector3 normal = Vector3.of(SingularOps_DDRM.nullspaceSVD(Matrices.rows(spread), 1).data, 0);
        Vector3 down = normal.times(Math.signum(normal.dot(centre)));
        double squares =
                spread.stream().mapToDouble(end -> Math.pow(end.dot(down), 2)).sum();
        return new GroundPose(
                down.dot(centre),
                Math.atan2(down.y(), down.z()),
                Math.atan2(-down.x(), Math.hypot(down.y(), down.z())),
                Math.sqrt(squares / ends.size()));
    }

    /**
     * This pose, which is over a plane of any slope, given the true roll and pitch. The height is then straight down to
     * that plane; NaN when the plane is too steep to be ground.
     */
    GroundPose withAttitude(double trueRoll, double truePitch) {
        Vector3 normal = bodyToNed(0).inverse().apply(Vector3.Z);
        double cosSlope = Rotation.ofEuler(trueRoll, truePitch, 0).apply(normal).z();
        double below = cosSlope > Math.cos(STEEPEST_SLOPE) ? height / cosSlope : Double.NaN;
        return new GroundPose(below, trueRoll, truePitch, residual);
    }

    EulerAngles attitude(double heading) {
        return new EulerAngles(roll, pitch, heading);
    }

    Rotation bodyToNed(double heading) {
        return Rotation.ofEuler(roll, pitch, heading);
    }
}
