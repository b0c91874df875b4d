package io.sortie.sim.sensor;

import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;

/** A pilot's head: it looks ahead at first, then glances about and back, each move with least jerk. */
public final class HeadMotion {
    private final Scan scan;
    private final Noise noise;
    private Vector3 from = Vector3.ZERO;
    private Vector3 to = Vector3.ZERO;
    private double start;
    private double length = 1;
    private double nextMove;

    /**
     * The {@code [head]} table.
     *
     * @param reach the widest roll, pitch and yaw
     * @param still seconds before the first glance
     * @param dwell the mean time between moves
     */
    public record Scan(Vector3 reach, double still, double dwell) {
        public static final Scan NONE = new Scan(Vector3.ZERO, Double.POSITIVE_INFINITY, 1);

        public static Scan read(ScenarioTable table) {
            return new Scan(
                    new Vector3(
                            table.number("roll", Units.DEGREE, 8, 0, 45),
                            table.number("pitch", Units.DEGREE, 20, 0, 60),
                            table.number("yaw", Units.DEGREE, 60, 0, 120)),
                    table.number("still", Units.SECOND, 10, 0, 86_400),
                    table.number("dwell", Units.SECOND, 3, 0, 3600));
        }
    }

    /** The head in the airframe. Its rate is relative to the airframe, in the head's axes. */
    record Attitude(Rotation headToBody, Vector3 rate) {}

    HeadMotion(Scan scan, Noise noise) {
        this.scan = scan;
        this.noise = noise;
        nextMove = scan.still();
    }

    /** Times must not go back. */
    Attitude at(double time) {
        while (time >= nextMove) {
            glance();
        }
        double u = Math.min(1, (time - start) / length);
        Vector3 angles = from.plus(to.minus(from).times(u * u * u * (10 - 15 * u + 6 * u * u)));
        Vector3 rates = to.minus(from).times(30 * u * u * (1 - u) * (1 - u) / length);
        EulerAngles attitude = new EulerAngles(angles.x(), angles.y(), angles.z());
        return new Attitude(
                attitude.toRotation(), attitude.bodyRates(new EulerAngles(rates.x(), rates.y(), rates.z())));
    }

    private void glance() {
        Vector3 reach = scan.reach();
        boolean back = to.norm() > 0 && noise.within(1) > -0.3;
        from = to;
        to = back
                ? Vector3.ZERO
                : new Vector3(noise.within(reach.x()), noise.within(reach.y()), noise.within(reach.z()));
        start = nextMove;
        length = 0.6 + to.minus(from).norm();
        nextMove = start + length + scan.dwell() * (1 + noise.within(0.7));
    }
}
