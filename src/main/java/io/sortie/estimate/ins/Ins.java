package io.sortie.estimate.ins;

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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Attitude, velocity and position from gyros, accelerometers and GPS: an error-state Kalman filter, smoothed when it has
 * the whole recording. It finds the sensors' biases and noise, the gyros' scale, the GPS latency and a short
 * lever arm by itself.
 */
public final class Ins extends Estimator {
    private static final String AUTO = "auto";

    private static final Parameter LATENCY = Parameter.number(
                    "latency", Units.SECOND, "how late the GPS is stamped against the IMU; auto finds 0 to 2 s")
            .between(InsFilter.EARLIEST_LATENCY, InsFilter.LATEST_LATENCY)
            .or(AUTO)
            .defaultingTo(AUTO);
    private static final List<Parameter> LEVER_ARM =
            List.of(leverArm("x", "ahead of"), leverArm("y", "right of"), leverArm("z", "below"));
    private static final Parameter GYRO_BIAS = Parameter.number(
                    "gyro-bias", 1.5, Units.DEGREE_PER_SECOND, "one sigma of each gyro's bias at the start")
            .between(0, 20);
    private static final Parameter ACCEL_BIAS = Parameter.number(
                    "accel-bias",
                    0.15,
                    Units.METRE_PER_SECOND_SQUARED,
                    "one sigma of each accelerometer's bias at the start")
            .between(0, 5);
    private static final Parameter GYRO_SCALE = Parameter.number(
                    "gyro-scale", 0.08, Units.NONE, "one sigma of the gyros' scale error; 0 trusts their scale")
            .between(0, 0.5);
    private static final Parameter BAROMETER =
            Parameter.flag("barometer", true, "use a barometer if there is one; false in a pressurised cabin");
    private static final Parameter PANS =
            Parameter.flag("pans", false, "true for a rotorcraft whose nose need not follow its track");

    private static final Inputs WITHOUT_BAROMETER = Inputs.NONE
            .needing(Channels.GYRO)
            .needing(Channels.ACCEL)
            .needingOneOf(List.of(
                    List.of(Channels.VEL_NORTH, Channels.VEL_EAST), List.of(Channels.GROUND_SPEED, Channels.TRACK)))
            .using(Channels.VEL_DOWN, Channels.CLIMB_RATE)
            .using(Channels.LATITUDE, Channels.LONGITUDE, Channels.ALTITUDE, Channels.ALTITUDE_ELLIPSOID);

    public static final EstimatorType TYPE = new EstimatorType(
            "ins",
            "attitude, velocity and position from gyros, accelerometers and GPS, with sigmas",
            WITHOUT_BAROMETER.using(Barometer.CHANNELS),
            outputChannels(),
            Stream.concat(Stream.of(LATENCY, GYRO_BIAS, ACCEL_BIAS, GYRO_SCALE, BAROMETER, PANS), LEVER_ARM.stream())
                    .toList(),
            Ins::new);

    private Ins(Settings settings) {
        super(TYPE, settings);
    }

    public static Ins withDefaults() {
        return new Ins(TYPE.defaults());
    }

    @Override
    public Inputs inputs() {
        return settings().flag(BAROMETER) ? TYPE.inputs() : WITHOUT_BAROMETER;
    }

    @Override
    public Stepper start(SampleSink out) {
        return new CausalIns(prior(), out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        new SmoothedIns(inputs, prior(), false, out::note).writeTo(out);
    }

    Prior prior() {
        Settings settings = settings();
        Prior prior = Prior.of(settings.number(GYRO_BIAS), settings.number(ACCEL_BIAS), settings.number(GYRO_SCALE));
        for (int axis = 0; axis < 3; axis++) {
            prior = withGiven(prior, States.LEVER_ARM + axis, LEVER_ARM.get(axis));
        }
        return withGiven(settings.flag(PANS) ? prior.expectingPans() : prior, States.LATENCY, LATENCY);
    }

    private Prior withGiven(Prior prior, int state, Parameter parameter) {
        return settings().is(parameter, AUTO)
                ? prior
                : prior.with(state, settings().number(parameter), 0);
    }

    private static Parameter leverArm(String axis, String direction) {
        return Parameter.number(
                        "lever-arm-" + axis,
                        Units.METRE,
                        "how far the GPS antenna is " + direction + " the IMU; auto finds up to about a metre")
                .between(-100, 100)
                .or(AUTO)
                .defaultingTo(AUTO);
    }

    private static List<Channel> outputChannels() {
        List<Channel> values = new ArrayList<>(InsOutput.channels(Channels.ALTITUDE));
        values.add(Channels.ALTITUDE_ELLIPSOID);
        return Stream.concat(values.stream(), values.stream().map(Channel::sigma))
                .toList();
    }
}
