package io.sortie.estimate.gps;

import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * Bank from GPS alone. In coordinated flight lift supplies the turn's acceleration, so tan φ = ωv/g; the methods differ
 * in how they measure the rate of turn ω. There is an output at each GPS sample in flight.
 */
public final class GpsBank extends Estimator {
    /** Of the track, positive to the right. */
    public static final Channel TURN_RATE = Channel.of("turn_rate", Units.DEGREE_PER_SECOND);

    /** Over the ground; a gap in straight flight. */
    public static final Channel TURN_RADIUS = Channel.of("turn_radius", Units.METRE);

    /** Lift over weight. */
    public static final Channel LOAD_FACTOR = Channel.of("load_factor", Units.NONE);

    private static final Parameter METHOD = Parameter.choice(
            "method",
            List.of("kalman", "bearing", "circle", "heading"),
            "How the turn is measured: a filter on the velocity, the change of track over a second,"
                    + " the circle through three fixes, or the change of mean heading");
    private static final Parameter SCALE = Parameter.number(
                    "scale", 1, Units.NONE, "Factor on the turn's acceleration; 'fit' finds it against the truth")
            .between(0.1, 10)
            .or("fit");
    private static final Parameter TRUTH =
            Parameter.text("truth", ROLL.name(), "The channel of true bank, read only for scale=fit");
    private static final Parameter LATENCY = Parameter.number(
                    "latency", 0.5, Units.SECOND, "How long the GPS track trails the roll")
            .between(-5, 5);
    private static final Parameter MIN_SPEED = Parameter.number(
                    "min-speed", 20, Units.KNOT, "Ground speed below which there is no output")
            .between(2, 1000);

    public static final EstimatorType TYPE = new EstimatorType(
            "gps-bank",
            "Bank angle, turn and load factor from GPS alone",
            Inputs.NONE.needingOneOf(GroundFeed.SOURCES).using(ClimbFeed.SOURCES),
            List.of(ROLL, TURN_RATE, TURN_RADIUS, LOAD_FACTOR, FLIGHT_PATH_ANGLE),
            List.of(METHOD, SCALE, TRUTH, LATENCY, MIN_SPEED),
            GpsBank::new);

    /** Slower turns have a radius that is all noise. */
    private static final double SLOWEST_TURN = Units.degrees(0.25);

    /** With less lift than this, its direction says nothing of the wings. */
    private static final double LEAST_LIFT = 0.1 * Units.GRAVITY; // m/s²

    private final double minSpeed;

    private GpsBank(Settings settings) {
        super(TYPE, settings);
        minSpeed = settings.number(MIN_SPEED);
        if (fits() && !settings.has(TRUTH)) {
            throw new BadInputException("scale=fit needs a truth; name its channel, as in truth=roll");
        }
    }

    public static GpsBank withDefaults() {
        return new GpsBank(TYPE.defaults());
    }

    @Override
    public Inputs inputs() {
        Inputs inputs = TYPE.inputs();
        if (settings().is(METHOD, "circle")) {
            inputs = Inputs.NONE.needing(GroundFeed.FIX).using(inputs.channels());
        } else if (settings().is(METHOD, "heading")) {
            inputs = inputs.using(HEADING, HEADING_MAGNETIC);
        }
        return fits() ? inputs.needing(truth()) : inputs;
    }

    @Override
    public Stepper start(SampleSink out) {
        if (fits()) {
            throw new BadInputException("gps-bank: scale=fit needs the whole recording;"
                    + " fit it once without --causal, then give the number that it reports");
        }
        return tracker(false, out).stepper(writer(settings().number(SCALE), out));
    }

    @Override
    protected void smooth(Recording all, SampleSink out) {
        Recording inputs = FixScreen.withoutCoarseFixes(all, out);
        double scale = fits() ? fit(inputs, out) : settings().number(SCALE);
        tracker(true, out).smooth(inputs, writer(scale, out));
    }

    private boolean fits() {
        return settings().is(SCALE, "fit");
    }

    private Channel truth() {
        return ROLL.named(settings().text(TRUTH));
    }

    private double fit(Recording inputs, SampleSink out) {
        Series truth = inputs.series(truth());
        ScaleFit fit = new ScaleFit();
        tracker(true, new RecordingBuilder("unscaled")).smooth(inputs, (motion, time) -> {
            if (isFlying(motion)) {
                fit.add(motion.sidewaysLift() / motion.upwardLift(), truth.valueAt(time));
            }
        });
        double scale = fit.solve();
        if (!(scale >= SCALE.min() && scale <= SCALE.max())) {
            throw new BadInputException(
                    inputs.name() + ": cannot fit the scale, because '" + truth()
                            + "' and the GPS have no turns in common; use a flight with turns, and check the truth's sign and clock");
        }
        out.note(Note.info("scale " + Decimals.fixed(scale, 3) + ", fitted against " + truth()));
        out.describe("scale", Decimals.fixed(scale, 3));
        return scale;
    }

    private Tracker tracker(boolean smoothing, SampleSink notes) {
        double latency = settings().number(LATENCY);
        return switch (settings().text(METHOD)) {
            case "bearing" -> DifferenceTracker.ofTurns(new TurnMeter.Bearing(), latency, smoothing, notes);
            case "circle" -> DifferenceTracker.ofTurns(new TurnMeter.ThreeFixes(notes), latency, smoothing, notes);
            case "heading" -> DifferenceTracker.ofTurns(new TurnMeter.MeanHeading(notes), latency, smoothing, notes);
            default -> new KalmanTracker(latency, smoothing, notes);
        };
    }

    private boolean isFlying(FlightPath motion) {
        return motion.speed() >= minSpeed
                && motion.upwardLift() >= LEAST_LIFT
                && !(Math.abs(motion.sidewaysLift()) > GroundFeed.WILDEST_ACCELERATION);
    }

    private ObjDoubleConsumer<FlightPath> writer(double scale, SampleSink out) {
        return (motion, time) -> {
            if (!isFlying(motion)) {
                return;
            }
            double sideways = scale * motion.sidewaysLift();
            double turn = Math.abs(motion.turnRate());
            out.add(ROLL, time, Math.atan2(sideways, motion.upwardLift()));
            out.add(TURN_RATE, time, motion.turnRate());
            out.add(TURN_RADIUS, time, turn >= SLOWEST_TURN ? motion.speed() / turn : Double.NaN);
            out.add(LOAD_FACTOR, time, Math.hypot(sideways, motion.upwardLift()) / Units.GRAVITY);
            out.add(FLIGHT_PATH_ANGLE, time, Math.atan2(motion.climb(), motion.speed()));
        };
    }
}
