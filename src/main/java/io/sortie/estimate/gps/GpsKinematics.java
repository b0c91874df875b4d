package io.sortie.estimate.gps;

import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.TRACK;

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
import java.util.function.ObjDoubleConsumer;

/** Ground speed, track and rate of climb from fixes, through earth-centred coordinates. Ground speed is horizontal. */
public final class GpsKinematics extends Estimator {
    private static final Parameter METHOD = Parameter.choice(
            "method",
            List.of("kalman", "difference"),
            "A filter that adapts to the fixes' noise, or smoothed differences from fix to fix");
    private static final Parameter SPEED_WEIGHT = weight("speed", 0.3);
    private static final Parameter CLIMB_WEIGHT = weight("climb", 0.1);

    public static final EstimatorType TYPE = new EstimatorType(
            "gps-kinematics",
            "Ground speed, track and rate of climb from GPS fixes",
            Inputs.NONE.needing(GroundFeed.FIX).using(ClimbFeed.ALTITUDES),
            List.of(GROUND_SPEED, TRACK, CLIMB_RATE),
            List.of(METHOD, SPEED_WEIGHT, CLIMB_WEIGHT),
            GpsKinematics::new);

    private GpsKinematics(Settings settings) {
        super(TYPE, settings);
    }

    public static GpsKinematics withDefaults() {
        return new GpsKinematics(TYPE.defaults());
    }

    @Override
    public Stepper start(SampleSink out) {
        return tracker(false, out).stepper(writer(out));
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        tracker(true, out).smooth(FixScreen.withoutCoarseFixes(inputs, out), writer(out));
    }

    private Tracker tracker(boolean smoothing, SampleSink notes) {
        return settings().is(METHOD, "kalman")
                ? new KalmanTracker(0, smoothing, notes)
                : DifferenceTracker.ofFixes(
                        settings().number(SPEED_WEIGHT), settings().number(CLIMB_WEIGHT), smoothing, notes);
    }

    private static ObjDoubleConsumer<FlightPath> writer(SampleSink out) {
        return (motion, time) -> {
            out.add(GROUND_SPEED, time, motion.speed());
            out.add(TRACK, time, motion.speed() >= GroundFeed.CRAWL ? motion.track() : Double.NaN);
            out.add(CLIMB_RATE, time, motion.climb());
        };
    }

    private static Parameter weight(String of, double published) {
        String description = "For method=difference, the share of each second's new " + of + "; 1 is no smoothing";
        return Parameter.number(of + "-weight", published, Units.NONE, description)
                .between(0.001, 1);
    }
}
