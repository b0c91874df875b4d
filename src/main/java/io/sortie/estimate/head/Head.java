package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.EulerAngles;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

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

    static final List<Channel> AIRFRAME_IMU =
            Stream.concat(Channels.GYRO.stream(), Channels.ACCEL.stream()).toList();

    private static final List<Channel> AIRCRAFT = List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING);

    private static final Inputs HEAD_ACCELEROMETER =
            Inputs.NONE.needing(Channels.HEAD_ACCEL).using(AIRCRAFT);

    public static final EstimatorType TYPE = new EstimatorType(
            "head",
            "the pilot's head relative to the airframe, from an IMU on each",
            HEAD_ACCELEROMETER.needing(Channels.HEAD_GYRO).using(AIRFRAME_IMU),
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
            List.of(METHOD, WEIGHT, START_YAW, Output.GYRO_LAG),
            settings -> new Head(settings, false));

    /** Whether the recording has any of an airframe IMU, and so must have all of it. */
    private final boolean needsAirframe;

    private Head(Settings settings, boolean needsAirframe) {
        super(TYPE, settings);
        this.needsAirframe = needsAirframe;
    }

    public static Head withDefaults() {
        return new Head(TYPE.defaults(), false);
    }

    @Override
    public Inputs inputs() {
        if (!isFused()) {
            return HEAD_ACCELEROMETER.needing(Channels.ACCEL);
        }
        return needsAirframe ? TYPE.inputs().needing(Channels.ACCEL).needing(Channels.GYRO) : TYPE.inputs();
    }

    @Override
    public Estimator forChannels(List<Channel> available) {
        return new Head(settings(), AIRFRAME_IMU.stream().anyMatch(available::contains));
    }

    @Override
    public List<Channel> outputs() {
        return isFused() ? TYPE.outputs() : List.of(Channels.HEAD_ROLL, Channels.HEAD_PITCH, WORLD_ROLL, WORLD_PITCH);
    }

    @Override
    public Stepper start(SampleSink out) {
        return isFused()
                ? new CausalHead(settings().number(Output.GYRO_LAG), settings().number(START_YAW), out)
                : new TwoAccelerometers(settings().number(WEIGHT), out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        double gyroLag = settings().number(Output.GYRO_LAG);
        double startYaw = settings().number(START_YAW);
        if (!isFused()) {
            super.smooth(inputs, out);
        } else if (needsAirframe) {
            new SmoothedRun(Imus.both(out::note), HeadOutput.inAirframe(out, gyroLag, startYaw, aircraft(inputs)))
                    .run(inputs);
        } else {
            new SmoothedRun(
                            Imus.alone(Channels.HEAD_GYRO, Channels.HEAD_ACCEL, out::note),
                            HeadOutput.alone(out, gyroLag, startYaw))
                    .run(inputs);
        }
    }

    private static DoubleFunction<EulerAngles> aircraft(Recording inputs) {
        List<Series> angles = AIRCRAFT.stream()
                .map(channel -> inputs.find(channel).orElseGet(() -> Series.empty(channel)))
                .toList();
        return time -> new EulerAngles(
                angles.get(0).valueAt(time),
                angles.get(1).valueAt(time),
                angles.get(2).valueAt(time));
    }

    private boolean isFused() {
        return settings().is(METHOD, FUSED);
    }
}
