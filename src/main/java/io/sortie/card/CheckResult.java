package io.sortie.card;

import io.sortie.card.rule.Rule;
import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One check judged over the whole sortie or at one test point.
 *
 * @param point null for the whole sortie
 * @param comparison its errors are those that counted
 * @param coverage the percentage of the truth's samples, where the check applied, at which there was an estimate;
 *     NaN where that has no meaning
 * @param remark what the figures do not say, such as why there are none; may be empty
 * @param timeCoverage the percentage of the time, where the check applied, for which it had an answer; NaN if unknown
 * @param scope null for a result that a program made itself
 * @param values what its kind works out beside the errors
 */
public record CheckResult(
        Check check,
        @Nullable Event point,
        Comparison comparison,
        ErrorStatistics statistics,
        Verdict verdict,
        double coverage,
        String remark,
        double timeCoverage,
        @Internal @Nullable Scope scope,
        @Internal List<ResultValue> values) {
    public static final String WHOLE_SORTIE = "Whole sortie";

    /** In a remark, all from here on is advice rather than a finding. */
    @Internal
    public static final String ADVICE = "hint: ";

    /** The remark at a planned point that has no mark. */
    @Internal
    public static final String NOT_FLOWN = "not flown";

    private static final String STALE = "it has no fresh answer";

    /**
     * What was judged.
     *
     * @param spelledOut the check with a unit after each number that had none
     * @param span null at a point that was not flown
     */
    @Internal
    public record Scope(Check spelledOut, @Nullable Span span, SortieClock clock) {
        /** An end of its span as the card would write it, in seconds; NaN if it has no span. */
        public double written(ToDoubleFunction<Span> end) {
            return span == null ? Double.NaN : end.applyAsDouble(span) - clock.zero();
        }
    }

    @Internal
    public CheckResult {}

    public CheckResult(
            Check check,
            @Nullable Event point,
            Comparison comparison,
            ErrorStatistics statistics,
            Verdict verdict,
            double coverage,
            String remark) {
        this(check, point, comparison, statistics, verdict, coverage, remark, Double.NaN, null, List.of());
    }

    /** A result with no figures. */
    @Internal
    public static CheckResult noData(
            Check check, @Nullable Event point, Channel channel, Tolerance bands, String why, Scope scope) {
        Comparison none = Comparison.of(Series.empty(channel), Series.empty(channel));
        return new CheckResult(
                check, point, none, none.statistics(bands), Verdict.NO_DATA, Double.NaN, why, 0, scope, List.of());
    }

    /** The verdicts of those that are no baseline. */
    @Internal
    public static List<Verdict> deciding(List<CheckResult> results) {
        return results.stream()
                .filter(result -> !result.check.isBaseline())
                .map(CheckResult::verdict)
                .toList();
    }

    public boolean isWholeSortie() {
        return point == null;
    }

    /** Whether it stands for a planned point that has no mark, and so no times. */
    @Internal
    public boolean isNotFlown() {
        return scope != null && scope.span() == null;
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

    /** The check as it is shown, with a unit after each number that had none. */
    @Internal
    public Check spelledOut() {
        return scope == null ? check : scope.spelledOut();
    }

    /** Its condition as it is shown; empty for none. */
    @Internal
    public String condition() {
        return spelledOut().settings().text(Check.WHEN);
    }

    /** Whether its figures rest on too little of the time to be set beside another's. */
    @Internal
    public boolean isThin() {
        return verdict == Verdict.NO_DATA || timeCoverage < check.settings().number(Check.COVERAGE);
    }

    /** Whether it has figures, and a remark that casts doubt on them. */
    @Internal
    public boolean isDoubtful() {
        return statistics.n() > 0 && check.rule().castsDoubt(remark);
    }

    @Internal
    public CheckResult withVerdict(Verdict replacement, double percentOfTime) {
        return new CheckResult(
                check, point, comparison, statistics, replacement, coverage, remark, percentOfTime, scope, values);
    }

    @Internal
    public CheckResult withValues(List<ResultValue> found) {
        return new CheckResult(
                check, point, comparison, statistics, verdict, coverage, remark, timeCoverage, scope, found);
    }

    /** One of its values, if it has a number. */
    @Internal
    public Optional<ResultValue> value(String key) {
        return values.stream()
                .filter(one ->
                        one.key().equals(key) && Double.isFinite(one.number().value()))
                .findFirst();
    }

    /** Its chief values in words, if its kind is there to find them, and then its remark. */
    @Internal
    public String told(UnitSystem units) {
        return saying(check.rule().found(this, units), remark).remark;
    }

    /** Likewise, with every one of its values. */
    @Internal
    public String toldInFull(UnitSystem units) {
        Stream<String> each = (check.rule().is(Rule.Trait.FITTED) ? values.stream() : Stream.<ResultValue>empty())
                .filter(one -> value(one.key()).isPresent())
                .map(one -> check.rule().nameOf(check, one) + " " + one.written(units));
        return saying(each.collect(Collectors.joining(", ")), remark).remark;
    }

    /** For a live display, when what it reads has stopped or stuck: a pass on what came before is not one now. */
    @Internal
    public CheckResult stale() {
        return verdict == Verdict.PASS
                ? withVerdict(Verdict.NO_DATA, timeCoverage).remarking(STALE)
                : remarking(STALE);
    }

    @Internal
    public boolean isStale() {
        return remark.contains(STALE);
    }

    /** With newer samples to draw, and the same figures. */
    @Internal
    public CheckResult grown(@Nullable Event longer, Comparison latest) {
        return new CheckResult(
                check, longer, latest, statistics, verdict, coverage, remark, timeCoverage, scope, values);
    }

    /** With one more finding, after the others and before any advice. Empty text adds nothing. */
    @Internal
    public CheckResult remarking(String finding) {
        int advice = remark.indexOf(ADVICE);
        return advice < 0 ? saying(remark, finding) : saying(withoutAdvice(remark), finding, remark.substring(advice));
    }

    @Internal
    public CheckResult advising(Optional<String> advice) {
        return saying(remark, advice.map(ADVICE::concat).orElse(""));
    }

    /** The findings of a remark alone, as a thesis would print them. */
    @Internal
    public static String withoutAdvice(String remark) {
        return remark.replaceFirst("(?s)(^|; )" + ADVICE + ".*", "");
    }

    private CheckResult saying(String... parts) {
        String joined = Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("; "));
        return new CheckResult(
                check, point, comparison, statistics, verdict, coverage, joined, timeCoverage, scope, values);
    }
}
