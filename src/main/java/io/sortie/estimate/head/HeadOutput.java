package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;

/** Writes the head's attitude as channels. */
final class HeadOutput {
    /** Beyond these sigmas there is no answer. */
    private static final double WORST_TILT = degrees(10);

    private static final double WORST_YAW = degrees(45);

    /** In hertz. Slower samples can alias vibration into a steady error, which no sigma shows. */
    private static final int SLOWEST_RATE = 15;

    /** The rate is a mean over this many steps, since samples can come in bursts. */
    private static final int STEPS_JUDGED = 50;

    private final SampleSink out;
    private double judgedSince;
    private int steps = -1;
    private boolean warned;

    HeadOutput(SampleSink out) {
        this.out = out;
    }

    /** The aircraft's angles may be NaN. */
    void write(double time, Rotation headToBody, EulerAngles sigmas, EulerAngles aircraft) {
        watchRate(time);
        if (sigmas.pitch() <= WORST_TILT) {
            boolean hasYaw = sigmas.yaw() <= WORST_YAW;
            write(time, headToBody, hasYaw, aircraft);
            out.add(Channels.HEAD_ROLL.sigma(), time, sigmas.roll());
            out.add(Channels.HEAD_PITCH.sigma(), time, sigmas.pitch());
            out.add(Channels.HEAD_YAW.sigma(), time, hasYaw ? sigmas.yaw() : Double.NaN);
        }
    }

    /** The aircraft's angles may be NaN. */
    void write(double time, Rotation headToBody, boolean hasYaw, EulerAngles aircraft) {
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

    void noteStart(boolean first, double yaw, double time) {
        steps = -1;
        String way = yaw == 0 ? "straight ahead" : Decimals.fixed(Math.toDegrees(yaw), 1) + " deg to the right";
        out.note(
                first
                        ? Note.assumed("the pilot looks " + way + " at the start; set start-yaw if not")
                        : Note.skipped(
                                "yaw is lost after a gap in the gyros or accelerometers, until manoeuvres show it",
                                Decimals.fixed(time, 1) + " s"));
    }

    private void watchRate(double time) {
        if (++steps == STEPS_JUDGED && !warned && STEPS_JUDGED / (time - judgedSince) < SLOWEST_RATE) {
            warned = true;
            out.note(Note.warning("the head's gyro runs below " + SLOWEST_RATE
                    + " Hz, where vibration can put head_yaw tens of degrees off with a small sigma; log at 50 Hz"));
        }
        steps %= STEPS_JUDGED;
        judgedSince = steps == 0 ? time : judgedSince;
    }

    void noteNothing() {
        out.note(Note.info("no estimate: the head's and the airframe's sensors never run together;"
                + " check that they share a clock"));
    }
}
