package io.sortie.compare;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;

/**
 * How large errors may be, in SI.
 *
 * @param limit the half-width of the band; NaN for none
 * @param goal an inner band that is reported but not judged; NaN for none
 * @param requiredPercent the share of errors that must lie inside the limit
 */
public record Tolerance(double limit, double goal, double requiredPercent) {
    public static final double USUAL_PERCENT = 95;
    public static final Tolerance NONE = of(Double.NaN);

    public Tolerance {
        if (limit < 0 || goal < 0) {
            throw new BadInputException("a tolerance or goal cannot be negative; give the half-width of the band");
        }
        if (goal > limit) {
            throw new BadInputException("the goal is the inner band, so it cannot be wider than the tolerance");
        }
        if (!(requiredPercent > 0 && requiredPercent <= 100)) {
            throw new BadInputException(
                    "'within' is a percentage above 0 and up to 100, not " + Decimals.plain(requiredPercent));
        }
    }

    public static Tolerance of(double limit) {
        return new Tolerance(limit, Double.NaN, USUAL_PERCENT);
    }

    public Tolerance withGoal(double inner) {
        return new Tolerance(limit, inner, requiredPercent);
    }

    public boolean hasLimit() {
        return !Double.isNaN(limit);
    }

    public boolean hasGoal() {
        return !Double.isNaN(goal);
    }

    /** An error exactly on the limit is inside. Nothing exceeds no limit. */
    public boolean isExceededBy(double error) {
        return outside(error, limit);
    }

    /** The slack is what converting units can add to an error that lies exactly on the line. */
    static boolean outside(double error, double band) {
        return Math.abs(error) > band * (1 + 1e-9) + 1e-12;
    }
}
