package io.sortie.card;

import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import org.jspecify.annotations.Nullable;

/**
 * One check judged over the whole sortie or at one test point.
 *
 * @param point null for the whole sortie
 * @param comparison its errors are those that counted
 * @param coverage the percentage of the truth's samples, where the check applied, at which there was an estimate;
 *     NaN where that has no meaning
 * @param remark what the figures do not say, such as why there are none; may be empty
 */
public record CheckResult(
        Check check,
        @Nullable Event point,
        Comparison comparison,
        ErrorStatistics statistics,
        Verdict verdict,
        double coverage,
        String remark) {
    public static final String WHOLE_SORTIE = "Whole sortie";

    public boolean isWholeSortie() {
        return point == null;
    }

    /** The point's name, or {@link #WHOLE_SORTIE}. */
    public String pointName() {
        return point == null ? WHOLE_SORTIE : point.text();
    }

    /** What the figures measure, which gives their unit. */
    public Channel channel() {
        return comparison.channel();
    }

    public Tolerance tolerance() {
        return statistics.tolerance();
    }
}
