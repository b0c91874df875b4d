package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import java.util.List;

/** The head's attitude relative to the airframe, and in the world where the aircraft's attitude is there too. */
public final class Head extends Estimator {
    /** The head's attitude in north, east, down, like {@link #WORLD_PITCH} and {@link #WORLD_HEADING}. */
    public static final Channel WORLD_ROLL = Channels.ROLL.named("head_world_roll");

    /** Above the horizon. */
    public static final Channel WORLD_PITCH = Channels.PITCH.named("head_world_pitch");
    /** From true north. */
    public static final Channel WORLD_HEADING = Channels.HEADING.named("head_world_heading");

    private static final String FUSED = "fused";

    private static final Parameter METHOD = Parameter.choice(
            "method",
            List.of(FUSED, "two-accelerometer"),
            "fused uses both gyros too and gives yaw; two-accelerometer is the published one");
    private static final Parameter WEIGHT = Parameter.number(
                    "weight", 0.1, Units.NONE, "two-accelerometer: the weight of each new sample at 50 Hz")
            .between(0.001, 1);
    private static final Parameter START_YAW = Parameter.number(
                    "start-yaw", 0, Units.DEGREE, "fused: how far to the right the pilot looks at the start")
            .between(-180, 180);

    private static final Inputs ACCELEROMETERS = Inputs.NONE
            .needing(Channels.HEAD_ACCEL)
            .needing(Channels.ACCEL)
            .using(Channels.ROLL, Channels.PITCH, Channels.HEADING);

    public static final EstimatorType TYPE = new EstimatorType(
            "head",
            "the pilot's head relative to the airframe, from an IMU on each",
            ACCELEROMETERS.needing(Channels.HEAD_GYRO).needing(Channels.GYRO),
            List.of(
                    Channels.HEAD_ROLL,
                    Channels.HEAD_PITCH,
                    Channels.HEAD_YAW,
                    Channels.HEAD_ROLL.sigma(),
                    Channels.HEAD_PITCH.sigma(),
                    Channels.HEAD_YAW.sigma(),
                    WORLD_ROLL,
                    WORLD_PITCH,
                    WORLD_HEADING),
            List.of(METHOD, WEIGHT, START_YAW),
            Head::new);

    private Head(Settings settings) {
        super(TYPE, settings);
    }

    public static Head withDefaults() {
        return new Head(TYPE.defaults());
    }

    @Override
    public Inputs inputs() {
        return isFused() ? TYPE.inputs() : ACCELEROMETERS;
    }

    @Override
    public List<Channel> outputs() {
        return isFused() ? TYPE.outputs() : List.of(Channels.HEAD_ROLL, Channels.HEAD_PITCH, WORLD_ROLL, WORLD_PITCH);
    }

    @Override
    public Stepper start(SampleSink out) {
        return isFused()
                ? new CausalHead(settings().number(START_YAW), out)
                : new TwoAccelerometers(settings().number(WEIGHT), out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        if (isFused()) {
            new SmoothedHead(inputs, settings().number(START_YAW), out).run();
        } else {
            super.smooth(inputs, out);
        }
    }

    private boolean isFused() {
        return settings().is(METHOD, FUSED);
    }
}
