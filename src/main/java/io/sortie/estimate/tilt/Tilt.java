package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import java.util.List;

/** Roll and pitch from the direction of the smoothed specific force. It reads level in a coordinated turn. */
public final class Tilt extends Estimator {
    /** 1 inside the published limits of attitude, altitude, roll rate and climb; else 0. */
    public static final Channel HEALTHY = Channel.of("healthy", Units.NONE);

    public static final EstimatorType TYPE = new EstimatorType(
            "tilt",
            "Roll and pitch from the accelerometer alone",
            Inputs.NONE.needing(ACCEL).using(Health.SOURCES),
            List.of(ROLL, PITCH, HEALTHY),
            List.of(AttitudeRun.WEIGHT, Zeroing.ZERO),
            Tilt::new);

    private Tilt(Settings settings) {
        super(TYPE, settings);
        Zeroing.span(settings);
    }

    public static Tilt withDefaults() {
        return new Tilt(TYPE.defaults());
    }

    @Override
    public Stepper start(SampleSink out) {
        return run(out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        run(out).through(inputs);
    }

    private AttitudeRun run(SampleSink out) {
        return new AttitudeRun(settings(), (time, force, step) -> AttitudeMethod.tilt(force), out);
    }
}
