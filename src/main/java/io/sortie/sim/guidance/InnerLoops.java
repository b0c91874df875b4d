package io.sortie.sim.guidance;

import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Air;
import io.sortie.sim.dynamics.Aircraft;
import io.sortie.sim.dynamics.Airframe;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Controls;
import io.sortie.sim.dynamics.Lag;
import io.sortie.sim.dynamics.Limits;

/** The pilot's inner loops: from a wanted bank, climb rate and speed to the controls. */
final class InnerLoops {
    /** Per second. The climb rate follows its target with the inverse of this as its time constant. */
    static final double CLIMB_GAIN = 0.8;

    private static final double BANK_GAIN = 1.2; // 1/s
    private static final double SPEED_GAIN = 0.2; // 1/s
    /** Drag from an idling propeller and flaps, m/s². */
    private static final double MOST_DRAG = 0.8;

    private static final double HARDEST_PUSH = 0.7 * Units.GRAVITY; // m/s²
    private static final double STEEPEST_PATH = Math.toRadians(40);
    private static final double STEEPEST_BANK = Math.toRadians(80);
    private static final double SLOW_ALPHA = Math.toRadians(8);
    private static final double STEEPEST_RECOVERY = 0.2; // sink rate over speed
    /** Seconds that the pilot takes to notice a change in airspeed. */
    private static final double NOTICE = 2;

    private static final double DOUBLET_DELAY = 2; // s
    /** Seconds for which the wing may fall short before the leg is refused. */
    private static final double LONGEST_STALL = 3;

    private final Aircraft aircraft;
    private final Vector3 wind;
    private final Lag rollRate = new Lag(0.15);
    private final Lag upwardLag = new Lag(0.2);
    private final Lag sideslip = new Lag(1.5);
    private Vector3 feltGust = Vector3.ZERO;
    private double stalled;

    /** What to fly. The speed is indicated. */
    record Target(double bank, double climbRate, double speed) {}

    InnerLoops(Aircraft aircraft, Vector3 wind) {
        this.aircraft = aircraft;
        this.wind = wind;
    }

    /** The pilot allows for a gust that lasts. Quick ones are left to the airframe. */
    void feel(Vector3 gust, double step) {
        feltGust = feltGust.plus(gust.minus(feltGust).times(step / NOTICE));
    }

    Controls fly(Leg leg, double elapsed, Target target, BodyState body, double step) {
        EulerAngles attitude = body.bodyToNed().toEuler();
        Air air = Air.at(body.altitude());
        double speed = body.velocity().minus(wind).minus(feltGust).norm();
        double loading = aircraft.loading(air, speed);
        double sinPath = (body.climbRate() + feltGust.z()) / speed;
        double cosPath = Math.sqrt(1 - sinPath * sinPath);

        boolean fullPower = leg.profile().is(Leg.Vertical.FULL_POWER);
        double slowest = fullPower ? target.speed() : Math.min(target.speed(), aircraft.speedAt(SLOW_ALPHA));
        double climbRate = Math.min(
                Limits.within(fullPower ? speed : target.climbRate(), speed * Math.sin(STEEPEST_PATH)),
                bestClimb(air.trueAirspeed(slowest), air, speed) - feltGust.z());
        double mostUpward = leg.profile().pull();
        double upward = upwardLag.next(
                Limits.between(
                        CLIMB_GAIN * (climbRate - body.climbRate()), -Math.min(mostUpward, HARDEST_PUSH), mostUpward),
                step);
        double cosBank = Math.cos(Limits.within(attitude.roll(), STEEPEST_BANK));
        double lift = (Units.GRAVITY * cosPath + upward / cosPath) / cosBank;
        double trimmed = aircraft.loading(air, air.trueAirspeed(leg.speed()));
        boolean free = leg.profile().is(Leg.Vertical.FREE);
        lift = free ? Units.GRAVITY * loading / trimmed : lift;
        double alpha = flyable(leg, Aircraft.alphaFor(lift / loading), step);

        double beta = sideslip.next(leg.course().sideslip(), step);
        double slipBank = Math.atan(loading * (Aircraft.SIDE_SLOPE + Aircraft.drag(alpha)) * beta / Units.GRAVITY);
        double roll = rollRate.next(
                Limits.within(
                        BANK_GAIN * (target.bank() + slipBank - attitude.roll()),
                        leg.course().rollRate()),
                step);
        // A turn with the nose above the horizon would otherwise tighten by itself.
        double overbank = Math.tan(attitude.pitch())
                * (body.rate().y() * Math.sin(attitude.roll()) + body.rate().z() * Math.cos(attitude.roll()));

        double holding = loading * Aircraft.drag(alpha) / Math.cos(alpha)
                + Units.GRAVITY * sinPath
                + SPEED_GAIN * (air.trueAirspeed(target.speed()) - speed);
        double thrust =
                fullPower ? aircraft.thrust() : free ? trimmed * Aircraft.drag(alpha) / Math.cos(alpha) : holding;
        return new Controls.Flying(
                Limits.between(thrust, -MOST_DRAG, aircraft.thrust()),
                roll - overbank + Airframe.DIHEDRAL * beta,
                alpha + doublet(leg, Leg.Surface.ELEVATOR, aircraft.shortPeriod(), elapsed),
                (lift - Units.GRAVITY * cosPath * cosBank) / speed,
                beta + doublet(leg, Leg.Surface.RUDDER, aircraft.dutchRoll(), elapsed));
    }

    /** A climb may cost speed, but the pilot eases it, or even sinks, rather than slow to the stall. */
    private double bestClimb(double slowest, Air air, double speed) {
        double loading = aircraft.loading(air, speed);
        double spare = aircraft.thrust() - loading * Aircraft.drag(Aircraft.alphaFor(Units.GRAVITY / loading));
        return speed * Math.max(-STEEPEST_RECOVERY, (spare + SPEED_GAIN * (speed - slowest)) / Units.GRAVITY);
    }

    private double flyable(Leg leg, double alpha, double step) {
        stalled = alpha < Aircraft.HIGHEST_ALPHA ? 0 : stalled + step;
        if (stalled > LONGEST_STALL) {
            throw leg.error("the wing would stall in this leg; raise the speed, or ease the bank or the climb");
        }
        return Limits.within(alpha, Aircraft.HIGHEST_ALPHA);
    }

    /** Each push lasts half the mode's period, which excites it best. */
    private static double doublet(Leg leg, Leg.Surface surface, Aircraft.Mode mode, double elapsed) {
        double pushes = (elapsed - DOUBLET_DELAY) * mode.frequency() / Math.PI;
        if (leg.doublet().isEmpty() || leg.doublet().get().surface() != surface || pushes < 0 || pushes >= 2) {
            return 0;
        }
        return leg.doublet().get().amplitude() * (pushes < 1 ? 1 : -1);
    }
}
