package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.card.SortieClock;
import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One check's errors at one test point or over the sortie, from which its rule makes a result. Every result passes through
 * here, so what holds for every kind is here too: time counts, and thin evidence is no pass.
 */
final class Evidence {
    private static final int MOST_COVERAGE_SAMPLES = 20_000;
    /** Less of the time than this is always remarked on. */
    private static final double AMPLE_PERCENT = 90;
    /** Steps that differ by less than this factor are even. */
    private static final double EVEN = 1.05;

    private final BoundCheck check;
    private final SortieClock clock;
    private final Series heartbeat;
    private final @Nullable Event point;
    private final Span span;
    private final Span wanted;
    private final Span judged;
    private final DoublePredicate applies;
    private final ConditionTimes condition;
    private final Comparison all;
    private final Comparison counted;
    private final Tolerance tolerance;
    private final List<Pairing> pairings;
    private final CheckResult.Scope scope;

    /** With no point, it is for the whole sortie. */
    Evidence(BoundCheck check, Sortie sortie, @Nullable Event point) {
        this.check = check;
        this.point = point;
        clock = sortie.clock();
        heartbeat = sortie.heartbeat();
        span = point == null ? Span.ALL : widened(point.span());
        applies = check.condition();
        all = check.compare(span);
        counted = check.settings().has(Check.WHEN) ? all.within(span).when(applies) : all.within(span);
        tolerance = check.tolerance(all.channel());
        pairings = check.check().rule().pairings(check, span);
        Span reach = all.errors().isEmpty() ? clock.sortie() : all.errors().span();
        // A first source that is a dead link has no span to go by.
        wanted = point != null ? point.span() : clock.sortie().duration() > 0 ? sortie.whole() : reach;
        judged = point != null ? wanted : wanted.union(reach);
        condition = sortie.conditionOf(check, judged);
        scope = new CheckResult.Scope(
                check.spelledOut(check.check().rule().judged(check.check(), all.channel())), judged, clock);
    }

    BoundCheck check() {
        return check;
    }

    /** The span in which errors count: the point, or all time. */
    Span span() {
        return span;
    }

    /** The span that should have an answer: the point, or the sortie. */
    Span wanted() {
        return wanted;
    }

    SortieClock clock() {
        return clock;
    }

    /** When the point ends, or the sortie if that is sooner. */
    double end() {
        return Math.min(span.end(), clock.sortie().end());
    }

    boolean applies(double time) {
        return applies.test(time);
    }

    ConditionTimes condition() {
        return condition;
    }

    /** The errors around the span, whether or not the condition holds. */
    Comparison all() {
        return all;
    }

    Comparison counted() {
        return counted;
    }

    Tolerance tolerance() {
        return tolerance;
    }

    Coverage coverage() {
        return Coverage.of(all.errors(), all.isAtTruthSamples() ? List.of() : pairings, tolerance, condition, wanted);
    }

    /** Whether the condition is known not to hold here. Where it has no value, a check does not just go away. */
    boolean isRuledOut() {
        return counted.errors().isEmpty()
                && condition.secondsHeld(wanted.start(), wanted.end()) == 0
                && condition.percentUnknown(wanted) < 50;
    }

    /** For an error at each sample, each of which stands for half the time to its neighbours. */
    CheckResult sampled(String remark) {
        Series errors = all.errors();
        double usualStep = errors.medianStep();
        double[] seconds = new double[counted.errors().size()];
        int at = 0;
        for (int i = 0; i < seconds.length; i++) {
            while (errors.time(at) < counted.errors().time(i)) {
                at++;
            }
            double before = at == 0 || Coverage.isGap(errors, at - 1) ? 0 : errors.time(at) - errors.time(at - 1);
            double after =
                    at + 1 == errors.size() || Coverage.isGap(errors, at) ? 0 : errors.time(at + 1) - errors.time(at);
            seconds[i] = before + after == 0 ? usualStep : (before + after) / (before * after == 0 ? 1 : 2);
        }
        return sampled(counted, seconds, coverage(), remark);
    }

    /** For errors that each stand for some seconds. Enough must lie inside the tolerance by time as well as by count. */
    CheckResult sampled(Comparison errors, double[] seconds, Coverage coverage, String remark) {
        ErrorStatistics byCount = errors.statistics(tolerance);
        DoubleSummaryStatistics steps = Arrays.stream(seconds).summaryStatistics();
        ErrorStatistics lesser = steps.getMax() > EVEN * steps.getMin()
                ? byCount.atMost(
                        percentOfTime(errors.errors(), seconds, tolerance),
                        percentOfTime(errors.errors(), seconds, Tolerance.of(tolerance.goal())))
                : byCount;
        double truthCovered = check.settings().has(Check.TRUTH) ? percentOfTruthSamples() : Double.NaN;
        CheckResult result = new CheckResult(
                check.check(),
                point,
                errors,
                lesser,
                lesser.verdict(),
                truthCovered,
                byCount.n() == 0 ? whyEmpty() : remark,
                0,
                scope,
                List.of());
        if (byCount.n() == 0) {
            return result;
        }
        String uneven =
                "its samples are uneven, so the share inside is by time; by count it is " + percent(byCount.within());
        CheckResult vouched = vouched(
                result.remarking(lesser.within() < byCount.within() - 1 ? uneven : ""), coverage, lesser.within());
        long unseen = condition.lapses().stream()
                .flatMapToDouble(lapse ->
                        Arrays.stream(all.errors().within(span).within(lapse).values()))
                .filter(tolerance::isExceededBy)
                .count();
        boolean overturned = vouched.verdict() == Verdict.PASS
                && check.settings().number(Check.COVERAGE) > 0
                && unseen > 0
                && lesser.within() * byCount.n() < tolerance.requiredPercent() * (byCount.n() + unseen);
        return overturned
                ? vouched.withVerdict(Verdict.NO_DATA, vouched.timeCoverage())
                        .remarking(unseen + " more samples are out of tolerance where its condition has dropped out")
                : vouched;
    }

    /** For figures that each stand for a stretch of flight. They are yet to be {@linkplain #vouched vouched} for. */
    CheckResult summary(Comparison figures, Tolerance bands) {
        ErrorStatistics statistics = figures.statistics(bands);
        return new CheckResult(
                check.check(), point, figures, statistics, statistics.verdict(), Double.NaN, "", 100, scope, List.of());
    }

    /** For a curve that is fitted to the samples that count. Its errors are the curve less each sample. */
    CheckResult fitted(Series curve, Verdict verdict, List<ResultValue> values) {
        CheckResult result = summary(Comparison.of(all.estimate(), curve), Tolerance.NONE);
        return vouched(result.withVerdict(verdict, 100).withValues(values), coverage(), 100);
    }

    /** For one figure, found at a time. */
    CheckResult single(Channel channel, double time, double value, Tolerance bands) {
        return summary(Comparison.ofTarget(0, Series.of(channel, new double[] {time}, new double[] {value})), bands);
    }

    CheckResult nothing(Channel channel, Tolerance bands, String why) {
        return CheckResult.noData(check.check(), point, channel, bands, why, scope);
    }

    /** A result held to the time that it rests on: too little is no pass, and less than enough to be sure is said. */
    CheckResult vouched(CheckResult result, Coverage coverage, double percentInside) {
        boolean passes = result.verdict() == Verdict.PASS;
        // Below this, the time with no answer would overturn a pass if it were all out of tolerance.
        double ample = passes
                ? Math.max(AMPLE_PERCENT, 100 * result.tolerance().requiredPercent() / percentInside)
                : AMPLE_PERCENT;
        double required = check.settings().number(Check.COVERAGE);
        double unknown = condition.percentUnknown(wanted);
        boolean thin = Math.min(coverage.percent(), 100 - condition.percentInDoubt(wanted, heartbeat)) < required;
        return result.withVerdict(passes && thin ? Verdict.NO_DATA : result.verdict(), coverage.percent())
                .remarking(coverage.percent() < Math.max(ample, required) ? shortfall(coverage) : "")
                .remarking(
                        100 - unknown < Math.max(Math.min(ample, 99), required)
                                ? "its condition has no value for " + percent(unknown) + " of the " + place()
                                : "")
                .remarking(
                        all.isAtTruthSamples()
                                ? "the truth is too slow to interpolate, so errors are taken at its samples"
                                : "")
                .remarking(unjudgedEnds())
                .remarking(stuck());
    }

    String whyEmpty() {
        if (clock.sortie().intersection(span).isEmpty()) {
            return "the point lies outside the first source, which runs from " + clock.written(clock.sortie());
        }
        Series subject = subject();
        if (subject.within(span).isEmpty()) {
            return check.check().subject() + " has no samples" + (subject.isEmpty() ? "" : " here");
        }
        if (all.errors().within(span).isEmpty()) {
            return pairings.isEmpty()
                    ? check.check().subject() + " has too few samples"
                    : check.check().reference() + " has no samples at those times; " + CheckResult.ADVICE
                            + "check the clock offset";
        }
        if (condition.secondsHeld(wanted.start(), wanted.end()) > 0) {
            return check.check().subject() + " has no answer while its condition holds";
        }
        return condition.percentUnknown(wanted) < 50 ? "its condition never holds" : "its condition has no value here";
    }

    private Series subject() {
        return check.channels().apply(check.check().rule().subjectChannel(check));
    }

    private String shortfall(Coverage coverage) {
        String of = check.settings().has(Check.WHEN) ? "time that counts" : place();
        String why = coverage.outrun() > (coverage.wanted() - coverage.answered()) / 2
                ? ": the estimate is too slow to follow the truth"
                : counted.errors().isEmpty()
                                || counted.errors().span().duration() > wanted.duration() * AMPLE_PERCENT / 100
                        ? ""
                        : ", from " + clock.written(counted.errors().span());
        return "the data cover only " + percent(coverage.percent()) + " of the " + of + why;
    }

    /** A sortie is as long as its first source, which may be far shorter than the other side of the comparison. */
    private String unjudgedEnds() {
        if (point != null || pairings.isEmpty()) {
            return "";
        }
        String estimate =
                beyond(pairings.get(0).estimate(), "the truth covers only %s of an estimate that runs from %s");
        return estimate.isEmpty()
                ? beyond(pairings.get(0).truth(), "the estimate covers only %s of a truth that runs from %s")
                : estimate;
    }

    private String beyond(Series side, String words) {
        double shared = side.isEmpty()
                ? 0
                : side.span().intersection(judged).map(Span::duration).orElse(0.0);
        return !side.isEmpty() && shared < side.span().duration() * AMPLE_PERCENT / 100
                ? words.formatted(clock.written(judged), clock.written(side.span()))
                : "";
    }

    private String stuck() {
        Map<String, Series> watched = new LinkedHashMap<>();
        if (!pairings.isEmpty()) {
            watched.put("the truth", pairings.get(0).truth());
            watched.put("the estimate", pairings.get(0).estimate());
        } else if (check.check().rule().readsValues()) {
            watched.put(check.check().subject(), subject());
        }
        return watched.entrySet().stream()
                .flatMap(channel -> StuckSensor.percentOfTime(channel.getValue(), condition, wanted).stream()
                        .mapToObj(share -> channel.getKey() + " holds one value for " + percent(share)
                                + " of the time, and may be stuck"))
                .findFirst()
                .orElse("");
    }

    private String place() {
        return point == null ? "sortie" : "point";
    }

    private double percentOfTruthSamples() {
        Series truth = all.truth().within(span);
        int count = Math.min(truth.size(), MOST_COVERAGE_SAMPLES);
        return IntStream.range(0, count)
                .mapToDouble(i -> truth.time((int) ((long) i * truth.size() / count)))
                .filter(applies)
                .map(time -> Double.isNaN(all.estimate().valueAt(time)) ? 0 : 100)
                .average()
                .orElse(Double.NaN);
    }

    private static double percentOfTime(Series errors, double[] seconds, Tolerance band) {
        double outside = IntStream.range(0, seconds.length)
                .filter(i -> band.isExceededBy(errors.value(i)))
                .mapToDouble(i -> seconds[i])
                .sum();
        return 100 * (1 - outside / Arrays.stream(seconds).sum());
    }

    private String percent(double share) {
        return Decimals.percent(share, check.settings().number(Check.COVERAGE)) + " %";
    }

    /** Adding a point's seconds to the clock's start rounds, which must not drop a sample that lies on either end. */
    private static Span widened(Span span) {
        double slack = 2 * Math.ulp(Math.max(Math.abs(span.start()), Math.abs(span.end())));
        return new Span(span.start() - slack, span.end() + slack);
    }
}
