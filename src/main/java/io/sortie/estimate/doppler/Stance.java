package io.sortie.estimate.doppler;

import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;

/**
 * How an aircraft stands to the ground.
 *
 * @param residual the RMS of what the ranges disagree with it by
 */
record Stance(double height, double roll, double pitch, double residual) {
    /** The published method: the plane nearest to the beams' ends, taken as level ground. */
    static Stance ofPlane(List<Sighting> ranges) {
        List<Vector3> ends = ranges.stream()
                .map(each -> each.beam().position().plus(each.beam().direction().times(each.value())))
                .toList();
        Vector3 centre = ends.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / ends.size());
        Vector3 normal = Matrix.rows(ends.stream().map(end -> end.minus(centre)).toList())
                .nullVector()
                .toVector();
        Vector3 down = normal.times(Math.signum(normal.dot(centre)));
        double squares = ends.stream()
                .mapToDouble(end -> Math.pow(end.minus(centre).dot(down), 2))
                .sum();
        return new Stance(
                down.dot(centre),
                Math.atan2(down.y(), down.z()),
                Math.atan2(-down.x(), Math.hypot(down.y(), down.z())),
                Math.sqrt(squares / ends.size()));
    }

    EulerAngles attitude(double heading) {
        return new EulerAngles(roll, pitch, heading);
    }

    Rotation bodyToNed(double heading) {
        return Rotation.ofEuler(roll, pitch, heading);
    }
}
