package io.sortie.estimate.air;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VEL_DOWN;

import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.signal.LinearPaths;
import io.sortie.signal.TransferFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Angle of attack and sideslip by a complementary filter: the vane below 1/τ, and above it the inertial rates, which
 * see no gusts. There is an output at each gyro sample in flight.
 */
public final class FlowAngles extends Estimator implements LinearPaths {
    static final Parameter TAU = Parameter.number(
                    "tau", 1, Units.SECOND, "Time constant; a longer one rejects more gust and trusts the gyros more")
            .between(0.01, 1000);
    static final Parameter RATES =
            Parameter.choice("rates", List.of("full", "small-angle"), "The equations for the inertial rates");
    static final Parameter BIAS = Parameter.choice(
            "bias",
            List.of("remove", "keep"),
            "What to do about bias in the rates; 'keep' is the published, causal filter");
    static final Parameter VANE_X = arm("x", "ahead of");
    static final Parameter VANE_Y = arm("y", "to the right of");
    static final Parameter VANE_Z = arm("z", "below");
    static final Parameter LAG = Parameter.number(
                    "lag", 0, Units.SECOND, "Time constant by which the vanes trail the flow")
            .between(0, 2);
    static final Parameter MIN_SPEED = Parameter.number(
                    "min-speed", 25, Units.KNOT, "Airspeed below which there is no output")
            .between(1, 1000);

    public static final EstimatorType TYPE = new EstimatorType(
            "flow-angles",
            "Angle of attack and sideslip from vanes and inertial rates, with gusts filtered out",
            Inputs.NONE
                    .needing(ALPHA, ROLL, PITCH)
                    .needing(GYRO)
                    .needing(ACCEL)
                    .needingOneOf(List.of(List.of(TAS), List.of(IAS)))
                    .using(BETA, VEL_DOWN, CLIMB_RATE),
            List.of(ALPHA, BETA),
            List.of(TAU, RATES, BIAS, VANE_X, VANE_Y, VANE_Z, LAG, MIN_SPEED),
            FlowAngles::new);

    private FlowAngles(Settings settings) {
        super(TYPE, settings);
    }

    public static FlowAngles withDefaults() {
        return new FlowAngles(TYPE.defaults());
    }

    @Override
    public Map<String, TransferFunction> transferFunctions() {
        Map<String, TransferFunction> paths = new LinkedHashMap<>();
        paths.put("vane", TransferFunction.doublePoleLowPass(settings().number(TAU)));
        paths.put("inertial", TransferFunction.doublePoleHighPass(settings().number(TAU)));
        return paths;
    }

    @Override
    public Stepper start(SampleSink out) {
        return new FlowRun(settings(), false, out);
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        Stepper run = new FlowRun(settings(), settings().is(BIAS, "remove"), out);
        for (Rows row = inputs.rows(); row.next(); ) {
            run.step(row);
        }
        run.finish();
    }

    private static Parameter arm(String axis, String where) {
        return Parameter.number(
                        "vane-" + axis, 0, Units.METRE, "How far the vanes are " + where + " the inertial sensors")
                .between(-100, 100);
    }
}
