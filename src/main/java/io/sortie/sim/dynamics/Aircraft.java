package io.sortie.sim.dynamics;

import io.sortie.data.Units;

/**
 * What sets one aircraft apart. Forces are per unit of mass. The defaults are those of a light single.
 *
 * @param wingLoading kg/m²
 * @param thrust the most that the engine gives, m/s²
 */
public record Aircraft(double wingLoading, double thrust, Mode shortPeriod, Mode dutchRoll) {
    public static final double CEILING_FEET = 60_000;
    public static final double FASTEST_KNOTS = 450;

    /** Lift coefficient per radian. */
    static final double LIFT_SLOPE = 5;

    /** Side-force coefficient per radian. */
    public static final double SIDE_SLOPE = 0.45;

    public static final double HIGHEST_ALPHA = Math.toRadians(16);

    private static final double ZERO_LIFT_ALPHA = Math.toRadians(-2.5);

    /** An oscillation: undamped frequency in rad/s, and damping ratio. */
    public record Mode(double frequency, double damping) {
        static Mode ofPeriod(double period, double damping) {
            return new Mode(2 * Math.PI / period, damping);
        }

        /** The rate damping that gives this mode, when the force alone makes the flow angle decay at that rate. */
        double rateGain(double decay) {
            return 2 * damping * frequency - decay;
        }

        /** The stiffness that goes with {@link #rateGain}. */
        double angleGain(double decay) {
            return frequency * frequency - decay * rateGain(decay);
        }
    }

    public static Aircraft read(ScenarioTable table) {
        return new Aircraft(
                table.number("wing_loading", Units.NONE, 70, 20, 700),
                table.number("thrust", Units.G, 0.28, 0.1, 1),
                Mode.ofPeriod(
                        table.number("short_period", Units.SECOND, 1.6, 0.8, 4),
                        table.number("short_period_damping", Units.NONE, 0.45, 0.2, 1)),
                Mode.ofPeriod(
                        table.number("dutch_roll", Units.SECOND, 2.8, 0.8, 8),
                        table.number("dutch_roll_damping", Units.NONE, 0.15, 0.05, 1)));
    }

    /** The acceleration that a force coefficient of one gives. */
    public double loading(Air air, double speed) {
        return 0.5 * air.density() * speed * speed / wingLoading;
    }

    /** The indicated airspeed at which level flight takes this angle of attack, near enough. */
    public double speedAt(double alpha) {
        return Math.sqrt(Units.GRAVITY / (loading(Air.SEA_LEVEL, 1) * effectiveLift(alpha)));
    }

    static double lift(double alpha) {
        return LIFT_SLOPE * (alpha - ZERO_LIFT_ALPHA);
    }

    public static double drag(double alpha) {
        return 0.03 + 0.055 * lift(alpha) * lift(alpha);
    }

    /** The angle of attack at which the wing, and the thrust that meets its drag, give this lift coefficient. */
    public static double alphaFor(double coefficient) {
        double alpha = ZERO_LIFT_ALPHA + coefficient / LIFT_SLOPE;
        for (int pass = 0; pass < 2 && Math.abs(alpha) < 2 * HIGHEST_ALPHA; pass++) {
            alpha += (coefficient - effectiveLift(alpha)) / LIFT_SLOPE;
        }
        return alpha;
    }

    private static double effectiveLift(double alpha) {
        return lift(alpha) + drag(alpha) * alpha;
    }
}
