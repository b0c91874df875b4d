package io.sortie.card;

import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Internal;
import io.sortie.data.Series;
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

    /** A result with no figures. */
    @Internal
    public static CheckResult noData(Check check, @Nullable Event point, Channel channel, Tolerance bands, String why) {
        Comparison none = Comparison.of(Series.empty(channel), Series.empty(channel));
        return new CheckResult(check, point, none, none.statistics(bands), Verdict.NO_DATA, Double.NaN, why);
    }

    @Internal
    public CheckResult withVerdict(Verdict replacement) {
        return new CheckResult(check, point, comparison, statistics, replacement, coverage, remark);
    }

    /** With one more remark after any that it has. */
    @Internal
    public CheckResult remarking(String more) {
        return new CheckResult(
                check,
                point,
                comparison,
                statistics,
                verdict,
                coverage,
                remark.isEmpty() ? more : remark + "; " + more);
    }
}
