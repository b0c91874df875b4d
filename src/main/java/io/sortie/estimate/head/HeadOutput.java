package io.sortie.estimate.head;

import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import java.util.function.DoubleFunction;

/** The filter's answer as the head's attitude. */
final class HeadOutput extends Output {
    static final String NEVER_TOGETHER =
            "no estimate: the head's and the airframe's sensors never run together; check that they share a clock";

    private static final EulerAngles UNKNOWN = new EulerAngles(Double.NaN, Double.NaN, Double.NaN);

    private final double startYaw;
    private final DoubleFunction<EulerAngles> aircraft;
    private final boolean hasAirframe;

    private HeadOutput(
            SampleSink out,
            double gyroLag,
            double startYaw,
            DoubleFunction<EulerAngles> aircraft,
            boolean hasAirframe) {
        super(out, gyroLag);
        this.startYaw = startYaw;
        this.aircraft = aircraft;
        this.hasAirframe = hasAirframe;
    }

    /** {@code aircraft} gives its attitude at a time, with NaN for an angle that is not known. */
    static HeadOutput inAirframe(
            SampleSink out, double gyroLag, double startYaw, DoubleFunction<EulerAngles> aircraft) {
        return new HeadOutput(out, gyroLag, startYaw, aircraft, true);
    }

    /** With no airframe IMU. The angles are then from the level, so the aircraft's must not be added to them. */
    static HeadOutput alone(SampleSink out, double gyroLag, double startYaw) {
        return new HeadOutput(out, gyroLag, startYaw, time -> UNKNOWN, false);
    }

    /** The aircraft's angles may be NaN. */
    static void writeAngles(SampleSink out, double time, Rotation headToBody, boolean hasYaw, EulerAngles aircraft) {
        EulerAngles head = headToBody.toEuler();
        out.add(Channels.HEAD_ROLL, time, head.roll());
        out.add(Channels.HEAD_PITCH, time, head.pitch());
        out.add(Channels.HEAD_YAW, time, hasYaw ? head.yaw() : Double.NaN);
        if (!Double.isNaN(aircraft.roll() + aircraft.pitch())) {
            EulerAngles world = Rotation.ofEuler(aircraft.roll(), aircraft.pitch(), 0)
                    .times(headToBody)
                    .toEuler();
            out.add(Head.WORLD_ROLL, time, world.roll());
            out.add(Head.WORLD_PITCH, time, world.pitch());
            out.add(Head.WORLD_HEADING, time, hasYaw ? Angles.compass(aircraft.yaw() + world.yaw()) : Double.NaN);
        }
    }

    @Override
    Start first() {
        if (!hasAirframe) {
            out.note(Note.assumed("there is no airframe IMU, so the airframe is taken as level and still;"
                    + " in a moving vehicle the head's angles are wrong"));
        }
        String way =
                startYaw == 0 ? "straight ahead" : Decimals.fixed(Math.toDegrees(startYaw), 1) + " deg to the right";
        out.note(Note.assumed("the pilot looks " + way + " at the start; set start-yaw if not"));
        return new Start(startYaw, Tuning.START_YAW, true);
    }

    @Override
    Start afterGap(double time) {
        out.note(Note.skipped(
                "yaw is lost after a gap in the gyros or accelerometers, until manoeuvres show it",
                Decimals.fixed(time, 1) + " s"));
        return new Start(0, Tuning.LOST_YAW, true);
    }

    @Override
    void remark(Solution solution) {
        if (solution.looksAside() && isNews("aside")) {
            out.note(Note.warning(
                    "the pilot does not look ahead on average, first by " + Decimals.fixed(solution.time(), 0)
                            + " s; while that lasts only manoeuvres and rests hold head_yaw."
                            + " Check start-yaw and the mount of the head's IMU"));
        }
        if (solution.ranAway() && isNews("away")) {
            out.note(Note.warning("the head seems to leave the cabin, first at " + Decimals.fixed(solution.time(), 0)
                    + " s, so its attitude was found afresh; look for a knock, or for wrong units, axes or clocks"));
        }
    }

    @Override
    void write(double time, Rotation headToBody, EulerAngles sigmas) {
        boolean hasYaw = sigmas.yaw() <= Tuning.WORST_YAW;
        writeAngles(out, time, headToBody, hasYaw, aircraft.apply(time));
        out.add(Channels.HEAD_ROLL.sigma(), time, sigmas.roll());
        out.add(Channels.HEAD_PITCH.sigma(), time, sigmas.pitch());
        out.add(Channels.HEAD_YAW.sigma(), time, hasYaw ? sigmas.yaw() : Double.NaN);
    }

    @Override
    String whyNothing() {
        return hasAirframe ? NEVER_TOGETHER : AhrsOutput.NEVER_TOGETHER;
    }
}
