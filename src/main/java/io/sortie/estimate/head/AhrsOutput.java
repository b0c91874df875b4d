package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;

/** The filter's answer as one IMU's attitude. */
final class AhrsOutput extends Output {
    static final String NEVER_TOGETHER = "no estimate: the gyro and the accelerometer never run together,"
            + " with a sample of each at least once a second";

    /** The sigma of an angle that could be anything. */
    private static final double UNKNOWN_YAW = Math.PI / Math.sqrt(3);

    private final Channel roll;
    private final Channel pitch;
    private double heading;

    AhrsOutput(SampleSink out, double gyroLag, Channel roll, Channel pitch) {
        super(out, gyroLag);
        this.roll = roll;
        this.pitch = pitch;
    }

    @Override
    Start first() {
        out.note(Note.assumed("the sensor stays near one place: a sustained turn or change of speed deceives ahrs,"
                + " which then reads level in a bank; in a vehicle use ins"));
        out.note(Note.info("heading_relative is zero at the start, not at north"));
        return new Start(0, 0, false);
    }

    @Override
    Start afterGap(double time) {
        out.note(Note.skipped(
                "heading_relative misses any turn made during a gap in the gyro or accelerometer",
                Decimals.fixed(time, 1) + " s"));
        return new Start(heading, UNKNOWN_YAW, false);
    }

    @Override
    void remark(Solution solution) {
        if (!Double.isNaN(solution.restBias()) && isNews("bias")) {
            out.note(
                    Note.assumed(
                            "the sensor is at rest at " + Decimals.fixed(solution.time(), 1) + " s, so its steady "
                                    + Decimals.fixed(Math.toDegrees(solution.restBias()), 2)
                                    + " deg/s about the vertical is bias; if it was turning, heading_relative drifts at that rate"));
        }
        if (solution.ranAway() && isNews("away")) {
            out.note(Note.warning(
                    "the sensor does not stay near one place, first at " + Decimals.fixed(solution.time(), 0)
                            + " s; roll and pitch can be wrong by far more than their sigmas"));
        }
    }

    @Override
    void write(double time, Rotation attitude, EulerAngles sigmas) {
        EulerAngles angles = attitude.toEuler();
        heading = angles.yaw();
        out.add(roll, time, angles.roll());
        out.add(pitch, time, angles.pitch());
        out.add(ZUp.HEADING_RELATIVE, time, Angles.compass(heading));
        out.add(roll.sigma(), time, sigmas.roll());
        out.add(pitch.sigma(), time, sigmas.pitch());
        out.add(ZUp.HEADING_RELATIVE.sigma(), time, sigmas.yaw());
    }

    @Override
    String whyNothing() {
        return NEVER_TOGETHER;
    }
}
