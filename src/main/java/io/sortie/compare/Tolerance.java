package io.sortie.compare;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.List;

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

    /**
     * Checks its parts.
     *
     * @throws BadInputException if a band is negative, the goal is the wider, or the share is no percentage
     */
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

    /** A half-width in SI, with no goal and the usual 95 %. */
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

    /** Each unbroken run of errors outside the limit, from its first sample to its last. */
    @Internal
    public List<Span> exceedances(Series errors) {
        List<Span> runs = new ArrayList<>();
        int start = -1;
        for (int i = 0; i < errors.size(); i++) {
            if (!isExceededBy(errors.value(i))) {
                continue;
            }
            start = start < 0 ? i : start;
            if (i + 1 == errors.size() || !isExceededBy(errors.value(i + 1)) || errors.gapAfter(i)) {
                runs.add(new Span(errors.time(start), errors.time(i)));
                start = -1;
            }
        }
        return runs;
    }

    /** The slack is what converting units can add to an error that lies exactly on the line. */
    static boolean outside(double error, double band) {
        return Math.abs(error) > band * (1 + 1e-9) + 1e-12;
    }
}
