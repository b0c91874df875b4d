package io.sortie.sim.sensor;

import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;

/** A pilot's head: it looks ahead at first, then glances about and back, each move with least jerk. */
public final class HeadMotion {
    /** A worn device's velocity and acceleration are differences of its place over this time. */
    private static final double DIFFERENCE_SECONDS = 1e-3;

    private final Scan scan;
    private final Noise noise;
    private final Sway sway;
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
     * @param seat from the centre of gravity to the neck's pivot, in metres along the airframe's axes
     * @param neck from that pivot to what the head wears, in metres along the head's axes
     * @param sway the pivot's RMS wander on each axis, in metres
     */
    public record Scan(Vector3 reach, double still, double dwell, Vector3 seat, Vector3 neck, double sway) {
        public static final Scan NONE =
                new Scan(Vector3.ZERO, Double.POSITIVE_INFINITY, 1, Vector3.ZERO, Vector3.ZERO, 0);

        public static Scan read(ScenarioTable table) {
            return new Scan(
                    new Vector3(
                            table.number("roll", Units.DEGREE, 8, 0, 45),
                            table.number("pitch", Units.DEGREE, 20, 0, 60),
                            table.number("yaw", Units.DEGREE, 60, 0, 120)),
                    table.number("still", Units.SECOND, 10, 0, 86_400),
                    table.number("dwell", Units.SECOND, 3, 0, 3600),
                    table.vector("seat", Units.METRE, 50),
                    table.vector("neck", Units.METRE, 1),
                    table.number("sway", Units.METRE, 0, 0, 0.5));
        }
    }

    /** The head in the airframe. Its rate is relative to the airframe, in the head's axes. */
    record Attitude(Rotation headToBody, Vector3 rate) {}

    HeadMotion(Scan scan, Noise noise) {
        this.scan = scan;
        this.noise = noise;
        sway = new Sway(scan.sway(), noise.of("sway"));
        nextMove = scan.still();
    }

    /** Times must not go back. */
    Attitude at(double time) {
        while (time >= nextMove) {
            glance();
        }
        double u = progress(time);
        Vector3 rates = to.minus(from).times(30 * u * u * (1 - u) * (1 - u) / length);
        EulerAngles attitude = angles(time);
        return new Attitude(
                attitude.toRotation(), attitude.bodyRates(new EulerAngles(rates.x(), rates.y(), rates.z())));
    }

    /** Of what the head wears, at the time last given to {@link #at}. */
    CabinPoint wornAt(double time) {
        Vector3 place = place(time);
        Vector3 behind = place.minus(place(time - DIFFERENCE_SECONDS)).times(1 / DIFFERENCE_SECONDS);
        Vector3 ahead = place(time + DIFFERENCE_SECONDS).minus(place).times(1 / DIFFERENCE_SECONDS);
        return new CabinPoint(
                place, ahead.plus(behind).times(0.5), ahead.minus(behind).times(1 / DIFFERENCE_SECONDS));
    }

    private Vector3 place(double time) {
        return scan.seat().plus(sway.at(time)).plus(angles(time).toRotation().apply(scan.neck()));
    }

    private EulerAngles angles(double time) {
        double u = progress(time);
        Vector3 angles = from.plus(to.minus(from).times(u * u * u * (10 - 15 * u + 6 * u * u)));
        return new EulerAngles(angles.x(), angles.y(), angles.z());
    }

    /** Through the present move, from 0 to 1. */
    private double progress(double time) {
        return Math.max(0, Math.min(1, (time - start) / length));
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
