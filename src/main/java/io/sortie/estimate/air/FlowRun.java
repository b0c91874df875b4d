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

import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.Vector3;
import io.sortie.signal.DiscreteFilter;
import io.sortie.signal.Hold;
import io.sortie.signal.Pace;
import io.sortie.signal.TransferFunction;
import io.sortie.signal.VectorHold;

/** One pass of {@link FlowAngles}. When smoothing, the causal angles serve only to evaluate the rates. */
final class FlowRun implements Stepper {
    /** A start from the flight path further than this from the vane comes from bad data, not from a gust. */
    private static final double WILDEST_GUST = Units.degrees(10);

    private final SampleSink out;
    private final boolean smoothing;
    private final boolean smallAngles;
    private final double lag;
    private final double minSpeed;
    private final Vector3 arm;
    private final VectorHold gyro = new VectorHold(GYRO);
    private final VectorHold accelerometer = new VectorHold(ACCEL);
    private final Hold roll = new Hold(ROLL);
    private final Hold pitch = new Hold(PITCH);
    private final Hold airspeed = new Hold(TAS, IAS);
    private final Hold vertical = new Hold(VEL_DOWN, CLIMB_RATE);
    private final Pace pace = new Pace();
    private final Angle alpha;
    private final Angle beta;
    private boolean usedIndicated;
    private boolean hadSideslip;

    FlowRun(Settings settings, boolean smoothing, SampleSink out) {
        this.out = out;
        this.smoothing = smoothing;
        smallAngles = settings.is(FlowAngles.RATES, "small-angle");
        lag = settings.number(FlowAngles.LAG);
        minSpeed = settings.number(FlowAngles.MIN_SPEED);
        arm = new Vector3(
                settings.number(FlowAngles.VANE_X),
                settings.number(FlowAngles.VANE_Y),
                settings.number(FlowAngles.VANE_Z));
        alpha = new Angle(ALPHA, settings);
        beta = new Angle(BETA, settings);
    }

    @Override
    public void step(Row row) {
        InertialState state = new InertialState(
                airspeed.step(row), roll.step(row), pitch.step(row), gyro.step(row), accelerometer.step(row));
        alpha.vane.step(row);
        beta.vane.step(row);
        vertical.step(row);
        if (!gyro.isNew()) {
            return;
        }
        boolean valid = state.isKnown() && state.airspeed() >= minSpeed && alpha.hasVane();
        if (!pace.continues(row.time()) || !valid) {
            alpha.stop();
            beta.stop();
        }
        if (valid) {
            advance(row.time(), state);
        }
    }

    @Override
    public void finish() {
        alpha.stop();
        beta.stop();
        if (usedIndicated) {
            out.note(
                    Note.assumed("indicated airspeed stands in for true; above sea level, run air-data first for tas"));
        }
        if (!hadSideslip) {
            out.note(Note.assumed("no sideslip vane in flight, so sideslip is taken as zero"));
        }
    }

    private void advance(double time, InertialState state) {
        usedIndicated |= airspeed.source() > 0;
        hadSideslip |= beta.hasVane();
        Vector3 swing = state.rates().cross(arm).times(1 / state.airspeed());
        double alphaVane = alpha.vane.value() - swing.z();
        double betaVane = beta.hasVane() ? beta.vane.value() - swing.y() : 0;
        double a = alpha.running ? alpha.blend.angle() : alphaVane;
        double b = beta.running && beta.hasVane() ? beta.blend.angle() : betaVane;
        double first = alpha.running ? a : firstAlpha(state, alphaVane, betaVane);
        alpha.advance(time, swing.z(), smallAngles ? state.smallAlphaRate(b) : state.alphaRate(a, b), first);
        if (beta.hasVane()) {
            beta.advance(time, swing.y(), smallAngles ? state.smallBetaRate(a) : state.betaRate(a, b), betaVane);
        } else {
            beta.stop();
        }
    }

    private double firstAlpha(InertialState state, double alphaVane, double betaVane) {
        double fromPath = state.alphaFromPath(vertical.source() == 0 ? -vertical.value() : vertical.value(), betaVane);
        return Math.abs(fromPath - alphaVane) < WILDEST_GUST ? fromPath : alphaVane;
    }

    private final class Angle {
        private final Channel channel;
        private final Hold vane;
        private final DiscreteFilter vaneLag =
                TransferFunction.singlePoleLowPass(lag).tustinAtAnyRate(0);
        private final AngleBlend blend;
        private final AngleSmoother smoother;
        private boolean running;

        Angle(Channel channel, Settings settings) {
            this.channel = channel;
            double tau = settings.number(FlowAngles.TAU);
            vane = new Hold(channel);
            blend = new AngleBlend(tau, settings.is(FlowAngles.BIAS, "remove"));
            smoother = new AngleSmoother(channel, tau, out);
        }

        boolean hasVane() {
            return vane.source() >= 0;
        }

        /** {@code swing} is the flow that the aircraft's rotation adds at the vane. */
        void advance(double time, double swing, double rate, double first) {
            // A vane reads (angle + swing)/(lag s + 1).
            // The inertial rate undoes that without differentiating its noise.
            double trueRate = rate - blend.bias();
            double missing = lag * trueRate - swing;
            double present = vane.value()
                    + vane.age() * trueRate
                    + (running ? vaneLag.next(missing, pace.step()) : vaneLag.settle(missing));
            if (running) {
                blend.step(present, rate, pace.step());
            } else {
                blend.restart(first);
                running = true;
            }
            if (smoothing) {
                smoother.add(time, present, rate);
            } else {
                out.add(channel, time, blend.angle());
            }
        }

        void stop() {
            running = false;
            smoother.flush();
        }
    }
}
