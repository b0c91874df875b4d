package io.sortie.estimate.head;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.HashSet;
import java.util.Set;

/** What makes a run of the filter {@code head} or {@code ahrs}: how it starts, its channels and its notes. */
abstract class Output {
    static final Parameter GYRO_LAG = Parameter.number(
                    "gyro-lag", Tuning.GYRO_LAG, Units.SECOND, "how far the gyros' readings trail their time stamps")
            .between(0, 0.05);

    /** The rate is a mean over this many steps, since samples can come in bursts. */
    private static final int STEPS_JUDGED = 50;

    final SampleSink out;
    private final double gyroLag;
    private final Set<String> said = new HashSet<>();
    private double judgedSince;
    private int steps;
    private boolean started;

    /** The gyros lag by this many seconds. */
    Output(SampleSink out, double gyroLag) {
        this.out = out;
        this.gyroLag = gyroLag;
    }

    abstract Start first();

    abstract Start afterGap(double time);

    /** Notes what an epoch has found. */
    abstract void remark(Solution solution);

    abstract void write(double time, Rotation attitude, EulerAngles sigmas);

    /** Why the filter never started. */
    abstract String whyNothing();

    /** A stretch of samples begins. */
    final Start begin(double time) {
        steps = -1;
        Start start = started ? afterGap(time) : first();
        started = true;
        return start;
    }

    /** One sample. The rate is the head's in the airframe, along the airframe's axes. */
    final void sample(double time, Rotation lagging, Vector3 rate, Solution solution) {
        watchRate(time);
        Rotation attitude = Rotation.ofVector(rate.times(gyroLag)).times(lagging);
        EulerAngles sigmas = solution.sigmas(
                attitude, attitude.toEuler().rates(attitude.inverse().apply(rate)));
        if (sigmas.pitch() <= Tuning.WORST_TILT) {
            write(time, attitude, sigmas);
        }
    }

    final void finish() {
        if (!started) {
            out.note(Note.info(whyNothing()));
        }
    }

    /** True the first time that it is asked of a topic. */
    final boolean isNews(String topic) {
        return said.add(topic);
    }

    private void watchRate(double time) {
        if (++steps == STEPS_JUDGED && STEPS_JUDGED / (time - judgedSince) < Tuning.SLOWEST_RATE && isNews("rate")) {
            out.note(Note.warning("the gyro runs below " + Tuning.SLOWEST_RATE
                    + " Hz, where vibration can put the yaw tens of degrees off with a small sigma; log at 50 Hz"));
        }
        steps %= STEPS_JUDGED;
        judgedSince = steps == 0 ? time : judgedSince;
    }
}
